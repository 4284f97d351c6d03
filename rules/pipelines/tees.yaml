rule_format: 1
pack: tees
source: Wehotherm design manual 6/2014
method: manual
example_base: ../examples/tee.yaml
rules:
  - id: tee-arm
    title: Length of a branch's arm
    maker: wehotherm
    clause: 1.11.4
    for: tee
    when: is_held and (movement_known or preheated)
    let:
      as_a_bend: free_arm(arm_material, arm_pipe.outside_diameter, movement, 90 deg)
    check: arm >= tee_arm(as_a_bend, style)
    message: The arm of the branch {branch.id} is {actual}. The main moves {movement} here, so the arm needs {limit}.
    fix: lengthen the arm by {excess}, or move the tee nearer to a fixed point of the main.
    why: The main drags the branch sideways, and a short branch tears at the tee.
    basis: reconstructed
    basis_note: For steel, 61·√(d·ΔL) is fitted to the manual's examples.
    examples:
      pass: [{}]
      fail:
        - pipelines: [{id: house, route: [{id: S1, length: 2.5}]}]

  - id: branch-arm
    title: Arms at the first bend of a branch
    maker: wehotherm
    clause: 1.10.1, 1.11.4
    for: branch_arm
    when: movement_known and from_main > 0 mm
    check: length >= needed_with_main
    message: >-
      The arm from bend {id} to {end} is {actual}; {limit} is needed. The movement is {absorbed} from the branch and
      {from_main} from the main.
    fix: lengthen the arm by {excess}, or move the tee nearer to a fixed point of the main.
    why: >-
      The tee moves with the main. So the branch's first bend absorbs the main's movement as well as the branch's own.
    basis: reconstructed
    basis_note: >-
      For steel, we fitted 61·√(d·ΔL) to the manual's examples. After an elevated tee, the two movements add up as in
      a Z. They do not add up if `side` and `turn` show that they go the same way.
    examples:
      pass:
        - pipelines: [{id: house, route: [{type: straight, length: 5}, {type: bend, angle: 90, turn: right},
            {type: straight, length: 30}, {type: anchor}]}]
      fail:
        - pipelines: [{id: house, route: [{type: straight, length: 3.5}, {type: bend, angle: 90, turn: right},
            {type: straight, length: 30}, {type: anchor}]}]
        - pipelines:
            - &parallel {id: main, route: [{id: T1, style: parallel}]}
            - {id: house, route: [{type: straight, length: 3}, {type: bend, angle: 90, turn: left},
                {type: straight, length: 1.5}, {type: wall_entry}]}

  - id: branch-pads
    title: Pads at the first bend after a parallel tee
    maker: wehotherm
    clause: 1.10.1, 1.11.4
    for: branch_arm
    when: movement_known and pushed > 0 mm and in_soil and movement + pushed > negligible
    advisory: has_offset and movement + pushed <= offset_gives and pipe.outside_diameter <= small_pipe
    limits:
      {negligible: 5 mm, steel: 85 %, ppr: 100 %, offset_gives: 25 mm, small_pipe: 50 mm,
       large_casing: 280 mm}
    maker_limits: [profile, cushion]
    let:
      profile: profile_absorbs
      cushion: cushion_absorbs
      capacity: sum(profile if layer == 'profile' else cushion for layer in pads.layers)
    check: capacity >= movement + pushed
    if_missing: warning
    message: The pads absorb {actual}; with {pushed} from the main, the pipe moves {limit} into them.
    fix: add layers to absorb {excess} more. A profile absorbs {profile}, and a cushion {cushion}.
    also:
      - check: pads.length >= (ppr if material == 'ppr' else steel) * pushed_in_soil
        message: The pads are {actual} long; the arm needs {limit} of pads.
        fix: lengthen the pads by {excess}.
    sets:
      - key: pads.layers
        value: "'profile' if (movement + pushed) <= profile and arm_pipe.casing_diameter < large_casing else 'cushion'"
        times: (movement + pushed) / cushion
      - {key: pads.length, at_least: (ppr if material == 'ppr' else steel) * pushed_in_soil, step: 0.1 m}
    why: >-
      The branch first runs beside the main. This part passes the main's movement to the bend where the branch turns
      away.
    basis: reconstructed
    basis_note: >-
      For steel, the arm's length 61·√(d·ΔL) is fitted to the manual's examples. A small movement at a small tee gets
      only a warning. In the beam model, the tee's offset absorbs most of such a movement.
    examples:
      pass:
        - pipelines:
            - *parallel
            - {id: house, route: [{type: straight, length: 3}, {type: bend, angle: 90, turn: left,
                pads: {after: {length: 2.5 m, layers: [profile]}}}, {type: straight, length: 5}, {type: wall_entry}]}
      fail:
        - pipelines:
            - *parallel
            - {id: house, route: [{type: straight, length: 3}, {type: bend, angle: 90, turn: left, pads: none},
                {type: straight, length: 5}, {type: wall_entry}]}

  - id: tee-pads
    title: Pads opposite a large branch
    maker: wehotherm
    clause: 1.11.4
    for: tee
    when: >-
      buried and branch.pipe.outside_diameter > large_share * pipe.outside_diameter and service_movement > negligible
    limits: {large_share: 40 %, negligible: 5 mm}
    check: pads.both_sides
    if_missing: warning
    message: >-
      The branch has {branch.pipe.outside_diameter / pipe.outside_diameter:%} of the main's diameter, but the side
      opposite is not padded.
    fix: >-
      pad the side opposite the branch, and set `both_sides: true`.
    sets: [{key: pads.both_sides, value: 'true'}]
    why: A large branch pushes the main sideways.
    examples:
      pass:
        - pipelines: [{id: main, route: [{id: T1, pads: {both_sides: true}}]}]
      fail:
        - pipelines: [{id: main, route: [{id: T1, pads: {length: 3 m}}]}]

  - id: tee-cover
    title: Cover over an elevated branch
    clause: "1.4"
    for: tee
    when: buried and style == 'elevated' and branch_start.buried
    limits: {minimum: 0.4 m}
    let:
      paving: max(s.pavement for s in meeting)
      axle_load: max((s.traffic.axle_load for s in meeting if given(s.traffic)), default=0 t)
      needed: max(minimum, traffic_cover(axle_load))
      under_main: cover - branch_step + (pipe.casing_diameter - branch.pipe.casing_diameter) / 2
    check: given(branch_start.slab) or branch_cover - paving >= needed
    message: The cover over the raised branch, without pavement, is {actual}; at least {limit} is needed.
    fix: lay the main and the branch {excess} deeper, or spread the load with a slab.
    also:
      - when: levels_known and given(cover) and not given(branch_start.slab) and branch_cover - paving >= needed
        check: under_main - paving >= needed
        message: >-
          Measured from the ground in the main's levels, the branch has a cover of {actual}; at least {limit} is
          needed.
        fix: give both pipelines the same ground level at the tee, or start the branch {excess} lower.
      - when: not levels_known
        check: branch_cover + branch.pipe.casing_diameter <= cover
        message: The underside of the raised branch is {actual} deep, but the top of the main is only {limit} deep.
        once_for: pipeline
        fix: >-
          lay the main {pipeline.id} {excess} deeper, and keep the named branches where they are. Or raise these
          branches by the same amount; {branch.id} then has a `cover` of {cover - branch.pipe.casing_diameter:m down}.
    why: The raised branch is the highest point, so the cover counts from its casing.
    examples:
      pass: [{}]
      fail:
        - pipelines: [{id: house, cover: 0.35 m}]
        - pipelines: [{id: house, cover: 0.7 m}]
        - pipelines: [{id: main, route: [{id: S1, traffic: {axle_load: 11.5, pavement: 100 mm}}]}]

  - id: tee-level
    title: A branch that is not elevated starts level with its main
    severity: warning
    clause: 1.11.4
    for: tee
    when: buried and style != 'elevated' and branch_start.buried and not levels_known
    limits: {most: 1 m}
    check: abs(branch_cover - cover) <= most
    message: >-
      The covers of the branch and the main differ by {actual} at the tee; this style of tee allows at most {limit}.
    fix: >-
      correct one of the covers. Or start the branch at the main's depth, and give the branch a `cover_end` and a
      `rise`.
    why: A branch that starts far from its main needs pipe and bends that the route does not state.
    basis: interpreted
    basis_note: Our copy of the manual lacks the drawing of the tee. We chose 1 m.
    examples:
      pass:
        - pipelines: [*parallel]
      fail:
        - pipelines: [*parallel, {id: house, cover: 2.5 m}]

  - id: tee-reach
    title: A tee reaches its branch
    clause: 1.11.4
    for: tee
    when: given(style) and (has_covers and not (levels_known and style != 'parallel') or style == 'parallel' and typed(offset))
    advisory: not (levels_known or type == 'tie_in' and has_levels)
    limits: {highest: 1 m, slack: 20 mm, in_plane: 0.1 m}
    let:
      has_covers: buried and branch_start.buried and given(cover) and given(branch_cover)
      touching: (pipe.casing_diameter + branch.pipe.casing_diameter) / 2
      step: cover - branch_cover + (pipe.casing_diameter - branch.pipe.casing_diameter) / 2
    check: style != 'elevated' or step - touching <= highest
    message: >-
      The clear height between the branch and its main is {step - touching}; an elevated tee allows at most {highest}.
    fix: start the branch deeper, and let it rise from there.
    also:
      - when: style == 'in_plane'
        check: min(abs(step), abs(cover - branch_cover)) <= in_plane
        message: According to the covers, the branch lies {abs(step)} above or below its main.
        fix: start the branch at the main's depth, and give it a `cover_end` and a `rise`.
      - when: style == 'parallel' and typed(offset)
        check: offset >= touching
        message: The `offset` is {actual}, but the two casings touch at {limit}.
        fix: correct the offset, which is measured between the axes.
      - when: style == 'parallel' and has_covers and not levels_known
        check: abs(step) <= offset + slack
        message: >-
          According to the covers, the height between the two axes is already {actual}. The tee's `offset` is only
          {offset}.
        fix: correct the offset or a cover.
      - when: style == 'parallel' and has_covers and abs(step + branch_cover - cover_at_turn) < touching - slack and turns_across
        check: abs(step + branch_cover - cover_at_turn) >= touching - slack
        message: The branch crosses its main, with {actual} between the axes; the casings touch at {touching}.
        fix: correct the tee's `side` or the bend's `turn`, or let the branch pass above the main.
    why: A branch that starts away from its main needs pipe and bends that the route does not state.
    basis: interpreted
    basis_note: Our copy of the manual lacks the drawing of the tee. We chose 1 m.
    examples:
      pass: [{}]
      fail:
        - pipelines: [{id: main, cover: 3 m}]
        - pipelines: [{id: main, cover: 1.2 m, route: [{id: T1, style: in_plane}]}]
        - pipelines:
            - {id: main, route: [{id: T1, style: parallel, side: left, angle: 180}]}
            - {id: house, cover: 0.7 m, route: [{type: straight, length: 3}, {type: bend, angle: 90, turn: left},
                {type: straight, length: 5}, {type: wall_entry}]}
        - pipelines: [{id: main, route: [{id: T1, style: parallel, offset: 0.1 m}]}]
        - pipelines: [{id: main, cover: 1.5 m, route: [{id: T1, style: parallel, offset: 0.3 m}]}]

  - id: tee-conditions
    title: A branch is designed for what its main carries
    clause: "1.1"
    for: tee
    when: type == 'tee' and given(temperature.supply) and given(branch.temperature.supply)
    check: branch.temperature.supply >= temperature.supply
    message: The branch {branch.id} is designed for {actual}, but its main supplies {limit}.
    fix: >-
      design the branch for {limit}. If a station lowers the temperature, start a separate pipeline after the station.
    also:
      - when: given(pressure.operating) and given(branch.pressure.operating)
        check: branch.pressure.operating >= pressure_passed_on
        message: The branch {branch.id} is designed for {actual}, but gets up to {limit} from its main.
        fix: design the branch for {limit}.
    why: >-
      The branch gets the same water as the main. With lower design values, the branch would be checked for the wrong
      conditions.
    basis: interpreted
    basis_note: The manual takes one temperature and pressure for a whole network.
    examples:
      pass: [{}]
      fail:
        - pipelines: [{id: house, temperature: {supply: 70}}]
        - pipelines: [{id: house, pressure: {operating: 0.6 MPa}}]

  - id: tee-size
    title: A branch is no larger than its main
    severity: warning
    clause: 1.11.4
    for: tee
    check: branch.pipe.outside_diameter <= pipe.outside_diameter
    message: The branch {branch.id} has a diameter of {actual}; its main has {limit}.
    fix: make the larger pipe the main. Or start the branch at {limit}, and widen the branch with a reducer.
    why: >-
      The method assumes that the branch bends when the main moves. A branch that is stiffer than the main does not
      bend in this way.
    basis: interpreted
    basis_note: The manual's largest branch is as large as its main.
    examples:
      pass: [{}]
      fail:
        - pipelines: [{id: house, pipe: {dn: 125}}]

  - id: fork-at-corner
    title: A tee lies away from a bend
    clause: 1.11.4
    for: tee
    when: type == 'tee' and is_held
    limits: {most: 3 deg}
    check: corner_angle <= most
    message: >-
      The main turns by {actual} at the tee. A joint may turn by at most {limit}, because no fitting is both a tee and
      a bend.
    fix: move the tee into a straight, a few metres from the bend.
    why: >-
      A map may show a fork at a corner, but a tee is a straight fitting. The beam model calculates the fork as drawn.
    basis: interpreted
    basis_note: The manual shows tees only in straight pipe. We chose the limit.
    examples:
      pass: [{}]
      fail:
        - pipelines: [{id: main, route: [{type: anchor}, {type: straight, length: 9}, {type: tee, branch: house},
            {type: bend, angle: 40}, {type: straight, length: 9}, {type: wall_entry}]}]

  - id: tie-in-scope
    title: A method covers a tie-in in line
    clause: "1.10"
    for: tie_in
    when: given(style) and style == 'in_line'
    check: covered
    method: "{method}"
    otherwise: unchecked
    message: No method covers the tie-in.
    fix: change the layout as the finding says. Or have the layout calculated, and record the result in a waiver.
    why: The end of the existing main pushes the new pipe along its axis. So the new pipe needs a free end.
    basis: interpreted
    basis_note: The joint counts as a fixed point that moves by the stated amount.
    examples:
      pass:
        - pipelines: [{id: main, route: [&tie_in {type: tie_in, style: in_line, movement: 20 mm}, {type: straight, length: 9},
            {type: tee, branch: house}, {type: straight, length: 9}, {type: wall_entry}]}]
      unchecked:
        - pipelines: [{id: main, route: [*tie_in, {type: straight, length: 9},
            {type: tee, branch: house}, {type: straight, length: 9}, {type: anchor}]}]

  - id: tie-in-fits
    title: A route in line matches the end of the existing main
    severity: warning
    clause: "1.11"
    for: tie_in
    when: given(style) and style == 'in_line' and typed(main)
    limits: {step: 0.3 m}
    otherwise: unchecked
    check: not given(main.dn) or main.dn == dn
    message: the change from DN {main.dn} to DN {dn} at the tie-in
    fix: start the route at DN {main.dn}, and add a reducer to the route.
    also:
      - when: given(main.cover) and buried
        check: abs(main.cover - cover) <= step
        message: the covers of the existing main and the new pipe differ by {actual} at the tie-in
        fix: start the route at the main's cover.
    why: A step in height needs pipe and bends that the route does not state.
    basis: interpreted
    basis_note: We chose this tolerance.
    examples:
      unchecked:
        - pipelines: [{id: main, route: [{type: tie_in, style: in_line, main: {dn: 300}}, {type: straight, length: 9},
            {type: tee, branch: house}, {type: straight, length: 9}, {type: wall_entry}]}]

figures:
  - id: existing-main
    title: Not checked
    caveat: true
    for: tie_in
    value: "'the existing main, and what the new pipe does to it'"
