rule_format: 1
pack: plant-bodies
source: Zdravotní technika a vzduchotechnika 2 (1959), no. 5
example_base: ../examples/plant.yaml
rules:
  - id: body-core-temperature
    title: Temperature at the core of a body (1959)
    clause: J. Řehánek, p. 211
    for: body
    at: time
    let: &series
      fourier: fourier_number(conductivity, heat_capacity, density, time, thickness)
      biot: biot_number(surface_coefficient, conductivity, thickness)
      core: core_temperature(shape, fourier, biot, start_temperature, ambient_temperature)
      mean: body_temperature(shape, fourier, biot, start_temperature, ambient_temperature)
      heat: body_heat(heat_capacity, density, mean - start_temperature)
    check: core >= target_temperature if ambient_temperature > start_temperature else core <= target_temperature
    message: After {time} the core is at {actual}; it must reach {limit}.
    fix: >-
      allow more time, or move the ambient temperature further from the start temperature. The core misses its target
      by {excess}.
    why: >-
      The core changes temperature later than the surface. So the core decides when curing, drying or cooling is done.
    examples:
      pass:
        - {}
        - plant: {bodies: [{id: block, start_temperature: 90, ambient_temperature: 15, target_temperature: 35}]}
      fail:
        - plant: {bodies: [{id: block, time: 1 h}]}

  - id: body-heat-supplied
    title: Heat supplied to a body (1959)
    clause: J. Řehánek, p. 211
    for: body
    at: heat_supplied
    let: *series
    check: heat_supplied >= heat
    message: "{actual} of heat can be supplied or removed; a mean temperature of {mean} needs {limit}."
    fix: provide {excess} more.
    why: >-
      The method assumes that the surroundings keep a constant temperature. This amount of heat is needed to keep it
      constant.
    examples:
      pass: [{}]
      fail:
        - plant: {bodies: [{id: block, heat_supplied: 100 MJ/m3}]}

figures:
  - {id: body-mean-temperature, title: Mean temperature at the end, for: body, let: *series, value: mean}
