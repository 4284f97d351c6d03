rule_format: 1
pack: heat
source: Wehotherm design manual 6/2014
example_base: ../examples/tee.yaml
rules:
  - id: heat-loss
    title: Heat loss per metre of trench
    clause: "1.5"
    for: straight
    when: typed(requirements.max_heat_loss)
    derivations:
      heat.loss: >-
        ((temperature.supply - temperature.ground) + (heat.return_temperature - temperature.ground))
        / (heat.pipe_resistance + soil_resistance(cover + pipe.casing_diameter / 2, pipe.casing_diameter, soil.conductivity)
        + mutual_resistance(cover + pipe.casing_diameter / 2, trench.centre_spacing, soil.conductivity))
    check: heat.loss <= requirements.max_heat_loss
    message: The straight loses {actual}; the design allows {limit}.
    fix: cut the loss by {excess} with a higher insulation class or lower temperatures.
    why: The lost heat costs fuel for the whole life of the pipe.
    basis: interpreted
    basis_note: >-
      The least cover is used. Twin pipe follows Wallentén. Pipe in air or in a channel follows Mužila's thesis; we
      reconstructed its exponent for still air.
    examples:
      pass:
        - defaults: {requirements: {max_heat_loss: 50 W/m}}
      fail:
        - defaults: {requirements: {max_heat_loss: 40 W/m}}
      unchecked:
        - defaults: {requirements: {max_heat_loss: 50 W/m}, placement: above_ground}

figures:
  - id: heat-loss-mean
    title: Heat loss per metre of trench
    for: pipeline
    when: &thermal given(temperature.ground) or given(temperature.air)
    value: heat.mean
  - id: heat-loss-total
    title: Heat loss with fittings
    for: pipeline
    when: *thermal
    value: heat.total
  - id: network-heat-loss
    title: Heat loss with its branches
    total: true
    for: pipeline
    when: (given(temperature.ground) or given(temperature.air)) and not is_branch and (has_branches or has_flow)
    value: heat.with_branches
  - id: heat-loss-yearly
    title: Heat lost in a year
    total: true
    for: pipeline
    when: given(season)
    value: heat.yearly
  - id: heat-loss-monthly
    title: Heat lost by month
    for: pipeline
    when: given(season)
    value: heat.monthly
  - id: heat-loss-monthly-power
    title: Mean heat loss by month
    for: pipeline
    when: given(season)
    value: heat.monthly_power
    detail: true
  - id: heat-loss-straight
    title: Heat loss per metre
    for: straight
    when: *thermal
    value: heat.loss
    detail: true
