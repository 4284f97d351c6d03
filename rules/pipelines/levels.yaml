# What follows from heights. The angles and radii stand in checker/physics/bends.py, as they shape the route.
rule_format: 1
pack: levels
source: Wehotherm design manual 6/2014
method: manual
example_base: ../examples/l-bend.yaml
rules:
  - id: slope-change
    title: The pipe can follow a change of slope
    clause: 1.11.1, 1.11.2
    for: slope_change
    when: not is_stated
    limits: {steepest_elastic: 15 deg, least_corner: 45 deg}
    let:
      is_elastic: can_curve and angle <= steepest_elastic and tangent <= room
    check: summed_angle <= joint_limit or is_elastic
    message: >-
      At chainage {chainage:m 2} the slope changes by {angle:deg 1}, with no bend stated.
    fix: flatten the slope, or state a bend.
    remarks:
      - when: summed_angle > joint_limit
        message: A joint may take {joint_limit}.
      - when: summed_angle > angle
        message: With the changes near it, the joint would have to take {summed_angle:deg 1}.
      - when: can_curve and angle <= steepest_elastic
        message: An elastic bend needs {tangent:m 2 up} of pipe on each side, and there is {room:m 2 down}.
      - when: steepest_elastic + joint_limit < angle < least_corner - joint_limit
        fix: No bend may turn by {steepest_elastic} to {least_corner}, so first make the slope flatter or steeper.
      - when: has_levels
        fix: To state it, add `{bend_to_write}` to the row of levels at {chainage:m 2}.
      - when: not has_levels
        fix: To state it, put `{bend_to_write}` before {next_straight}.
    why: A mitred weld under axial force buckles, and pipe that is forced round a corner is overstressed.
    basis: interpreted
    basis_note: >-
      The manual's limits for joints and elastic bends are applied to changes of slope. PP-R pipe takes those of
      steel pipe of its diameter.
    examples:
      pass:
        - pipelines: [{id: main, route: [&anchor {type: anchor}, {type: straight, length: 25, rise: -1 m},
            {type: straight, length: 25, rise: 1 m}, &wall {type: wall_entry}]}]
      fail:
        - pipelines: [{id: main, route: [*anchor, {type: straight, length: 25}, {type: straight, length: 2, rise: 0.3 m}, *wall]}]

  - id: slope-curve
    title: Room for a vertical curve
    clause: 1.11.2
    for: slope_change
    when: is_stated
    check: tangent <= room
    message: The curve at chainage {chainage:m 2} takes {actual} of pipe on each side, and there is {limit}.
    fix: leave it {excess} more room, or use a prefabricated bend.
    why: A curve cannot run through a fitting or into the next curve.
    basis: interpreted
    basis_note: The manual gives the radius; the room follows from it.
    examples:
      pass:
        - pipelines: [{id: main, route: [*anchor, &long {type: straight, length: 20},
            &curve {type: bend, angle: 10, turn: up, make: elastic, radius: 62}, *long, *wall]}]
      fail:
        - pipelines: [{id: main, route: [*anchor, *long, *curve, {type: straight, length: 4}, *wall]}]

  - id: neighbour-in-ground
    title: The figures of a crossing fit together
    clause: "1.4"
    for: neighbour
    when: >-
      is_in_ground and given(position) and given(clearance) and (not given(kind) or kind in
      ['power_cable', 'telecom_cable', 'gas', 'water', 'sewer', 'other_pipe'])
      and (position == 'above' or has_level)
    limits: {slack: 20 mm, deepest: 15 m}
    check: position == 'below' or height_over_casing <= most_cover + slack
    message: "{id} reaches {height_over_casing} above the casing, and the ground lies {most_cover} above it."
    fix: correct its clearance or level, or the cover.
    also:
      - when: has_level and typed(position)
        check: position_fits
        message: Its level does not fit the `position` that it states.
        fix: correct one of them.
      - when: has_level and position == 'below'
        check: clearance <= deepest
        unit: m
        message: "{id} would lie {actual} below the pipe, which is implausible."
        fix: give its level in the system of the pipeline's levels, and not its depth.
      - when: typed(top) and typed(underside) and typed(diameter)
        check: abs(top - underside - diameter) <= slack
        message: Its `top` and `underside` do not fit its `diameter`.
        fix: correct one of them.
      - when: has_level and given(sleeve)
        check: clearance >= 0 m
        message: "{id} runs through the casing."
        fix: move them {excess} further apart.
    why: One of the figures is wrong, so the true clearance may be too small.
    basis: interpreted
    basis_note: &ours The tolerance is ours.
    examples:
      pass:
        - pipelines: [{id: main, route: [{id: S1, neighbours: [{position: above, clearance: 0.3 m}]}]}]
      fail:
        - pipelines: [{id: main, route: [{id: S1, neighbours: [{position: above, clearance: 1.5 m}]}]}]

  - id: profile-mentions
    title: What the profile mentions is in the route
    severity: warning
    clause: "1.4"
    for: pipeline
    when: has_levels and unanswered_in_profile != ''
    otherwise: unchecked
    check: unanswered_in_profile == ''
    message: the profile mentions {unanswered_in_profile}, which the route lacks
    fix: give the straight there that neighbour, or its `traffic`.
    why: A note is not read as a crossing, so its clearance and its cover are not checked.
    examples:
      unchecked:
        - pipelines: [{id: main, cover: null, levels: {file: profile.csv}, route: [*anchor, *long, *wall]}]

  - id: above-ground-level
    title: Pipe above ground lies above the ground
    clause: "1.4"
    for: straight
    when: has_levels and placement == 'above_ground' and ground_known
    limits: {slack: 0.3 m}
    otherwise: unchecked
    check: greatest_cover <= slack
    message: the straight is above ground, but the levels put it under {actual} of soil
    fix: correct the levels, or make that part a straight that is buried or lies in a `channel`.
    why: Pipe that counts as above ground has no friction and needs no cover.
    basis: interpreted
    basis_note: *ours
    examples:
      unchecked:
        - pipelines: [{id: main, cover: null, levels: [{at: 0, ground: 201, axis: 200}, {at: 20, ground: 201, axis: 200}],
            route: [*anchor, {type: straight, length: 20, placement: above_ground}, *wall]}]

  - id: cover-meets-levels
    title: A typed cover goes on from the levels
    clause: "1.4"
    for: straight
    when: has_levels and is_in_ground and not ground_known and given(cover)
    limits: {most: 0.3 m}
    otherwise: unchecked
    check: cover_jump <= most
    message: where the levels end, the straight's `cover` differs from theirs by {actual}
    fix: extend the levels over this straight, or start it at their cover and give it a `cover_end` and a `rise`.
    why: A step has pipe and bends that the route does not state.
    basis: interpreted
    basis_note: *ours
    examples:
      unchecked:
        - pipelines: [{id: main, cover: null, levels: [{at: 0, ground: 202, axis: 200}, {at: 20, ground: 202, axis: 200}],
            route: [*anchor, *long, {type: straight, length: 9, cover: 0.5 m}, *wall]}]

  - id: tee-meets-main
    title: The levels of a branch meet its main
    clause: 1.11.4
    for: tee
    when: levels_known
    limits: {in_plane: 50 mm, highest: 1 m, slack: 20 mm, same_ground: 0.5 m}
    let:
      touching: (pipe.casing_diameter + branch.pipe.casing_diameter) / 2
      ground_step: branch_step + branch_cover - cover + (branch.pipe.casing_diameter - pipe.casing_diameter) / 2
      lowest: touching if style == 'elevated' else -in_plane
    check: branch_step >= lowest
    message: The axis of {branch.id} starts {actual} above that of its main; this tee needs at least {limit}.
    fix: start {branch.id} at a level of {branch_level + lowest - branch_step:m 2 up} or higher.
    also:
      - check: branch_step <= (in_plane if style == 'in_plane' else touching + highest)
        message: The axis of {branch.id} starts {actual} above that of its main; this tee reaches {limit}.
        fix: start {branch.id} {excess} lower, and let it climb from there.
      - when: buried and branch_start.buried and branch_start.ground_known and given(cover)
        check: abs(ground_step) <= same_ground
        message: The levels of {branch.id} and of its main give the ground at the tee {actual} apart.
        fix: give both the same ground there. Does the profile of {branch.id} run from its other end?
      - when: style == 'parallel' and typed(offset)
        check: branch_step <= offset + slack
        message: The axes lie {branch_step} apart in height alone, but the tee's `offset` is {offset}.
        fix: correct the offset or the levels.
    why: A branch that starts away from its main has pipe and bends that the route does not state.
    basis: interpreted
    basis_note: *ours
    examples:
      pass:
        - pipelines:
            - &main {id: main, cover: null, levels: [{at: 0, ground: 201, axis: 200}, {at: 40, ground: 201, axis: 200}],
                route: [*anchor, *long, {type: tee, branch: house, style: elevated}, *long, *wall]}
            - {id: house, pipe: {dn: 40}, levels: [{at: 0, ground: 201, axis: 200.25}, {at: 20, ground: 201, axis: 200.25}], route: [*long, *wall]}
      fail:
        - pipelines:
            - *main
            - {id: house, pipe: {dn: 40}, levels: &level [{at: 0, ground: 201, axis: 200}, {at: 20, ground: 201, axis: 200}], route: [*long, *wall]}

  - id: transition-meets-main
    title: The levels go on through a transition
    clause: "1.11"
    for: transition
    when: levels_known
    limits: {slack: 50 mm}
    check: abs(branch_step) <= slack
    unit: mm
    message: The axis of {branch.id} starts {actual} off the end of this pipeline; rounding explains {limit}.
    fix: give both the same level at the transition.
    why: A step has pipe and bends that the route does not state.
    basis: interpreted
    basis_note: *ours
    examples:
      pass:
        - pipelines:
            - &first {id: main, cover: null, levels: *level, route: [*wall, *long, *anchor, {type: transition, into: next}]}
            - {id: next, pipe: {dn: 100}, levels: *level, route: [*long, *wall]}
      fail:
        - pipelines:
            - *first
            - {id: next, pipe: {dn: 100}, levels: [{at: 0, ground: 201, axis: 199}, {at: 20, ground: 201, axis: 199}], route: [*long, *wall]}

figures:
  - id: least-cover
    title: Least cover, at chainage {cover_chainage:m 2}
    for: pipeline
    when: has_levels and buried and given(least_cover)
    value: least_cover
  - id: true-angle
    title: True angle, which the checks take in place of {stated_angle}
    for: bend
    when: angle != stated_angle
    value: angle
  - id: unused-in-profile
    title: Not read in the profile's file
    caveat: true
    for: pipeline
    when: has_levels and unused_in_profile != ''
    value: unused_in_profile
