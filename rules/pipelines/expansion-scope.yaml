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
    fix: &redraw change the layout as the finding says, or have it calculated and record that in a waiver.
    why: &silence >-
      A rule for the manual's shapes says nothing about any other, so its silence is no pass.
      What the manual's method does not cover goes to the beam model, if that can decide it.
    basis: interpreted
    basis_note: &ours The manual shows its shapes and states no scope; the conditions are ours.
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
    why: The manual lets the main drag a short branch. A long branch pushes back, and a tee is no anchor.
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
    message: The manual's method covers a wall entry anywhere, and an open end only where the route ends.
    fix: *redraw
    why: An open end is covered only where the route ends, as the steel would otherwise go on through it.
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
      A compensator is covered in steel pipe; a bellows only in a single pipe, with no bend or tee near it to
      push it sideways.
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
    fix: add its anchors, its bends and the `travel` of its ends, or have it calculated and record that in a waiver.
    why: A route that is drawn only for its heat loss or flow still expands.
    basis: interpreted
    basis_note: The manual has no method for pipe above ground.
    examples:
      unchecked:
        - pipelines: [{id: main, placement: above_ground, route: [{type: straight, length: 90}]}]
