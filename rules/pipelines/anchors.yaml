rule_format: 1
pack: anchors
source: Wehotherm design manual 6/2014
method: manual
maker: wehotherm
example_base: ../examples/l-bend.yaml
tables:
  pair_block:
    by: {outside_diameter: mm, wall: mm}
    gives: {length: m, width: m, height: m}
    rows: [
      # Standard walls.
      [26.9, 2.6, 0.5, 0.7, 0.5], [33.7, 2.6, 0.5, 0.7, 0.5], [42.4, 2.6, 0.5, 0.7, 0.5],
      [48.3, 2.6, 0.5, 0.7, 0.6], [60.3, 2.9, 0.7, 1.0, 0.6], [76.1, 2.9, 0.7, 1.0, 0.7],
      [88.9, 3.2, 0.7, 1.1, 0.8], [114.3, 3.6, 0.8, 1.5, 0.9], [139.7, 3.6, 0.9, 1.5, 1.1],
      [168.3, 4.0, 1.0, 1.9, 1.2], [219.1, 4.5, 1.4, 2.5, 1.3], [273.0, 5.0, 1.5, 3.4, 1.4],
      [323.9, 5.6, 2.0, 4.2, 1.4],
      # Heavier walls.
      [26.9, 2.9, 0.5, 0.7, 0.5], [33.7, 2.9, 0.5, 0.7, 0.5], [42.4, 2.9, 0.5, 0.7, 0.5],
      [48.3, 2.9, 0.5, 0.7, 0.6], [60.3, 3.2, 0.7, 1.0, 0.6], [76.1, 3.6, 0.9, 1.0, 0.7],
      [88.9, 4.0, 1.0, 1.2, 0.8], [114.3, 4.0, 1.1, 1.4, 0.9], [133.0, 4.5, 1.1, 1.6, 1.1],
      [159.0, 5.0, 1.3, 2.0, 1.2], [219.1, 6.3, 1.5, 3.3, 1.4], [273.0, 7.1, 1.9, 4.5, 1.4],
      [323.9, 7.1, 2.0, 5.5, 1.4],
      # Seamless pipe.
      [26.9, 4.5, 0.7, 0.6, 0.4], [33.7, 4.5, 0.8, 0.6, 0.5], [42.4, 4.5, 0.8, 0.7, 0.6],
      [48.3, 4.5, 0.8, 0.9, 0.6], [60.3, 5.0, 0.9, 1.0, 0.8], [76.1, 7.1, 1.0, 1.6, 1.0],
      [88.9, 7.1, 1.0, 1.9, 1.0], [114.3, 8.0, 1.2, 2.2, 1.3], [133.0, 8.0, 1.2, 2.7, 1.3],
      [159.0, 10.0, 1.2, 4.3, 1.3], [219.1, 10.0, 2.0, 5.1, 1.3], [273.0, 11.0, 2.0, 7.0, 1.4],
      [323.9, 11.0, 2.0, 8.6, 1.4]]
  twin_block:
    by: {outside_diameter: mm, wall: mm}
    gives: {length: m, width: m, height: m}
    rows: [
      [26.9, 2.6, 0.5, 0.7, 0.5], [33.7, 2.6, 0.5, 0.7, 0.5], [42.4, 2.6, 0.5, 0.7, 0.5],
      [48.3, 2.6, 0.5, 0.7, 0.5], [60.3, 2.9, 0.7, 1.0, 0.6], [76.1, 2.9, 0.7, 1.0, 0.6],
      [88.9, 3.2, 0.7, 1.2, 0.7]]
  detail:
    by: {dn: number}
    gives: {plate_cover: mm, bar: mm}
    match: up_to
    from: 20
    rows: [[40, 200, 8], [125, 300, 12], [300, 400, 20]]

rules:
  - id: anchor-block-length
    title: Length of an anchor block
    clause: 1.12, 3.9
    for: anchor
    when: &by_the_table buried and not given(calculation)
    limits: {<<: &assumed {table_pressure: 1.6 MPa, table_twin_change: 40 K, table_bearing: 150 kPa}, table_depth: 0.8 m}
    scope: &table_holds
      - check: >-
          twin_block.covers(larger_pipe.outside_diameter, larger_pipe.wall) if system == 'twin'
          else pair_block.covers(larger_pipe.outside_diameter, larger_pipe.wall)
        message: the manual has no block for {system} pipe of {larger_pipe.outside_diameter} × {larger_pipe.wall}
        fix: &calculate have the block calculated, and name the document in the anchor's `calculation`.
      - check: pressure.operating <= table_pressure
        message: the manual's blocks hold up to {limit}, not {actual}
        fix: *calculate
      - check: soil_bearing >= table_bearing
        message: the manual's blocks need soil that bears {limit}, not {actual}
        fix: *calculate
      - check: not at_transition
        message: two pipelines of different design load this anchor
        fix: *calculate
      - when: has_bellows
        check: load_share <= 100 %
        message: with the thrust of a bellows, the anchor takes {actual} of the load of the manual's blocks
        fix: *calculate
      - check: laying.method != 'cold'
        message: the manual's blocks do not hold for cold laying
        fix: *calculate
      - when: system == 'twin'
        check: working_change <= table_twin_change
        message: the manual's twin blocks hold for a change of {limit}, not {actual}
        fix: *calculate
    let:
      d: larger_pipe.outside_diameter
      s: larger_pipe.wall
    check: >-
      block.length >= (twin_block.length(d, s) if system == 'twin' else pair_block.length(d, s)) * table_depth / depth
    if_missing: warning
    message: The block is {actual} long; with the pipe's axis {depth} deep, {limit} is needed.
    fix: lengthen the block by {excess}.
    sets:
      - key: block.length
        at_least: (twin_block.length(d, s) if system == 'twin' else pair_block.length(d, s)) * table_depth / depth
        step: 0.05 m
    why: The soil's friction on the block helps to hold the pipe. A shallow block has less friction.
    examples:
      pass:
        - pipelines: [{id: main, route: [{id: A1, block: {length: 0.8 m}}]}]
      fail:
        - pipelines: [{id: main, route: [{id: A1, block: {length: 0.7 m}}]}]
      unchecked:
        - pipelines: [{id: main, pressure: {operating: 2.5 MPa}, route: [{id: A1, block: {length: 2 m}}]}]

  - id: anchor-block-face
    title: Width and height of an anchor block
    clause: 1.12, 3.9
    for: anchor
    when: *by_the_table
    limits: {<<: *assumed, casing_gap: 140 mm}
    scope: *table_holds
    let:
      d: larger_pipe.outside_diameter
      s: larger_pipe.wall
      full_width: twin_block.width(d, s) if system == 'twin' else pair_block.width(d, s)
      full_height: twin_block.height(d, s) if system == 'twin' else pair_block.height(d, s)
      around_one: larger_pipe.casing_diameter + 2 * detail.plate_cover(larger_pipe.dn)
      around_all: around_one if system == 'twin' else around_one + casing_gap + larger_pipe.casing_diameter
      least_width: min(full_width, max(load_share * full_width, around_all))
      least_height: min(full_height, max(load_share * full_height, around_one))
    check: block.width >= (least_width if block.height >= full_height else full_width)
    message: >-
      The block is {actual} wide. It is {block.height} high and carries {load_share} of the full load, so a width of
      {limit} is needed.
    fix: >-
      widen the block by {excess}. You may reduce the full width ({full_width}) or the full height ({full_height}),
      but not both.
    also:
      - check: block.height >= least_height
        message: The block is {actual} high; it needs at least {limit}.
        fix: make the block {excess} higher.
    if_missing: warning
    sets:
      - {key: block.width, at_least: least_width, step: 0.05 m}
      - {key: block.height, at_least: full_height, step: 0.05 m}
    why: The face of the block passes the pipe's force to the soil.
    basis: interpreted
    basis_note: >-
      Each leg counts up to its friction length. A restrained run counts as one friction length. A reduced face must
      still fit the casings and the concrete around the plate.
    examples:
      pass:
        - pipelines: [{id: main, route: [{id: A1, block: {width: 1.45 m, height: 0.9 m}}]}]
      fail:
        - pipelines: [{id: main, route: [{id: A1, block: {width: 1.45 m, height: 0.87 m}}]}]
        - pipelines: [{id: main, route: [{id: A1, block: {width: 2 m, height: 0.6 m}}]}]

  - id: anchor-concrete
    title: Concrete of an anchor block
    clause: 1.12, 3.9
    for: anchor
    when: *by_the_table
    limits: {<<: *assumed, strength: 25 MPa}
    scope: *table_holds
    check: block.concrete_strength >= strength
    message: The concrete has a strength of {actual}; at least {limit} is needed.
    fix: use concrete of {limit} or more.
    also:
      - check: block.plate_cover >= detail.plate_cover(larger_pipe.dn)
        message: The anchor plate has {actual} of concrete on each side; at least {limit} is needed.
        fix: add {excess} of concrete on each side.
      - when: given(block.length)
        check: block.length >= 2 * detail.plate_cover(larger_pipe.dn)
        message: The block is {actual} long; {limit} is needed to hold the anchor plate.
        fix: lengthen the block by {excess}.
    if_missing: warning
    sets:
      - {key: block.concrete_strength, at_least: strength}
      - {key: block.plate_cover, at_least: detail.plate_cover(larger_pipe.dn)}
      - {key: block.length, at_least: 2 * detail.plate_cover(larger_pipe.dn), step: 0.05 m}
    why: The plate punches through concrete that is weak or thin.
    examples:
      pass:
        - pipelines: [{id: main, route: [{id: A1, block: {concrete_strength: 25 MPa, plate_cover: 300 mm}}]}]
      fail:
        - pipelines: [{id: main, route: [{id: A1, block: {concrete_strength: 20 MPa, plate_cover: 300 mm}}]}]
        - pipelines: [{id: main, route: [{id: A1, block: {concrete_strength: 25 MPa, plate_cover: 250 mm}}]}]
        - pipelines: [{id: main, route: [{id: A1, block: {concrete_strength: 25 MPa, plate_cover: 300 mm, length: 0.5 m}}]}]

  - id: anchor-reinforcement
    title: Reinforcement of an anchor block
    clause: 1.12, 3.9
    for: anchor
    when: *by_the_table
    limits: {<<: *assumed, bar_cover: 35 mm}
    scope: *table_holds
    check: block.rebar_diameter >= detail.bar(larger_pipe.dn)
    message: The bars are {actual} thick; at least {limit} is needed.
    fix: use bars of {limit}.
    also:
      - check: block.rebar_cover >= bar_cover
        message: The bars lie under {actual} of concrete; at least {limit} is needed.
        fix: cover the bars with {excess} more concrete.
    if_missing: warning
    sets:
      - {key: block.rebar_diameter, at_least: detail.bar(larger_pipe.dn)}
      - {key: block.rebar_cover, at_least: bar_cover}
    why: The bars hold the block together. Bars near the surface rust.
    examples:
      pass:
        - pipelines: [{id: main, route: [{id: A1, block: {rebar_diameter: 12 mm, rebar_cover: 35 mm}}]}]
      fail:
        - pipelines: [{id: main, route: [{id: A1, block: {rebar_diameter: 10 mm, rebar_cover: 35 mm}}]}]
        - pipelines: [{id: main, route: [{id: A1, block: {rebar_diameter: 12 mm, rebar_cover: 25 mm}}]}]

  - id: anchor-structure
    title: An anchor that the tables do not cover
    maker: any
    clause: "1.12"
    for: anchor
    when: is_held and not (buried and by_manual)
    check: calculation != ''
    if_missing: warning
    message: No calculation of the anchor is named.
    fix: *calculate
    why: The manual's blocks press against soil. In a shaft or on a bridge, the structure must take the force.
    examples:
      pass:
        - pipelines: [{id: main, route: [{id: A1, calculation: K-1}, {id: S1, placement: channel}]}]
      unchecked:
        - pipelines: [{id: main, route: [{id: S1, placement: channel}]}]

figures:
  - id: anchor-calculation
    title: Not checked here, but by the calculation
    maker: any
    caveat: true
    for: anchor
    when: given(calculation)
    value: calculation
