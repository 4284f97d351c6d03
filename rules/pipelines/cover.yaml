rule_format: 1
pack: cover
source: Wehotherm design manual 6/2014
method: manual
example_base: ../examples/l-bend.yaml
rules:
  - id: cover-minimum
    title: Cover over the casing
    clause: "1.4"
    for: straight
    when: buried and not given(slab)
    limits: {minimum: 0.4 m}
    let:
      crossing: &crossing >-
        max((max(n.diameter - (n.local_cover - cover), 0 m) for n in neighbours
        if n.kind in ['gas', 'water', 'sewer', 'other_pipe'] and n.layout == 'crossing' and n.position == 'above'),
        default=0 m)
      lacking: minimum + (crossing if given(crossing) else 0 m) + pavement - cover
    check: cover - pavement >= minimum + crossing
    message: The least cover, without pavement, is {actual}; at least {limit} is needed.
    fix: lay the pipe {excess} deeper, or spread the load with a slab.
    also:
      - when: count(neighbours) > 0 and not given(crossing)
        check: cover - pavement >= minimum
        message: The least cover, without pavement, is {actual}; at least {limit} is needed.
        fix: lay the pipe {excess} deeper, or spread the load with a slab.
    remarks: &where
      - when: ground_known
        message: The cover is least at chainage {soil_chainage:m 2}, where the axis lies at {soil_axis:m 3}.
        fix: Without a slab, the axis must lie at {soil_axis - lacking:m 2 down} or lower there.
      - when: is_steep
        fix: If the pipe leaves the ground here, make the next element a straight that is not buried.
    why: >-
      Shallow pipe can be damaged from above, and can lift. Pavement does not count as cover, nor does a pipe that
      crosses above.
    examples:
      pass:
        - {}
        - pipelines: [{id: main, route: [{id: S1, cover_end: 1.4 m,
            neighbours: [{kind: sewer, layout: crossing, at: 45, position: above, diameter: 400}]}]}]
      fail:
        - defaults: {cover: 0.35 m}
        - pipelines: [{id: main, route: [{id: S1, neighbours: [{kind: sewer, layout: crossing, position: above, diameter: 400}]}]}]
      unchecked:
        - pipelines: [{id: main, route: [{id: S1, neighbours: [{kind: sewer, layout: crossing}]}]}]

  - id: cover-traffic
    title: Cover under traffic
    clause: "1.4"
    for: straight
    when: buried and given(traffic) and not given(slab)
    limits: {minimum: 0.4 m}
    let:
      crossing: *crossing
      needed: max(minimum, traffic_cover(traffic.axle_load))
      lacking: needed + (crossing if given(crossing) else 0 m) + pavement - cover
    check: cover - pavement >= needed + crossing
    message: >-
      The least cover below the pavement is {actual}; an axle load of {traffic.axle_load} needs {limit}.
    fix: lay the pipe {excess} deeper, or spread the load with a slab.
    also:
      - when: count(neighbours) > 0 and not given(crossing)
        check: cover - pavement >= needed
        message: >-
          The least cover below the pavement is {actual}; an axle load of {traffic.axle_load} needs {limit}.
        fix: lay the pipe {excess} deeper, or spread the load with a slab.
    remarks: *where
    why: The soil must spread a wheel's load before the load reaches the casing. Otherwise the foam is crushed.
    basis: reconstructed
    basis_note: The root sign in h = 0.17·√F is lost in our copy of the manual.
    examples:
      pass:
        - pipelines: [{id: main, route: [{id: S1, traffic: {axle_load: 11.5, pavement: 100 mm}}]}]
      fail:
        - pipelines: [{id: main, route: [{id: S1, traffic: {axle_load: 11.5, pavement: 200 mm}}]}]

  - id: cover-slope
    title: A steep change of cover comes from the ground
    severity: warning
    clause: 1.4, 1.11.1
    for: straight
    when: buried and not (has_levels and slope_known) and cover_change > 0 m and not typed(rise)
    limits: {steepest: 26 %}
    otherwise: unchecked
    check: cover_change <= steepest * length
    message: whether the pipe or the ground slopes, as the cover changes by {actual} over {length}
    fix: give the straight's `rise`. Use `0 m` if the pipe is level.
    why: If the pipe itself slopes by more than 15°, the pipe has bends that the route does not state.
    examples:
      pass:
        - pipelines: [{id: main, route: [{id: S2, cover_end: 1.5 m}]}]
      unchecked:
        - pipelines: [{id: main, route: [{id: S2, cover_end: 2.5 m}]}]

  - id: slab-clearance
    title: Room under a slab
    clause: "1.4"
    for: straight
    when: given(slab)
    limits: {minimum: 150 mm}
    check: slab.clearance >= minimum
    unit: mm
    message: The slab lies {actual} above the casing; at least {limit} is needed.
    fix: raise the slab or lower the pipe by {excess}.
    also:
      - when: buried
        check: slab.clearance < cover
        message: A slab {actual} above the casing does not fit under a cover of {limit}.
        fix: lay the pipe deeper, or correct the clearance.
    why: A slab that lies too close passes its load straight to the casing.
    examples:
      pass:
        - pipelines: [{id: main, route: [{id: S1, cover: 0.3 m, slab: {clearance: 150 mm}}]}]
      fail:
        - pipelines: [{id: main, route: [{id: S1, cover: 0.3 m, slab: {clearance: 100 mm}}]}]
        - pipelines: [{id: main, route: [{id: S1, cover: 0.1 m, slab: {clearance: 150 mm}}]}]

  - id: slab-strength
    title: Calculation named for a slab
    clause: "1.4"
    for: straight
    when: buried and given(slab)
    check: slab.calculation != ''
    if_missing: warning
    message: No calculation of the slab is named.
    fix: have the slab calculated, and name the document in `slab.calculation`.
    why: A slab replaces the missing cover, and the manual gives no sizes for slabs.
    examples:
      pass:
        - pipelines: [{id: main, route: [{id: S1, slab: {calculation: K-12}}]}]
      unchecked:
        - pipelines: [{id: main, route: [{id: S1, slab: {clearance: 150 mm}}]}]

figures:
  - id: slab-calculation
    title: Not checked here, but by the calculation
    caveat: true
    for: straight
    when: given(slab.calculation)
    value: slab.calculation
