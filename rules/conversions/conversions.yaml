rule_format: 1
pack: conversions
source: Mužila, Náhrada parovodu horkovodem v systému centrálního zásobování teplem
example_base: ../examples/stations.yaml
rules:
  - id: conversion-payback
    title: Payback of a conversion
    clause: "6.3"
    for: conversion
    when: typed(max_payback)
    at: max_payback
    let: &saving
      saving: fuel_saving(old_loss - new_loss, fuel_per_heat, fuel_price)
    check: payback_time(total_investment, saving) <= max_payback
    unit: years
    message: >-
      The investment of {total_investment} {currency} saves {saving} {currency} a year. The payback time is {actual};
      the design allows {limit}.
    fix: cut the investment to {floor(saving * max_payback / 1 year / 1 EUR)} {currency}, or save more heat.
    also:
      - check: saving > 0
        message: The new network loses {new_loss} a year, and the old network loses {old_loss}. No money is saved.
        fix: insulate the new network better, or keep the old network.
    why: The fuel saved has to pay for the new network in the time that the owner accepts.
    examples:
      pass: [{}]
      fail:
        - conversions: [{id: C1, max_payback: 3 years}]
        - conversions: [{id: C1, new: {yearly_loss: 6000 GJ}}]

figures:
  - {id: conversion-old-loss, title: Yearly loss of the old network, for: conversion, value: old_loss}
  - {id: conversion-new-loss, title: Yearly loss of the new network, for: conversion, value: new_loss}
  - id: conversion-old-monthly
    title: Old network by month
    for: conversion
    when: given(old.pipelines)
    value: old_monthly
  - id: conversion-new-monthly
    title: New network by month
    for: conversion
    when: given(new.pipelines)
    value: new_monthly
  - id: conversion-fuel-saved
    title: Fuel saved a year
    for: conversion
    value: (old_loss - new_loss) * fuel_per_heat
  - id: conversion-saving
    title: Saving a year, {currency}
    total: true
    for: conversion
    let: *saving
    value: saving
  - id: conversion-investment
    title: Investment, {currency}
    for: conversion
    value: total_investment
  - id: conversion-payback-time
    title: Payback
    total: true
    for: conversion
    let: *saving
    value: payback_time(total_investment, saving)
