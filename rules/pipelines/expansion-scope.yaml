# The conditions define the method, so they stand in checker/physics/thresholds.py. `check explain` shows them.
rule_format: 1
pack: expansion
source: Wehotherm design manual 6/2014
method: manual
example_base: ../examples/l-bend.yaml
rules:
  - id: run-scope
    title: A method covers the run
    clause: 1.8 to 1.10
    for: run
    check: covered
    method: "{method}"
    message: No method covers the run from {ends}.
    fix: &redraw >-
      change the layout as the finding says. Or have the layout calculated, and record the result in a waiver.
    why: &silence >-
      The manual's rules check only the manual's shapes. Another shape gets no finding from these rules, but has not
      passed. The beam model checks such a shape where it can.
    basis: interpreted
    basis_note: &ours The manual shows its shapes, but does not say where its method is valid. We chose the conditions.
    examples:
      pass:
        - {}
        - pipelines: [{id: main, route: [{type: anchor}, {type: straight, length: 20},
            {type: straight, length: 3, placement: channel}, {type: straight, length: 20}, {type: wall_entry}]}]
      unchecked:
        - pipelines: [{id: main, system: twin, route: [{type: anchor}, {type: straight, length: 20},
            {type: straight, length: 2, rise: -1 m}, {type: wall_entry}]}]
        - pipelines: [{id: main, route: [{type: anchor}, {type: straight, length: 20},
            {type: straight, length: 2, placement: channel}]}]

  - id: bend-scope
    title: A method covers the bend
    clause: 1.11.1
    for: bend
    when: is_held
    check: covered
    method: "{method}"
    message: No method covers the bend.
    fix: *redraw
    why: *silence
    basis: interpreted
    basis_note: *ours
    examples:
      pass: [{}]
      unchecked:
        - pipelines: [{id: main, route: [{type: anchor}, {type: straight, length: 9}, {type: bend, angle: 12},
            {type: straight, length: 2}, {type: bend, angle: 12}, {type: straight, length: 9}, {type: wall_entry}]}]
        - pipelines: [{id: main, route: [{id: B1, angle: 10}, {id: S2, placement: channel}], laying: {method: cold}}]

  - id: tee-scope
    title: A method covers the tee
    clause: 1.11.4
    for: tee
    when: is_held
    check: covered
    method: "{method}"
    message: No method covers the tee.
    fix: *redraw
    why: In the manual, the main drags a short branch along. A long branch pushes back, and a tee is not an anchor.
    basis: interpreted
    basis_note: *ours
    examples:
      pass:
        - pipelines:
            - &main {id: main, route: [{type: anchor}, {type: straight, length: 20},
                {type: tee, branch: house, style: elevated}, {type: straight, length: 20}, {type: wall_entry}]}
            - {id: house, pipe: {dn: 40}, route: [{type: straight, length: 15}, {type: wall_entry}]}
      unchecked:
        - pipelines: [*main, {id: house, pipe: {dn: 80}, bends_known: false, route: [{type: straight, length: 60}, {type: wall_entry}]}]

  - id: end-scope
    title: A method covers the end
    clause: 1.10.1
    for: end
    when: is_held
    check: covered
    method: "{method}"
    message: The manual's method covers a wall entry anywhere. It covers an open end only at an end of the route.
    fix: *redraw
    why: >-
      An open end is covered only at an end of the route. Anywhere else, the steel pipe continues and the end is not
      free.
    basis: interpreted
    basis_note: *ours
    examples:
      pass: [{}]
      unchecked:
        - pipelines: [{id: main, route: [{type: anchor}, {type: straight, length: 9}, {type: open_end},
            {type: straight, length: 9}, {type: wall_entry}]}]

  - id: compensator-scope
    title: A method covers the compensator
    clause: "1.10"
    for: compensator
    when: is_held
    check: covered
    method: "{method}"
    message: No method covers the compensator.
    fix: *redraw
    why: >-
      A compensator is covered only in steel pipe. A bellows is covered only in a single pipe, and only if no nearby
      bend or tee pushes the bellows sideways.
    basis: interpreted
    basis_note: *ours
    examples:
      pass:
        - pipelines: [{id: main, route: [{type: anchor}, {type: straight, length: 30}, {type: bellows},
            {type: straight, length: 30}, {type: anchor}]}]
      unchecked:
        - pipelines: [{id: main, route: [{type: anchor}, {type: straight, length: 30}, {type: bellows},
            {type: straight, length: 2}, {type: bend, angle: 10}, {type: straight, length: 30}, {type: anchor}]}]

  - id: open-air-route
    title: Expansion of a route that nothing holds
    severity: warning
    clause: "2.2"
    for: pipeline
    when: not is_held
    check: is_held
    otherwise: unchecked
    message: expansion and spans, as the design does not say what holds this route
    fix: >-
      add the route's anchors, its bends and the `travel` of its ends. Or have the route calculated, and record the
      result in a waiver.
    why: A route that is drawn only for its heat loss or flow still expands.
    basis: interpreted
    basis_note: The manual has no method for pipe above ground.
    examples:
      unchecked:
        - pipelines: [{id: main, placement: above_ground, route: [{type: straight, length: 90}]}]
