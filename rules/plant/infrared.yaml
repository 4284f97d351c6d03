rule_format: 1
pack: plant-infrared
source: Zdravotní technika a vzduchotechnika 2 (1959), no. 5
example_base: ../examples/plant.yaml
tables:
  basic:
    by: {outdoor_temperature: °C}
    gives: {power: W/m2}
    match: interpolate
    rows: [[-12, 150], [-15, 165], [-18, 178], [-21, 193], [-24, 206]]
  room:
    by: {use: text}
    gives: {surcharge: "%", least_area: m2, most_area: m2, least_height: m, most_height: m}
    rows:
      - [bathroom, 80, 5, 15, 2.7, 3]
      - [bedroom, 80, 12, 15, 2.7, 3.5]
      - [living_room_short_stay, 70, 12, 25, 2.7, 3.5]
      - [living_room, 50, 12, 25, 2.7, 3.5]
      - [kitchen, 60, 8, 16, 2.7, 3]
      - [office, 35, 16, 30, 2.7, 3.5]
      - [classroom, 60, 30, 60, 3, 4]
      - [hall_short_stay, 70, 70, 150, 3.5, 5.5]
      - [hall, 40, 70, 150, 3.5, 5.5]
      - [shop, 40, 40, 400, 3, 5]
      - [exhibition, 35, 400, 1000, 6, 12]
      - [large_exhibition, 30, 800, 2000, 8, 20]
      - [gym, 40, 400, 700, 6.5, 8.5]
      - [multi_storey_works, 40, 100, 300, 3, 4]
      - [workshop, 35, 400, 1000, 4, 10]
      - [large_workshop, 30, 600, 2000, 7, 12]
  built:
    by: {construction: text}
    gives: {surcharge: "%"}
    rows: [
      [large_windows, 7.5], [glass_walls, 12.5], [concrete_walls, 10], [brick_50cm, 5], [brick_80cm, 7.5],
      [hollow_blocks, -5], [wood_lining, -15], [wood_wool_lining, -20], [timber_to_10cm, -5],
      [timber_to_20cm, -7.5], [timber_one_cavity, -10], [timber_cavities, -12.5], [open_tile_roof, 20],
      [open_fibre_cement_roof, 15], [felt_roof, 10], [insulated_ceiling, -5]]
  narrow:
    by: {height: m}
    gives: {surcharge: "%"}
    match: up_to
    rows: [[3.25, 0], [4, 2.5], [6, 5], [9, 7.5], [15, 10], [25, 12.5]]
  placed:
    by: {position: text}
    gives: {surcharge: "%"}
    rows: [[detached, 7.5], [windy_sheltered, 7.5], [windy_detached, 15], [north_wall, 7.5], [south_wall, -5]]

rules:
  - id: infrared-power
    title: Power of infrared heaters (1959)
    clause: F. Fourné, by J. Cihelka, tables I to IV
    for: infrared_room
    at: installed_power
    limits: {narrowest: 1.2, wide: 2.0}
    scope:
      - when: not given(heat_up_surcharge)
        check: >-
          room.least_area(use) <= floor_area <= room.most_area(use)
          and room.least_height(use) <= height <= room.most_height(use)
        message: >-
          table II has a {use} of {room.least_area(use)} to {room.most_area(use)}, {room.least_height(use)} to
          {room.most_height(use)} high
        fix: choose another `use`, or give `heat_up_surcharge`.
      - when: height > 3.25 m
        check: min(width, floor_area / width) / height >= narrowest
        message: table III ends at a width of {limit} times the height
        fix: make both `width` and the length at least {narrowest * height}.
    let:
      heat_up: heat_up_surcharge if given(heat_up_surcharge) else room.surcharge(use)
      shorter_side: min(width, floor_area / width)
      building: sum(built(entry) for entry in construction) + (narrow(height) if shorter_side / height <= wide else 0 %)
      exposure: sum(placed(entry) for entry in position)
      per_area: infrared_demand(basic(outdoor_temperature), heat_up, building, exposure)
    check: installed_power >= per_area * floor_area
    message: The heaters give {actual}; at {per_area} the room needs {limit}.
    fix: install {excess} more.
    why: With too little radiant power, the room stays cold for hours after the heaters are switched on.
    basis: interpreted
    basis_note: Several entries of one table are added.
    examples:
      pass: [{}]
      fail:
        - plant: {infrared: [{id: shop, position: [windy_detached]}]}
      unchecked:
        - plant: {infrared: [{id: shop, outdoor_temperature: -30}]}
        - plant: {infrared: [{id: shop, use: office}]}
