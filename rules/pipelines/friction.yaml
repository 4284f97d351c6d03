rule_format: 1
pack: friction
source: Wehotherm design manual 6/2014
method: manual
maker: wehotherm
example_base: ../examples/l-bend.yaml
rules:
  - id: friction-length
    title: Length of a leg without preheating
    clause: 1.8.2, 1.10.1
    for: leg
    when: material == 'steel' and laying.method == 'no_preheat' and temperature_range > harmless_range and in_soil
    limits: {harmless_range: 60 K}
    derivations:
      friction_length: friction_length(stress_limit, limiting_area, limiting_friction)
      limiting_area: >-
        2 * wall_area(pipe.outside_diameter, pipe.wall) if system == 'twin'
        else wall_area(pipe.outside_diameter, pipe.wall)
      limiting_friction: friction_force(soil.friction, soil.density, axis_depth, pipe.casing_diameter)
    check: effective_length <= friction_length
    message: >-
      The leg from {ends} is {actual}{' with its deflections' if effective_length > length else ''};
      at most {limit} is allowed ({utilisation}).
    fix: >-
      {'take out deflections, or ' if length <= friction_length else ''}shorten the leg by
      {'about ' if effective_length > length else ''}{max(length - length * friction_length / effective_length, 0 m):m 1 up}{' (so its whole run by about twice that)' if
      from_virtual_anchor else ''}, add an expansion loop, or preheat.{' Loops that would do, to either side: ' if
      run.loops_needed > 0 else ''}{run.loop_places}{', where U is ' if run.loops_needed > 0 else ''}{run.loop_element}
    remarks:
      - when: effective_length > length
        message: Its real length is {length}, and {deflections} weigh on it.
    why: Soil friction adds up along the leg, and beyond the friction length it overstresses the steel.
    basis: interpreted
    basis_note: >-
      A virtual anchor lies where friction balances; deflections count in the worse direction; in a twin each
      pipe's change is capped at 60 K.
    examples:
      pass: [{}]
      fail:
        - pipelines: [{id: main, route: [{id: S1, length: 60}]}]
        - pipelines: [{id: main, route: [{id: B1, angle: 10}]}]
      unchecked:
        - defaults: {pipe: {dn: 175}}

  - id: restrained-temperature
    title: Temperature range between fixed points
    clause: 1.10.1
    for: restrained_run
    when: material == 'steel' and laying.method == 'no_preheat'
    limits: {most: 60 K}
    derivations: {temperature_range: temperature.supply - lowest_temperature}
    check: temperature_range <= most
    message: The run from {ends} cannot expand, and its temperature ranges over {actual}; {limit} is allowed.
    fix: add an expansion bend or bellows, remove an anchor, preheat, or lower the range by {excess}.
    why: Steel that cannot move reaches its allowable stress at a change of 60 K.
    examples:
      pass:
        - defaults: {temperature: {supply: 70, return: 40}}
          pipelines: &restrained [{id: main, route: [{type: anchor}, {type: straight, length: 30}, {type: anchor}]}]
      fail:
        - pipelines: *restrained

  - id: friction-coefficient
    title: Friction coefficient of the soil
    clause: 1.8.1
    for: pipeline
    when: buried
    at: soil.friction
    limits: {least: 0.25, most: 0.5}
    check: least <= soil.friction <= most
    message: The friction coefficient is {soil.friction}; {least} to {most} is usual.
    fix: use 0.40 for 12 m pipes, 0.45 for 6 m pipes, or 0.35 with extrusion-welded joints.
    why: Every friction length follows from it, so a design must not choose it freely.
    examples:
      pass: [{}]
      fail:
        - defaults: {soil: {friction: 0.1}}

  - id: foam-shear
    title: Shear in the foam of pipe that slides
    maker: any
    severity: warning
    source: AGFW FW 401
    clause: part 10
    for: straight
    when: buried and given(foam_shear) and system in ['single', 'twin']
    limits: {most: 0.04 MPa}
    check: foam_shear <= most
    message: Friction shears the foam on the steel with {actual}; at most {limit} is allowed.
    fix: lay the pipe shallower, or take a thinner casing or a larger pipe.
    why: Foam that tears off the steel no longer passes the friction on, and the pipe then moves inside its casing.
    basis: interpreted
    basis_note: The limit is cited second-hand, and is held against the manual's friction. The manual has none.
    examples:
      pass: [{}]
      fail:
        - pipelines: [{id: main, pipe: {dn: 25, insulation_class: 3}, cover: 2 m}]

figures:
  - id: leg-length
    title: Length of the leg
    for: leg
    value: length
    detail: true
  - id: leg-movement
    title: Movement, as used for arms and pads
    for: leg
    value: movement
    detail: true
  - id: leg-buried-movement
    title: Movement with friction
    for: leg
    value: buried_movement
    detail: true
  - id: leg-friction-length
    title: Friction length
    for: leg
    when: in_soil
    value: friction_length
    detail: true
  - id: open-air-expansion
    title: Not covered by any rule
    caveat: true
    for: pipeline
    when: not is_held
    detail: true
    value: "'expansion of pipe that is not buried'"
