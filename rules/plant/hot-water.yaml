rule_format: 1
pack: plant-hot-water
source: Zdravotní technika a vzduchotechnika 2 (1959), no. 5
example_base: ../examples/plant.yaml
tables:
  per_metre:
    by: {use: text, size: text}
    gives: {bare: kcal/h/m, insulated: kcal/h/m}
    rows: [
      [heating, 1/2in, 37, 14], [heating, 3/4in, 47, 15], [heating, 1in, 59, 18], [heating, 5/4in, 71, 17],
      [heating, 6/4in, 81, 19], [heating, 2in, 98, 22], [heating, 57/63, 103, 23], [heating, 64/70, 114, 25],
      [heating, 70/76, 124, 26], [heating, 76/83, 135, 28], [heating, 82/89, 145, 30],
      [distribution, 1/2in, 20, 8], [distribution, 3/4in, 25, 9], [distribution, 1in, 32, 11],
      [distribution, 5/4in, 38, 12], [distribution, 6/4in, 43, 14], [distribution, 2in, 52, 16],
      [distribution, 57/63, 55, 14], [distribution, 64/70, 61, 15], [distribution, 70/76, 66, 16],
      [distribution, 76/83, 72, 17], [distribution, 82/89, 77, 18]]
  # From 600 l to 2000 l the printed losses stand one column too far right; the surfaces show where they belong.
  standing:
    by: {volume: l}
    gives: {loss: kcal/h}
    match: interpolate
    rows: [
      [100, 100], [150, 140], [200, 160], [250, 170], [300, 200], [400, 220], [500, 240], [600, 290], [800, 340],
      [1000, 380], [1250, 450], [1500, 480], [2000, 570], [2500, 680], [3000, 800], [4000, 950], [5000, 1100]]

rules:
  - id: hot-water-efficiency
    title: Daily efficiency of a hot-water plant (1959)
    clause: M. Ogoun, p. 239
    for: hot_water_plant
    at: min_efficiency
    limits:
      {fittings: 20 %, table_temperature: 60 °C, table_thickness: 40 mm, table_conductivity: 0.06 kcal/mhK,
       table_difference: 30 K, tank_difference: 40 K, table_room: 20 °C}
    scope:
      - check: hot_temperature <= table_temperature
        message: table I holds for water up to {limit}, not {actual}
      - when: not given(tank.loss)
        check: tank.insulation_thickness / tank.insulation_conductivity >= table_thickness / table_conductivity
        message: the tank is insulated worse than table I assumes
        fix: give the maker's `tank.loss`.
    let:
      difference: max(hot_temperature - room_temperature, 0 K)
      colder_room: 1 + max(table_room - room_temperature, 0 K) / tank_difference
      tank_loss: tank.loss if given(tank.loss) else standing(tank.volume) * max(difference / tank_difference, 1)
      pipe_loss: >-
        sum(p.length * (per_metre.insulated(p.use, p.size) if p.insulated else per_metre.bare(p.use, p.size))
        * (difference / table_difference if p.use == 'distribution' else colder_room) for p in pipes)
      loss: (tank_loss + pipe_loss) * (1 + fittings)
      drawn: water_heat(daily_use, hot_temperature - cold_temperature)
    check: daily_efficiency(drawn, loss) >= min_efficiency
    message: With a standing loss of {loss:W} the daily efficiency is {actual}; at least {limit} is required.
    fix: >-
      insulate or shorten the pipes to cut the loss to {drawn * (1 / min_efficiency - 1) / 24 h:W down}. Or heat the
      water where it is used.
    why: Tank and pipes lose heat all day, however little water is drawn.
    basis: interpreted
    basis_note: >-
      We moved the losses of tanks from 600 l to 2000 l to the columns that match their surfaces. The distribution
      losses in table I are for 30 K above the room. We scale them in proportion.
    examples:
      pass: [{}]
      fail:
        - plant: {hot_water: [{id: boiler, daily_use: 300 l}]}
      unchecked:
        - plant: {hot_water: [{id: boiler, tank: {volume: 8000 l}}]}
