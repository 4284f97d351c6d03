rule_format: 1
pack: plant-rooms
source: Zdravotní technika a vzduchotechnika 2 (1959), no. 5
example_base: ../examples/plant.yaml
rules:
  - id: room-heat-demand
    title: Heating output of a room (1959)
    clause: DIN 4701:1959, by J. Cihelka, equation 1
    for: room
    at: installed_output
    scope:
      - check: transmission > 0 W
        message: the room loses no heat through its surfaces
        fix: list every surface that loses heat under `surfaces`, and check the temperatures.
    let:
      transmission: sum(s.area * s.u_value * (temperature - s.outside_temperature) for s in surfaces)
    check: >-
      installed_output >= room_demand(transmission, interruption_surcharge, orientation_surcharge, ventilation_loss)
    message: The heaters give {actual}; the room needs {limit}.
    fix: install {excess} more, or insulate the room.
    why: >-
      On the coldest day, the heaters must cover the losses through walls and draughts, and must also heat the room
      up.
    examples:
      pass: [{}]
      fail:
        - plant: {rooms: [{id: office, installed_output: 1.4 kW}]}
      unchecked:
        - plant: {rooms: [{id: office, temperature: -20}]}
