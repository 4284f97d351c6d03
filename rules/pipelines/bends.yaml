rule_format: 1
pack: bends
source: Wehotherm design manual 6/2014
method: manual
example_base: ../examples/l-bend.yaml
rules:
  - id: bend-angle
    title: Angle of a prefabricated bend
    maker: wehotherm
    clause: 1.11.1
    for: bend
    when: buried and make == 'prefabricated'
    limits: {slight: 15 deg, least: 45 deg, most: 90 deg}
    check: angle <= slight or least <= angle <= most
    message: The bend turns by {angle}. The angle must be at most {slight}, or from {least} to {most}.
    fix: split the bend into bends of at most {slight}, or redraw the route with a bend of {least} to {most}.
    remarks: &true_angle
      - when: angle != stated_angle
        message: This angle is the true angle between the two straights; the design states {stated_angle}.
        fix: Or change the slopes beside the bend.
    why: >-
      A bend between the two ranges is too flat to flex, and too sharp to count as straight. The stress in such a bend
      is very high.
    examples:
      pass:
        - {}
        - pipelines: [{id: main, route: [{id: B1, angle: 15}]}]
      fail:
        - pipelines: [{id: main, route: [{id: B1, angle: 30}]}]
        - pipelines: [{id: main, route: [{id: B1, angle: 100}]}]

  - id: bend-45-60
    title: Runs beside a bend of 45° to 60°
    maker: wehotherm
    clause: 1.11.1
    for: bend
    when: buried and least <= angle < full and make == 'prefabricated'
    limits: {least: 45 deg, full: 60 deg}
    tables:
      longest:
        by: {dn: number}
        gives: {length: m}
        match: up_to
        from: 20
        rows: [[80, 14], [125, 8], [250, 6], [600, 4]]
    check: longer_run <= longest(dn)
    message: The longer run beside this bend of {angle} is {actual}; at most {limit} is allowed at DN {dn}.
    fix: anchor the pipe within {limit} on both sides, or use a bend of {full} or more.
    also:
      - check: between_anchors
        message: A bend of {angle} needs an anchor at the end of each of its two runs.
        fix: add the anchors. The manual's asymmetric U and Z need a waiver.
    why: Such a flat bend absorbs little movement, so anchors must keep the movement small.
    examples:
      pass:
        - pipelines: [{id: main, route: [{id: S1, length: 8}, {id: B1, angle: 50}, {id: W1, type: anchor}]}]
      fail:
        - pipelines: [{id: main, route: [{id: S1, length: 9}, {id: B1, angle: 50}, {id: W1, type: anchor}]}]
        - pipelines: [{id: main, route: [{id: S1, length: 8}, {id: B1, angle: 50}]}]

  - id: bend-make
    title: A wide bend states its make
    clause: 1.11.1, 1.11.2
    for: bend
    when: is_held and typed(radius) and not typed(make)
    limits: {widest: 5 m}
    otherwise: unchecked
    check: radius <= widest
    message: a bend without `make` counts as prefabricated, but its radius is {actual}
    fix: set the bend's `make` to `elastic`, `curved` or `prefabricated`.
    why: Elastic and curved bends have limits of their own.
    basis: interpreted
    basis_note: We chose the largest radius of a prefabricated bend.
    examples:
      pass:
        - pipelines: [{id: main, route: [{id: B1, radius: 0.3}]}]
      unchecked:
        - pipelines: [{id: main, route: [{id: B1, angle: 8, radius: 20}]}]

  - id: joint-deflection
    title: Deflection in a welded joint
    clause: 1.11.1
    for: bend
    when: is_held and make == 'joint'
    tables:
      steepest:
        by: {dn: number}
        gives: {angle: deg}
        match: up_to
        from: 20
        rows: [[250, 3], [350, 2.5], [400, 1.5], [500, 1.0], [700, 0.8]]
    check: angle <= steepest(dn)
    message: The joint is deflected by {actual}; at most {limit} is allowed at DN {dn}.
    fix: spread the angle over {ceil(angle / steepest(dn))} joints, or use a prefabricated bend.
    remarks: *true_angle
    why: A mitred weld under axial force buckles.
    examples:
      pass:
        - pipelines: [{id: main, route: [{id: B1, make: joint, angle: 3}]}]
      fail:
        - pipelines: [{id: main, route: [{id: B1, make: joint, angle: 4}]}]

  - id: curved-bend-angle
    title: Angle of a machine-curved pipe
    clause: 1.11.1
    for: bend
    when: is_held and make == 'curved'
    limits: {most: 35 deg}
    check: angle <= most
    message: The curved pipe turns by {actual}; at most {limit} is allowed.
    fix: use {ceil(angle / most)} curved pipes, or a prefabricated bend.
    why: A pre-insulated pipe cannot be curved further without harm to its foam and casing.
    examples:
      pass:
        - pipelines: [{id: main, route: [{id: B1, make: curved, angle: 35}]}]
      fail:
        - pipelines: [{id: main, route: [{id: B1, make: curved, angle: 40}]}]

  - id: elastic-bend-scope
    title: Size and angle of an elastic bend
    clause: 1.11.2
    for: bend
    when: is_held and make == 'elastic'
    limits: {most: 15 deg, largest_dn: 100}
    check: angle <= most
    message: The elastic bend turns by {actual}; at most {limit} is allowed.
    fix: use {ceil(angle / most)} elastic bends, or a curved pipe.
    also:
      - check: dn <= largest_dn
        message: DN {actual} cannot be bent on site; the largest size is DN {limit}.
        fix: use a curved pipe or deflected joints.
    why: Larger pipe is too stiff to bend in the trench.
    examples:
      pass:
        - pipelines: [{id: main, route: [{id: B1, make: elastic, angle: 10}]}]
      fail:
        - pipelines: [{id: main, route: [{id: B1, make: elastic, angle: 20}]}]
        - pipelines: [{id: main, pipe: {dn: 125}, route: [{id: B1, make: elastic, angle: 10}]}]

  - id: elastic-bend-radius
    title: Radius of an elastic bend
    clause: 1.11.2
    for: bend
    when: is_held and make == 'elastic'
    tables:
      tightest:
        by: {dn: number}
        gives: {radius: m}
        rows: [[20, 15], [25, 18], [32, 23], [40, 26], [50, 33], [65, 41], [80, 48], [100, 62]]
    check: radius >= tightest(dn)
    message: The radius is {actual}; DN {dn} needs at least {limit}.
    fix: widen the radius to {limit}.
    why: A tighter curve adds bending stress. Too little of the allowable stress is then left for heating.
    examples:
      pass:
        - pipelines: [{id: main, route: [{id: B1, make: elastic, angle: 10, radius: 62}]}]
      fail:
        - pipelines: [{id: main, route: [{id: B1, make: elastic, angle: 10, radius: 50}]}]
      unchecked:
        - pipelines: [{id: main, pipe: {dn: 125}, route: [{id: B1, make: elastic, angle: 10, radius: 90}]}]
