# What ordinary routes have and the manual does not treat.
rule_format: 1
pack: fittings
source: Wehotherm design manual 6/2014
method: manual
example_base: ../examples/l-bend.yaml
rules:
  - id: casing-pipe-room
    title: Room in a casing pipe
    clause: "1.4"
    for: straight
    when: given(casing_pipe)
    at: casing_pipe
    limits: {spacers: 20 mm}
    check: casing_pipe.inside_diameter >= pipe.casing_diameter + 2 * spacers
    unit: mm
    message: The casing pipe has a bore of {actual}; the casing on its spacers needs {limit}.
    fix: use a bore of {limit} or more.
    why: The pipe must slide on its spacers without touching the casing pipe.
    basis: interpreted
    basis_note: The manual does not cover casing pipes. We chose spacers of 20 mm.
    examples:
      pass:
        - &cased {pipelines: [{id: main, route: [{id: S1, casing_pipe: {inside_diameter: 300, calculation: R-12}}]}]}
      fail:
        - pipelines: [{id: main, route: [{id: S1, casing_pipe: {inside_diameter: 210}}]}]

  - id: casing-pipe-strength
    title: Cover and calculation of a casing pipe
    clause: "1.4"
    for: straight
    when: given(casing_pipe)
    at: casing_pipe
    limits: {minimum: 0.4 m}
    advisory: not given(traffic) and not typed(casing_pipe.calculation)
    let:
      over_it: cover - pavement - max(casing_pipe.inside_diameter - pipe.casing_diameter, 0 m) / 2
    check: over_it >= minimum
    message: The casing pipe lies under {actual} of soil; at least {limit} is needed.
    fix: lay the casing pipe {excess} deeper.
    also:
      - check: casing_pipe.calculation != ''
    remarks:
      - when: ground_known and over_it < minimum
        message: The cover is least at chainage {cover_chainage:m 2}, where the axis lies at {cover_axis:m 3}.
        fix: The axis must lie at {cover_axis + over_it - minimum:m 2 down} or lower there.
    why: The casing pipe carries the soil and the traffic. The manual gives no sizes for casing pipes.
    basis: interpreted
    basis_note: We apply the manual's minimum cover to the casing pipe.
    examples:
      pass: [*cased]
      fail:
        - pipelines: [{id: main, route: [{id: S1, cover: 0.4 m, casing_pipe: {inside_diameter: 300}}]}]
      unchecked:
        - pipelines: [{id: main, route: [{id: S1, casing_pipe: {inside_diameter: 300}}]}]

  - id: stub-movement
    title: Movement at a vent or drain
    clause: 1.10.1, 1.11.4
    for: stub
    when: by_manual and is_held and (not movement_known or given(travel) or movement > negligible)
    limits: {negligible: 5 mm}
    let:
      moves: movement if movement_known else beam.movement
    check: travel >= moves
    if_missing: warning
    message: The {type} has room to move {actual}; the pipe moves {limit} here.
    fix: give this fitting room to move {limit}, or place the fitting nearer to a fixed point.
    why: The main drags the stub along. A stub that cannot move breaks off.
    basis: interpreted
    basis_note: The manual asks for measures where a branch moves over 5 mm. We ask the same at a stub.
    examples:
      pass:
        - pipelines: [{id: main, route: [&anchor {type: anchor}, &long {type: straight, length: 30}, {type: vent, travel: 60 mm}, &short {type: straight, length: 2}, &wall {type: wall_entry}]}]
      fail:
        - pipelines: [{id: main, route: [*anchor, *long, {type: vent, travel: 10 mm}, *short, *wall]}]

  - id: valve-movement
    title: Movement at a valve
    clause: 1.10.1, 1.11.4
    for: valve
    when: is_held and (given(travel) or buried and moves > negligible)
    limits: {negligible: 5 mm}
    let:
      moves: movement if movement_known else beam.movement
    check: travel >= moves
    if_missing: warning
    message: The valve has room to move {actual}; the pipe moves {limit} here.
    fix: give this fitting room to move {limit}, or place the fitting nearer to a fixed point.
    why: The pipe drags the valve along. If the soil holds the stem, the stem bends.
    basis: interpreted
    basis_note: The manual asks for measures where a branch moves over 5 mm. We ask the same at a valve's stem.
    examples:
      pass:
        - pipelines: [{id: main, route: [*anchor, *long, {type: valve, travel: 60 mm}, *short, *wall]}]
      fail:
        - pipelines: [{id: main, route: [*anchor, *long, {type: valve, travel: 10 mm}, *short, *wall]}]
      unchecked:
        - pipelines: [{id: main, route: [*anchor, *long, {type: valve}, *short, *wall]}]

  - id: stub-level
    title: A vent is at a high point, and a drain at a low point
    severity: warning
    clause: "1.3"
    for: stub
    check: not climbs_away if type == 'vent' else not falls_away
    message: The pipe {'rises' if type == 'vent' else 'falls'} away from the {type}.
    fix: >-
      move the fitting to the {'highest point' if type == 'vent' else 'lowest point'}, or correct the `rise` or the
      levels.
    why: Air collects at the top of a slope. Water collects at the bottom.
    basis: interpreted
    basis_note: The manual does not treat vents and drains.
    examples:
      pass:
        - pipelines: [{id: main, route: [*anchor, &falling {type: straight, length: 30, rise: -0.3 m}, {type: drain}, *short, *wall]}]
      fail:
        - pipelines: [{id: main, route: [*anchor, *falling, {type: vent}, *short, *wall]}]

  - id: riser-cover
    title: The cover follows a riser
    clause: "1.4"
    for: straight
    when: buried and is_riser and not ground_known
    limits: {slack: 0.1 m, ground_slope: 100 %}
    otherwise: unchecked
    check: abs(ground_rise) <= slack + ground_slope * sqrt(max(length ** 2 - rise ** 2, 0 m2))
    message: the covers imply that the ground rises by {ground_rise} where the pipe rises by {rise}
    fix: give the straight its `cover` and `cover_end`. Write the part out of the soil as a separate straight.
    why: Rising pipe loses cover, so it has less friction and less protection.
    basis: interpreted
    basis_note: The ground is taken to slope by at most 45°.
    examples:
      pass:
        - pipelines: [{id: main, route: [{id: B1, turn: down}, {id: S2, length: 2, cover: 0.7 m, cover_end: 2.7 m}]}]
      unchecked:
        - pipelines: [{id: main, route: [{id: B1, turn: up}]}]

  - id: cover-step
    title: The cover is continuous through a vertical bend
    clause: "1.4"
    for: bend
    when: is_vertical
    limits: {most: 0.3 m}
    otherwise: unchecked
    check: cover_step <= most
    message: the covers on the two sides of the bend differ by {actual}
    fix: >-
      give both straights the same cover at the bend. Write pipe that leaves the soil as buried up to the surface, or
      as lying in a `channel`.
    why: Friction depends on the cover. If the cover is not updated after a riser, the calculated stress can be too low.
    basis: interpreted
    basis_note: We chose this tolerance.
    examples:
      unchecked:
        - pipelines: [{id: main, route: [{id: B1, turn: down}, {id: S2, cover: 3 m}]}]

  - id: local-friction
    title: Friction coefficient of a straight's own soil
    maker: wehotherm
    clause: 1.8.1
    for: straight
    when: typed(local_soil.friction)
    at: local_soil.friction
    limits: {least: 0.25, most: 0.5}
    check: least <= local_soil.friction <= most
    message: The friction coefficient is {local_soil.friction}; {least} to {most} is usual.
    fix: use 0.40 for 12 m pipes, 0.45 for 6 m pipes, or 0.35 with extrusion-welded joints.
    why: Every friction length depends on this coefficient, so a design must not choose the value freely.
    examples:
      pass:
        - pipelines: [{id: main, route: [{id: S1, local_soil: {friction: 0.45}}]}]
      fail:
        - pipelines: [{id: main, route: [{id: S1, local_soil: {friction: 0.1}}]}]

  - id: return-size
    title: The supply's checks cover a return of another size
    clause: 1.7 to 1.10
    for: section
    when: has_own_return
    limits: {harmless_range: 60 K}
    otherwise: unchecked
    check: >-
      returning.outside_diameter <= pipe.outside_diameter
      and returning.outside_diameter / (returning.wall - returning.wall_tolerance)
      <= pipe.outside_diameter / (pipe.wall - pipe.wall_tolerance)
    message: the return, which is larger than the supply or has a thinner wall for its size
    fix: &apart check the return as a separate pipeline, with `pipes` set to 1. Record the result in a waiver.
    also:
      - check: system == 'single' and has_return and all(s.buried for s in straights) and laying.method == 'no_preheat'
        message: the return; another size is covered only in a buried pair of single pipes without preheating
        fix: *apart
      - check: season_return - lowest_temperature <= harmless_range
        message: the return, which has its own friction length as its temperature ranges over {actual}
        fix: *apart
    why: >-
      A smaller and cooler return needs shorter arms, and no friction length limits it. Any other return needs its own
      check.
    basis: interpreted
    basis_note: The manual takes both pipes to be alike.
    examples:
      pass:
        - pipelines: [{id: main, return_pipe: {dn: 80}, temperature: {return: 60}}]
      unchecked:
        - pipelines: [{id: main, return_pipe: {dn: 125}, temperature: {return: 60}}]

  - id: transition-scope
    title: A method covers the transition
    clause: 1.8 to 1.10
    for: transition
    when: is_held
    check: covered
    method: "{method}"
    otherwise: unchecked
    message: no method covers the transition
    fix: put an anchor directly before the transition.
    why: >-
      An anchor separates the two pipelines. Without an anchor they push each other, and only the beam model can
      calculate this.
    basis: interpreted
    basis_note: The manual takes one system and one laying method for a route.
    examples:
      pass:
        - &anchored
          pipelines:
            - {id: main, route: [*wall, *long, *anchor, &on {type: transition, into: next}]}
            - {id: next, pipe: {dn: 100, insulation_class: 2}, cover: 0.7 m, route: [*long, *wall]}
      unchecked:
        - pipelines:
            - {id: main, route: [*wall, *long, *on]}
            - {id: next, system: twin, pipe: {dn: 100, casing_diameter: 315}, cover: 0.7 m, route: [*long, *wall]}

  - id: transition-conditions
    title: A pipeline is designed for what the previous pipeline carries
    clause: "1.1"
    for: transition
    limits: {step: 0.3 m}
    check: branch.temperature.supply >= temperature.supply
    message: "{branch.id} is designed for {actual}, but is supplied with {limit}."
    fix: design the pipeline after the transition for {limit}.
    also:
      - check: branch.pressure.operating >= pressure_passed_on
        message: "{branch.id} is designed for {actual}, but is supplied with {limit}."
        fix: design the pipeline after the transition for {limit}.
      - check: branch.medium == medium and branch.has_return == has_return
        message: "{branch.id} has a different medium or a different number of pipes."
        fix: give both pipelines the same `medium` and `pipes`.
      - check: cover_step <= step
        message: The covers on the two sides of the transition differ by {actual}.
        fix: give both pipelines the same cover at the transition. Add a `cover_end` where the cover changes.
    why: The same water flows through both pipelines. Lower design values after the transition would be wrong.
    basis: interpreted
    basis_note: The manual takes one temperature and pressure for a whole network.
    examples:
      pass: [*anchored]
      fail:
        - pipelines:
            - {id: main, route: [*wall, *long, *anchor, *on]}
            - {id: next, pipe: {dn: 100, insulation_class: 1}, cover: 0.7 m, temperature: {supply: 90}, route: [*long, *wall]}

  - id: ring-closes
    title: A ring reaches its joint
    clause: "1.11"
    advisory: not shape_known
    for: pipeline
    when: given(closes_ring_at)
    at: closes_ring_at
    limits: {slack: 1 m, share: 1 %, in_height: 0.5 m, by_levels: 50 mm}
    scope:
      - check: shape_known
        message: whether the ring closes, as a `turn` or a `side` is not stated
        fix: state the `turn` of every bend and the `side` of every tee.
    check: ring_gap <= max(slack, share * length)
    message: The route ends {actual} from {closes_ring_at}; at most {limit} is allowed for rounding.
    fix: correct the route's lengths, angles, turns or heights.
    also:
      - when: ring_gap <= max(slack, share * length)
        check: ring_step <= (by_levels if ring_levels_meet else in_height)
        message: The route ends {actual} above or below {closes_ring_at}; at most {limit} is allowed for rounding.
        fix: correct the `rise` or the levels along the ring.
    why: If the route does not close the ring, a length or a bend is wrong.
    basis: interpreted
    basis_note: The manual does not cover rings. We chose the tolerance.
    examples:
      pass:
        - pipelines: [{id: main, closes_ring_at: main/A, route: [{type: anchor, id: A}, *long, &turn {type: bend, angle: 90, turn: left}, *long, *turn, *long, *turn, *long, *anchor]}]
      fail:
        - pipelines: [{id: main, closes_ring_at: main/A1}]

  - id: ring-joint
    title: A method covers the joint of a ring
    clause: "1.11"
    for: pipeline
    when: given(closes_ring_at) and is_held
    at: closes_ring_at
    otherwise: unchecked
    check: ring_covered
    message: No method covers the joint.
    fix: put an anchor at the joint. Or have the ring calculated, and record the result in a waiver.
    why: The two sides of a joint drag each other, unless both are anchored.
    basis: interpreted
    basis_note: The manual does not cover rings. So the beam model checks a joint that can move.
    examples:
      pass:
        - pipelines: [{id: main, closes_ring_at: main/A, route: [{type: anchor, id: A}, *long, *turn, *long, *turn, *long, *turn, *long]}]
      unchecked:
        - pipelines: [{id: main, closes_ring_at: main/B1, laying: {method: cold}}]

  - id: ring-at-corner
    title: A ring is joined away from a bend
    clause: 1.11.4
    for: pipeline
    when: given(closes_ring_at) and is_held and shape_known
    at: closes_ring_at
    limits: {most: 3 deg}
    check: ring_corner_angle <= most
    message: >-
      The ring forks where {closes_ring_at} turns by {actual}. A joint may turn by at most {limit}, because no fitting
      is both a tee and a bend.
    fix: move the joint into a straight, a few metres from the bend.
    why: >-
      A map may show a fork at a corner, but a tee is a straight fitting. The beam model calculates the fork as drawn.
    basis: interpreted
    basis_note: The manual shows tees only in straight pipe. We chose the limit.
    examples:
      pass:
        - pipelines: [{id: main, closes_ring_at: main/A, route: [{type: anchor, id: A}, *long, *turn, *long, *turn, *long, *turn, *long]}]
      fail:
        - pipelines: [{id: main, closes_ring_at: main/B, route: [*anchor, *long, {type: bend, id: B, angle: 90, turn: right},
            *long, *turn, *long, *turn, *long, *turn, *long]}]

figures:
  - id: casing-pipe-calculation
    title: Not checked here, but by the calculation
    caveat: true
    for: straight
    when: given(casing_pipe.calculation)
    value: casing_pipe.calculation
