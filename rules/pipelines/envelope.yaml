rule_format: 1
pack: envelope
source: Wehotherm design manual 6/2014
method: manual
example_base: ../examples/l-bend.yaml
rules:
  - id: maker-allowed
    title: The owner allows the maker
    source: This checker, reviewing
    clause: makers
    for: pipeline
    when: allowed_makers != ''
    at: maker
    check: maker_allowed
    message: The maker is {maker}; the owner allows {allowed_makers}.
    fix: use an allowed maker, or ask the owner to add this maker to `allowed_makers` in the config.
    why: Each maker has different limits. A design must not pass only because the maker was changed without notice.
    examples:
      pass: [{}]
      fail:
        - defaults: {maker: generic, pipe: {wall: 3.6}}

  - id: size-range
    title: Sizes that the manual covers
    maker: wehotherm
    severity: warning
    clause: 1.1, 2.1, 3.1, 4.1
    for: section
    when: system != 'site_insulated'
    limits: {smallest_dn: 20, largest_dn: 600, largest_twin_dn: 250, smallest_ppr: 32 mm, largest_ppr: 110 mm}
    check: >-
      smallest_ppr <= pipe.outside_diameter <= largest_ppr if system == 'ppr'
      else smallest_dn <= pipe.dn <= (largest_twin_dn if system == 'twin' else largest_dn)
    message: >-
      The size is {actual}; the manual covers {system} pipe from {smallest_ppr / 1 mm if system == 'ppr' else
      smallest_dn} to {largest_ppr / 1 mm if system == 'ppr' else largest_twin_dn if system == 'twin' else largest_dn}.
    fix: choose a size in that range, or have the manufacturer confirm the design.
    why: The tables and formulas are only a guide beyond these sizes.
    examples:
      pass: [{}]
      fail:
        - defaults: {pipe: {dn: 700}}

  - id: max-temperature
    title: Highest temperature of the pipe system
    clause: 1.1, 2.1, 3.1, 4.1
    for: pipeline
    when: system != 'site_insulated'
    at: temperature.supply
    limits: {steel: 142 °C, twin: 130 °C, ppr: 70 °C}
    check: temperature.supply <= (ppr if system == 'ppr' else twin if system == 'twin' else steel)
    message: The supply is at {actual}; {system} pipe takes at most {limit}.
    fix: lower the supply temperature by {excess}, or choose another pipe system.
    why: Above this temperature, the foam or the plastic pipe wears out before the end of its design life.
    examples:
      pass: [{}]
      fail:
        - defaults: {temperature: {supply: 150}}

  - id: season-temperature
    title: No month is hotter than the design
    clause: "1.1"
    for: pipeline
    when: given(season) and given(temperature.supply)
    at: season
    check: season_supply <= temperature.supply
    message: The season's supply temperature reaches {actual}; the pipeline is checked for {limit}.
    fix: raise `temperature.supply` by {excess}, or correct the season.
    why: Stress, movement and the life of the foam all follow from the highest temperature.
    examples:
      pass:
        - &season
          seasons: [{id: year, supply: [130, 120, 110, 100, 90, 80, 80, 80, 90, 100, 110, 120]}]
          defaults: {season: year}
      fail:
        - {<<: *season, defaults: {season: year, temperature: {supply: 110}}}

  - id: steam-temperature
    title: The steam's temperature fits its pressure
    clause: "1.1"
    for: pipeline
    when: typed(medium) and medium == 'steam' and given(temperature.supply) and given(pressure.operating)
    at: temperature.supply
    limits: {atmosphere: 101.325 kPa, rounding: 5 K}
    check: temperature.supply >= saturation_temperature(pressure.operating + atmosphere) - rounding
    message: >-
      The supply temperature is {actual}; steam at {pressure.operating} is at least
      {saturation_temperature(pressure.operating + atmosphere)}.
    fix: correct the temperature, the pressure or `medium`.
    why: Otherwise the pipe is checked for a lower temperature than it really has.
    basis: interpreted
    basis_note: The manual is for water. We allow 5 K for rounding.
    examples:
      pass:
        - defaults: {medium: steam, pressure: {operating: 0.15 MPa}}
      fail:
        - defaults: {medium: steam}

  - id: air-temperature
    title: Pipe above ground can cool to the air
    severity: warning
    clause: "1.10"
    for: pipeline
    when: is_held and any(s.placement == 'above_ground' for s in straights)
    at: temperature.minimum
    check: lowest_temperature <= temperature.air
    message: The expansion is checked down to {actual}, but the air is at {limit}.
    fix: lower `temperature.minimum` by {excess}, or record in a waiver that the pipe is always kept warm.
    why: In a long shutdown, pipe above ground cools to the air around it.
    basis: interpreted
    basis_note: The manual treats buried pipe only.
    examples:
      pass:
        - defaults: {placement: above_ground, temperature: {air: 10}}
      fail:
        - defaults: {placement: above_ground, temperature: {air: -20}}

  - id: twin-temperature-difference
    title: Difference between the pipes of a twin
    clause: "3.1"
    for: pipeline
    when: system == 'twin'
    at: temperature.return
    limits: {most: 50 K}
    check: temperature.supply - lowest_return <= most
    message: The supply and return temperatures differ by {actual}; at most {limit} is allowed in a twin.
    fix: reduce the difference by {excess}, or use single pipes.
    also:
      - when: given(season) and season_difference > temperature.supply - lowest_return
        check: season_difference <= most
        message: >-
          In one month of the season, the supply and return temperatures differ by {actual}; at most {limit} is
          allowed in a twin.
        fix: reduce the difference by {excess}, or use single pipes.
    why: The two pipes are tied together, so the difference strains the ties and the foam.
    examples:
      pass:
        - defaults: {system: twin}
      fail:
        - defaults: {system: twin, temperature: {return: 70}}

  - id: operating-pressure
    title: Operating pressure
    clause: 1.1, 2.1, 3.1, 4.1
    for: pipeline
    when: system != 'site_insulated' or typed(pressure.rating)
    at: pressure.operating
    limits: {steel: 2.5 MPa, ppr: 0.6 MPa}
    let:
      of_system: pressure.rating if system == 'site_insulated' else ppr if system == 'ppr' else steel
    check: pressure.operating <= (min(of_system, pressure.rating) if typed(pressure.rating) else of_system)
    message: The operating pressure is {actual}; the pipe and its fittings take at most {limit}.
    fix: lower the operating pressure by {excess}, or choose parts with a higher rating.
    why: Valves, compensators and the pipe itself are built for a rated pressure.
    examples:
      pass: [{}]
      fail:
        - defaults: {pressure: {operating: 3 MPa}}
        - defaults: {pressure: {rating: 1 MPa}}

  - id: test-pressure
    title: Test pressure
    clause: 1.1, 2.1, 3.1
    for: pipeline
    when: system != 'site_insulated' or typed(pressure.rating)
    advisory: pressure.test <= factor * base if given(pressure.test) else system == 'site_insulated'
    at: pressure.test
    limits: {factor: 1.5, highest_rating: 2.5 MPa}
    let:
      base: >-
        pressure.operating if not typed(pressure.rating) else pressure.rating if system == 'site_insulated'
        else min(pressure.rating, highest_rating)
    check: pressure.test <= factor * base
    message: The test pressure is {actual}; at most {limit} is allowed.
    fix: test at {limit} or less{'' if typed(pressure.rating) else ', or give `pressure.rating`'}.
    also:
      - when: >-
          typed(pressure.rating) and test_fall > 0 m and medium != 'gas' and pressure.test <= factor * base
          and pressure.test_gauged_at == 'inlet'
        check: pressure.test + water_column(test_fall, 10 °C) <= factor * base
        message: >-
          The lowest point is {test_fall} below the inlet. The test pressure there is {actual}; at most {limit} is
          allowed.
        fix: >-
          lower the test pressure by {excess}. Or measure the pressure at the lowest point, and set
          `pressure.test_gauged_at: lowest_point`.
    why: A higher test pressure damages the valves and compensators.
    examples:
      pass:
        - {}
        - defaults: {pressure: {test: 3.75 MPa, rating: 2.5 MPa}}
      fail:
        - defaults: {pressure: {test: 2.5 MPa}}
        - defaults: {system: site_insulated, pressure: {test: 2.5 MPa, rating: 1.6 MPa}}
        - defaults: {pressure: {test: 3.75 MPa, rating: 2.5 MPa}}
          pipelines: [{id: main, route: [{id: S1, rise: -5 m}]}]

  - id: test-pressure-least
    title: The test proves the operating pressure
    severity: warning
    clause: "1.1"
    for: pipeline
    when: given(pressure.test) and given(pressure.operating)
    at: pressure.test
    check: pressure.test >= pressure.operating
    message: The test pressure is {actual}; the operating pressure is {limit}.
    fix: test at {limit} or more.
    why: A test below the operating pressure proves nothing. Often bar and MPa were mixed up.
    basis: interpreted
    basis_note: The manual gives only an upper limit.
    examples:
      pass: [{}]
      fail:
        - defaults: {pressure: {test: 2.4 bar}}

  - id: ppr-temperature-range
    title: Temperature range of PP-R pipe
    clause: "4.8"
    for: pipeline
    when: system == 'ppr'
    limits: {most: 60 K}
    check: temperature_range <= most
    message: The temperature range is {actual}; at most {limit} is allowed for PP-R.
    fix: lower the supply temperature by {excess}, or lay the pipe at a higher temperature.
    why: The manual's stresses and movements for PP-R are valid only up to this range.
    examples:
      pass:
        - &ppr {defaults: {system: ppr, pipe: {dn: 90}, temperature: {supply: 70, return: 50}}}
      fail:
        - defaults: {system: ppr, pipe: {dn: 90}, temperature: {supply: 70, return: 50, installation: 5}}

  - id: ppr-wall
    title: Wall of PP-R pipe
    clause: "4.1"
    for: section
    when: system == 'ppr'
    tables:
      pn20:
        by: {outside_diameter: mm}
        gives: {wall: mm}
        rows: [[32, 5.4], [40, 6.7], [50, 8.4], [63, 10.5], [75, 12.5], [90, 15.0], [110, 18.4]]
    check: pipe.wall >= pn20(pipe.outside_diameter)
    message: The wall is {actual}; PN 20 pipe of this size has {limit}.
    fix: use PN 20 pipe, with a wall of {limit}.
    why: The permitted temperature and pressure hold for PN 20 pipe only.
    examples:
      pass: [*ppr]
      fail:
        - defaults: {system: ppr, pipe: {dn: 90, wall: 8.2}}
