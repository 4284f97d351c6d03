rule_format: 1
pack: plant-conveying
source: Zdravotní technika a vzduchotechnika 2 (1959), no. 5
example_base: ../examples/plant.yaml
rules:
  - id: conveying-cycle
    title: Cycle of twin blow tanks (1959)
    clause: V. Rayman, equations 1, 2, 21
    for: conveyor
    at: filling_rate
    check: pressurising_share(throughput, filling_rate, switching_time) > 0 %
    message: Filling and switching leave {actual} of the emptying time to pressurise a tank; it must be above {limit}.
    fix: fill at a rate well above {throughput / (1 - switching_time):t/h up}, or switch faster.
    why: One tank must be filled, closed and pressurised while the other empties, or the flow breaks off.
    examples:
      pass: [{}]
      fail:
        - plant: {conveying: [{id: ash, filling_rate: 110 t/h}]}

  - id: conveying-air
    title: Air for twin blow tanks (1959)
    clause: V. Rayman, equation 16
    for: conveyor
    at: compressors.flow
    let: &cycle
      share: pressurising_share(throughput, filling_rate, switching_time)
      air: added_air(pressure, air_temperature)
      needed: compressor_flow(throughput, mixing_ratio, air, bulk_density, particle_density, share)
      loaded: loaded_share(throughput, mixing_ratio, air, particle_density, share, max(needed, compressors.flow))
      energy: conveying_energy(compressors.power, compressors.idle_power, loaded, throughput)
    check: compressors.flow >= needed
    message: The compressors deliver {actual}; conveying and pressurising at the same time need {limit}.
    fix: add {excess} of air, or fill faster to leave more time for pressurising.
    why: The compressors must pressurise one tank while they convey from the other.
    examples:
      pass: [{}]
      fail:
        - plant: {conveying: [{id: ash, compressors: {flow: 0.75 kg/s}}]}

  - id: conveying-energy
    title: Energy of pneumatic conveying (1959)
    clause: V. Rayman, equations 17 to 20
    for: conveyor
    at: max_energy
    let: *cycle
    check: energy <= max_energy
    message: Conveying takes {actual}; the design allows {limit}.
    fix: save {excess} with a lower pressure, a higher mixing ratio or more efficient compressors.
    why: The cost of pneumatic conveying is the cost of the compressed air.
    examples:
      pass: [{}]
      fail:
        - plant: {conveying: [{id: ash, max_energy: 1 kWh/t}]}

figures:
  - {id: conveying-loaded-share, title: Compressors under load, for: conveyor, let: *cycle, value: loaded}
