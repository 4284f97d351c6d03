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
        message: A joint may turn by at most {joint_limit}.
      - when: summed_angle > angle
        message: Together with the nearby changes of slope, the joint would turn by {summed_angle:deg 1}.
      - when: can_curve and angle <= steepest_elastic
        message: An elastic bend needs {tangent:m 2 up} of pipe on each side; {room:m 2 down} is available.
      - when: steepest_elastic + joint_limit < angle < least_corner - joint_limit
        fix: No bend may turn by {steepest_elastic} to {least_corner}, so first make the slope flatter or steeper.
      - when: has_levels
        fix: To state the bend, add `{bend_to_write}` to the row of levels at {chainage:m 2}.
      - when: not has_levels
        fix: To state the bend, put `{bend_to_write}` before {next_straight}.
    why: A mitred weld buckles under axial force. Pipe that is forced round a corner is overstressed.
    basis: interpreted
    basis_note: >-
      The manual's limits for joints and elastic bends are applied to changes of slope. PP-R pipe gets the limits of
      steel pipe of the same diameter.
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
    message: The curve at chainage {chainage:m 2} needs {actual} of pipe on each side; {limit} is available.
    fix: give the curve {excess} more room, or use a prefabricated bend.
    why: A curve cannot run through a fitting or into the next curve.
    basis: interpreted
    basis_note: The manual gives the radius. The room needed is calculated from this radius.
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
    message: "{id} reaches {height_over_casing} above the casing; the ground is {most_cover} above the casing."
    fix: correct the neighbour's clearance or level, or correct the cover.
    also:
      - when: has_level and typed(position)
        check: position_fits
        message: The neighbour's level does not fit its `position`.
        fix: correct the value that is wrong.
      - when: has_level and position == 'below'
        check: clearance <= deepest
        unit: m
        message: "{id} would lie {actual} below the pipe, which is unlikely."
        fix: give the neighbour's level, not its depth. Use the same height system as the pipeline's levels.
      - when: typed(top) and typed(underside) and typed(diameter)
        check: abs(top - underside - diameter) <= slack
        message: The neighbour's `top` and `underside` do not fit its `diameter`.
        fix: correct the value that is wrong.
      - when: has_level and given(sleeve)
        check: clearance >= 0 m
        message: "{id} runs through the casing."
        fix: increase the clearance by {excess}.
    why: One of the figures is wrong, so the true clearance may be too small.
    basis: interpreted
    basis_note: &ours We chose this tolerance.
    examples:
      pass:
        - pipelines: [{id: main, route: [{id: S1, neighbours: [{position: above, clearance: 0.3 m}]}]}]
      fail:
        - pipelines: [{id: main, route: [{id: S1, neighbours: [{position: above, clearance: 1.5 m}]}]}]

  - id: profile-mentions
    title: The route has everything that the profile mentions
    severity: warning
    clause: "1.4"
    for: pipeline
    when: has_levels and unanswered_in_profile != ''
    otherwise: unchecked
    check: unanswered_in_profile == ''
    message: the profile mentions {unanswered_in_profile}, which the route lacks
    fix: add the neighbour, or `traffic`, to the straight at that place.
    why: A note in the profile is not read as a crossing. So the clearance and the cover there are not checked.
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
    fix: correct the levels. Or write this part as a straight that is buried or lies in a `channel`.
    why: Pipe that counts as above ground has no friction and needs no cover.
    basis: interpreted
    basis_note: *ours
    examples:
      unchecked:
        - pipelines: [{id: main, cover: null, levels: [{at: 0, ground: 201, axis: 200}, {at: 20, ground: 201, axis: 200}],
            route: [*anchor, {type: straight, length: 20, placement: above_ground}, *wall]}]

  - id: cover-meets-levels
    title: A typed cover matches the end of the levels
    clause: "1.4"
    for: straight
    when: has_levels and is_in_ground and not ground_known and given(cover)
    limits: {most: 0.3 m}
    otherwise: unchecked
    check: cover_jump <= most
    message: where the levels end, the straight's `cover` differs from theirs by {actual}
    fix: >-
      extend the levels over this straight. Or start the straight at the cover that the levels give, and add a
      `cover_end` and a `rise`.
    why: A step in height needs pipe and bends that the route does not state.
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
    message: The axis of {branch.id} starts {actual} above the axis of its main; this tee needs at least {limit}.
    fix: start {branch.id} at a level of {branch_level + lowest - branch_step:m 2 up} or higher.
    also:
      - check: branch_step <= (in_plane if style == 'in_plane' else touching + highest)
        message: The axis of {branch.id} starts {actual} above the axis of its main; this tee allows at most {limit}.
        fix: start {branch.id} {excess} lower, and let the branch rise from there.
      - when: buried and branch_start.buried and branch_start.ground_known and given(cover)
        check: abs(ground_step) <= same_ground
        message: At the tee, the ground levels of {branch.id} and of its main differ by {actual}.
        fix: >-
          give both pipelines the same ground level at the tee. Check whether the profile of {branch.id} starts from
          the wrong end.
      - when: style == 'parallel' and typed(offset)
        check: branch_step <= offset + slack
        message: The height between the two axes is already {branch_step}, but the tee's `offset` is only {offset}.
        fix: correct the offset or the levels.
    why: A branch that starts away from its main needs pipe and bends that the route does not state.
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
    title: The levels are continuous through a transition
    clause: "1.11"
    for: transition
    when: levels_known
    limits: {slack: 50 mm}
    check: abs(branch_step) <= slack
    unit: mm
    message: >-
      The axis of {branch.id} starts {actual} above or below the end of this pipeline; at most {limit} is allowed for
      rounding.
    fix: give both pipelines the same level at the transition.
    why: A step in height needs pipe and bends that the route does not state.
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
