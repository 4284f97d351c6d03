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
      {'remove deflections, or ' if length <= friction_length else ''}shorten the leg by
      {'about ' if effective_length > length else ''}{max(length - length * friction_length / effective_length, 0 m):m 1 up}{' (so shorten the whole run by about twice as much)' if from_virtual_anchor else ''},
      add an expansion loop, or
      preheat.{' These loops are enough, on either side: ' if run.loops_needed > 0 else ''}{run.loop_places}{', where U is ' if run.loops_needed > 0 else ''}{run.loop_element}
    remarks:
      - when: effective_length > length
        message: "The real length of the leg is {length}. The rest is added for deflections: {deflections}."
    why: Soil friction adds up along the leg. In a leg longer than the friction length, the steel is overstressed.
    basis: interpreted
    basis_note: >-
      A virtual anchor lies where the friction forces balance. Deflections count in the worse direction. In a twin,
      each pipe's temperature change counts up to 60 K.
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
    message: The run from {ends} cannot expand. Its temperature range is {actual}; at most {limit} is allowed.
    fix: >-
      add an expansion bend or a bellows, or remove an anchor. Or preheat, or lower the temperature range by {excess}.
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
    why: Every friction length depends on this coefficient, so a design must not choose the value freely.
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
    message: Friction causes a shear stress of {actual} between foam and steel; at most {limit} is allowed.
    fix: lay the pipe less deep, or use a smaller casing or a larger pipe.
    why: If the foam tears off the steel, friction no longer holds the pipe. The pipe then moves inside its casing.
    basis: interpreted
    basis_note: >-
      The manual has no such limit. The limit comes from a secondary source. The shear is calculated from the manual's
      friction.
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
