rule_format: 1
pack: clearance
source: Wehotherm design manual 6/2014
method: manual
example_base: ../examples/l-bend.yaml
rules:
  - id: neighbour-clearance
    title: Clearance to cables and pipes
    clause: "1.4"
    for: neighbour
    when: not given(sleeve)
    limits: {minimum: 150 mm, thickest_cable: &thickest 110 mm}
    scope:
      - &thickness
        when: has_level and clearance >= minimum
        check: clearance - open_share * thickest_cable >= minimum
        message: "{id} is clear only if it is thin, and its level is not of the side that faces the pipe"
        fix: give the neighbour's `diameter`.
    check: clearance >= minimum
    unit: mm
    message: "{id} is {actual} from the casing; at least {limit} is needed without a sleeve."
    fix: increase the clearance by {excess}, or add a sleeve.
    why: The pipe moves in the soil. Anything that touches the casing wears through it.
    examples:
      pass:
        - pipelines: [{id: main, route: [{id: S1, neighbours: [{clearance: 0.2 m}]}]}]
      fail:
        - pipelines: [{id: main, route: [{id: S1, neighbours: [{clearance: 0.1 m}]}]}]

  - id: sleeve-length
    title: Length of a protective sleeve
    clause: "1.4"
    for: neighbour
    when: given(sleeve) and clearance < close
    limits: {close: 150 mm, minimum: 1.5 m, diameters: 5}
    check: sleeve.length >= max(diameters * sleeve.diameter, minimum)
    message: The sleeve is {actual} long; at least {limit} is needed.
    fix: lengthen the sleeve by {excess}.
    why: The sleeve must still shield the casing after the pipe or the soil has moved.
    examples:
      pass:
        - pipelines: [{id: main, route: [{id: S1, neighbours: [{clearance: 0.1 m, sleeve: {diameter: 250, length: 1.5 m}}]}]}]
      fail:
        - pipelines: [{id: main, route: [{id: S1, neighbours: [{clearance: 0.1 m, sleeve: {diameter: 400, length: 1.5 m}}]}]}]

  - id: sleeve-both
    title: Sleeve on the crossing pipe
    clause: "1.4"
    for: neighbour
    when: >-
      given(sleeve) and clearance < close and layout == 'crossing'
      and kind in ['gas', 'water', 'sewer', 'other_pipe']
    limits: {close: 150 mm}
    check: sleeve.other_protected
    message: "{id} crosses {clearance:mm} from the casing and has no sleeve of its own."
    fix: put a sleeve on {id} too, or keep a clearance of {close}.
    why: Where two pipes nearly touch, either can be worn through.
    examples:
      pass:
        - pipelines: [{id: main, route: [{id: S1, neighbours: [{kind: gas, layout: crossing, clearance: 0.1 m, sleeve: {other_protected: true}}]}]}]
      fail:
        - pipelines: [{id: main, route: [{id: S1, neighbours: [{kind: gas, layout: crossing, clearance: 0.1 m, sleeve: {other_protected: false}}]}]}]

  - id: crossing-at-fitting
    title: Crossing at a joint, tee or valve
    clause: "1.4"
    for: neighbour
    when: >-
      layout == 'crossing'
      and (at_joint or has_fitting and straight.fitting_distance <= near and fitting_distance <= near)
    limits: {near: 1 m, minimum: 150 mm, thickest_cable: *thickest}
    scope: [*thickness]
    check: clearance >= minimum
    unit: mm
    message: >-
      {id} crosses at a joint, tee or valve with a clearance of {actual}. At least {limit} is needed, even with a
      sleeve.
    fix: >-
      increase the clearance by {excess}. Or move the crossing away from joints, and more than {near} from any tee or
      valve.
    why: A sleeve does not fit over a joint, tee or valve. These parts must also stay accessible for repair.
    basis: interpreted
    basis_note: The manual gives no distance for "near". We use 1 m.
    examples:
      pass:
        - pipelines: [{id: main, route: [{id: S1, neighbours: [{layout: crossing, at_joint: true, clearance: 0.2 m}]}]}]
      fail:
        - pipelines: [{id: main, route: [{id: S1, neighbours: [{layout: crossing, at_joint: true, clearance: 0.1 m}]}]}]

  - id: cable-clearance
    title: Clearance of signal wires to high voltage
    clause: "1.4"
    for: neighbour
    when: (kind == 'tram_line' or kind == 'power_cable' and voltage > high_voltage) and leak_detection
    limits: {high_voltage: 1 kV, parallel: 1.0 m, crossing: 0.4 m, thickest_cable: *thickest}
    let:
      minimum: parallel if layout == 'parallel' else crossing
    scope: [*thickness]
    check: clearance >= (parallel if layout == 'parallel' else crossing)
    message: "{id} ({layout}) is {actual} from a pipe with signal wires; at least {limit} is needed."
    fix: increase the clearance by {excess}.
    why: High voltage nearby disturbs the wires that detect leaks.
    examples:
      pass:
        - pipelines: [{id: main, route: [{id: S1, neighbours: [{kind: power_cable, voltage: 22 kV, layout: crossing, clearance: 0.5 m}]}]}]
      fail:
        - pipelines: [{id: main, route: [{id: S1, neighbours: [{kind: tram_line, layout: parallel, clearance: 0.5 m}]}]}]
      unchecked:
        - pipelines: [{id: main, route: [{id: S1, neighbours: [{kind: power_cable, layout: parallel, clearance: 0.5 m}]}]}]
