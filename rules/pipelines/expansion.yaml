rule_format: 1
pack: expansion
source: Wehotherm design manual 6/2014
method: manual
maker: wehotherm
example_base: ../examples/l-bend.yaml
symbols: {needed: L_min}
rules:
  - id: free-arm
    title: Length of the arm beside an expansion bend
    clause: 1.10.1, 4.8
    for: arm
    when: movement_known
    let:
      needed: free_arm(material, arm_pipe.outside_diameter, absorbed, angle)
    derivations: {absorbed: 'free_expansion(material, moving_length, working_change)'}
    check: length >= needed
    message: >-
      The arm from bend {id} to {end} is {actual}; a movement of {absorbed}{'' if not is_z else
      ' from the route and the crown of the U' if in_loop else ' from both sides of the Z'} needs {limit}.
    fix: lengthen the arm by {excess}. Or shorten the pipe that expands into the arm, with an anchor or another bend.
    why: The arm bends to absorb the movement from the other side of the bend. A short arm overstresses the bend.
    basis: reconstructed
    basis_note: For steel, we fitted 61·√(d·ΔL) to the manual's examples. The formula is used for Z and U shapes too.
    examples:
      pass: [{}]
      fail:
        - pipelines: [{id: main, route: [{id: S2, length: 5}]}]

  - id: free-arm-open-trench
    title: Length of the arm while preheating
    clause: "1.10"
    for: arm
    when: preheated and not (prebent and dn <= largest_prebent_dn)
    limits: {factor: 1.5, largest_prebent_dn: 200}
    let:
      needed: factor * free_arm(material, arm_pipe.outside_diameter, total_absorbed, angle)
    check: length >= needed
    message: The arm from bend {id} to {end} is {actual}; a total movement of {total_absorbed} needs {limit}.
    fix: >-
      lengthen the arm by {excess}. Or add a one-time compensator or an anchor. Or prebend the arm (up to DN
      {largest_prebent_dn}).
    why: In the open trench, the arm also absorbs the expansion from the start temperature to the preheat temperature.
    basis: reconstructed
    basis_note: For steel, 61·√(d·ΔL) is fitted to the manual's examples.
    examples:
      pass:
        - defaults: &preheated {laying: {method: preheat, preheat_temperature: 70, start_temperature: 10}}
          pipelines: [{id: main, route: [{id: S2, length: 9}]}]
      fail:
        - defaults: *preheated

  - id: free-arm-prebent
    title: Length of an arm that is bent back
    clause: "1.10"
    for: arm
    when: preheated and prebent and dn <= largest_prebent_dn
    limits: {largest_prebent_dn: 200}
    check: length >= free_arm(material, arm_pipe.outside_diameter, prebend, angle)
    message: The arm from bend {id} to {end} is {actual}; prebending the arm by {prebend} needs {limit}.
    fix: lengthen the arm by {excess}, or add a one-time compensator or an anchor.
    why: Until the pipe is hot, a prebent arm is bent by the full expansion of the preheating.
    basis: reconstructed
    basis_note: For steel, 61·√(d·ΔL) is fitted to the manual's examples.
    examples:
      pass:
        - defaults: *preheated
          pipelines: [{id: main, route: [{id: B1, prebent: true}]}]
      fail:
        - defaults: *preheated
          pipelines: [{id: main, route: [{id: S1, length: 200}, {id: B1, prebent: true}]}]

  - id: u-loop-width
    title: Crown of a U loop
    severity: warning
    clause: 1.10.1
    for: u_loop
    when: is_loop
    limits: {least: 0.5, most: 1.0}
    check: least * longer_arm <= crown <= most * longer_arm
    message: >-
      The crown is {crown} long. With an arm of {longer_arm}, the crown should be {least * longer_arm} to
      {most * longer_arm}.
    fix: change the crown by {excess}, to {limit}.
    why: In these proportions the four bends share the movement evenly.
    basis: interpreted
    basis_note: &u_loop >-
      Four expansion bends count as a U if they turn left, right, right, left, or the reverse. No inner run may be
      longer than twice the arm that is needed.
    examples:
      pass:
        - pipelines: [{id: main, route: &loop [
            {type: anchor}, {type: straight, length: 40}, {type: bend, angle: 90, turn: left},
            {type: straight, length: 6}, {type: bend, angle: 90, turn: right}, {type: straight, length: 4},
            {type: bend, angle: 90, turn: right}, {type: straight, length: 6}, {type: bend, angle: 90, turn: left},
            {type: straight, length: 45}, {type: anchor}]}]
      fail:
        - pipelines: [{id: main, route: &poor_loop [
            {type: anchor}, {type: straight, length: 15}, {type: bend, angle: 90, turn: left},
            {type: straight, length: 6}, {type: bend, angle: 90, turn: right}, {type: straight, length: 2},
            {type: bend, angle: 90, turn: right}, {type: straight, length: 6}, {type: bend, angle: 90, turn: left},
            {type: straight, length: 45}, {type: anchor}]}]

  - id: u-loop-balance
    title: Legs on the two sides of a U loop
    severity: warning
    clause: 1.10.1
    for: u_loop
    when: is_loop
    limits: {ratio: 2}
    check: longer_leg <= ratio * shorter_leg
    message: >-
      The longer leg into the loop is {actual}. The shorter leg is {shorter_leg}, so the longer leg should be at most
      {limit}.
    fix: move the loop {(longer_leg - ratio * shorter_leg) / (longer_share + ratio * shorter_share):m up} along the longer leg.
    why: A loop that is pushed from one side only works like a Z.
    basis: interpreted
    basis_note: *u_loop
    examples:
      pass:
        - pipelines: [{id: main, route: *loop}]
      fail:
        - pipelines: [{id: main, route: *poor_loop}]

  - id: end-movement
    title: Movement at a wall entry or open end
    maker: any
    clause: 1.10.1
    for: end
    when: is_held and movement_known and (given(travel) or not in_mid_route and movement > negligible)
    limits: {negligible: 5 mm}
    derivations: {movement: 'free_expansion(material, moving_length, working_change)'}
    check: travel >= movement
    if_missing: warning
    message: >-
      The {'wall entry' if in_mid_route else 'connected pipework'} allows a movement of {actual}; the pipe moves
      {limit} here.
    fix: allow a movement of {limit}, or put an anchor or an expansion bend nearer to this end.
    why: The buried pipe pushes into whatever is connected to it.
    basis: interpreted
    basis_note: The manual asks for measures where a bend moves over 5 mm. We ask the same at an end.
    examples:
      pass:
        - pipelines: [{id: main, route: [{id: S2, length: 20}, {id: W1, travel: 20 mm}]}]
      fail:
        - pipelines: [{id: main, route: [{id: S2, length: 20}, {id: W1, travel: 10 mm}]}]

  - id: compensator-travel
    title: Travel of a compensator
    maker: any
    clause: "1.10"
    for: compensator
    when: movement_known or not given(travel)
    scope:
      - when: type == 'one_time_compensator'
        check: preheated
        message: a one-time compensator works only in a pipeline that is preheated
        fix: >-
          set `laying.method: preheat`, or use a bellows.
    derivations:
      movement: free_expansion(material, moving_length, working_change if type == 'bellows' else preheat_change)
    check: travel >= movement
    message: The compensator has a travel of {actual}; {limit} is needed.
    fix: choose a compensator with a travel of {limit}, or add another compensator.
    why: At the end of its travel, a compensator acts as rigid pipe or tears.
    basis: interpreted
    basis_note: >-
      A one-time compensator absorbs the expansion of the pipe up to an anchor, or halfway to the next compensator or
      free end.
    examples:
      pass:
        - pipelines: [{id: main, route: [{type: anchor}, {type: straight, length: 30}, {type: bellows, travel: 90 mm},
            {type: straight, length: 30}, {type: anchor}]}]
      fail:
        - defaults: *preheated
          pipelines: [{id: main, route: [{type: anchor}, {type: straight, length: 50},
            {type: one_time_compensator, travel: 50 mm}, {type: straight, length: 50}, {type: anchor}]}]
      unchecked:
        - pipelines: [{id: main, route: [{type: anchor}, {type: straight, length: 50},
            {type: one_time_compensator, travel: 50 mm}, {type: straight, length: 50}, {type: anchor}]}]

  - id: bellows-thrust
    title: What holds a bellows against the pressure
    clause: "1.10"
    for: bellows
    when: is_held and not is_anchored
    limits: {safety_factor: 2}
    let:
      in_test: pressure_thrust(pressure.test + highest_pressure - pressure.operating, pipe.inside_diameter)
    check: holding_friction >= max(safety_factor * thrust, in_test if given(pressure.test) else 0 kN)
    unit: kN
    message: >-
      The pressure pulls the bellows apart with {thrust}. Without an anchor, {limit} of friction is needed in
      operation and in the pressure test. One side has {actual}.
    fix: anchor the straight pipe on each side of the bellows.
    why: A bellows carries no tension. The pressure pulls the bellows apart, and pushes the pipe into the next bend.
    basis: interpreted
    basis_note: >-
      The thrust is the pressure on the area of the bore. Friction may fall to half, as the beam model also assumes.
    examples:
      pass:
        - pipelines: [{id: main, route: [{type: anchor}, {type: straight, length: 30}, {type: bellows},
            {type: straight, length: 30}, {type: wall_entry}]}]
      fail:
        - pipelines: [{id: main, route: [{type: anchor}, {type: straight, length: 30}, {type: bellows},
            {type: straight, length: 4}, {type: wall_entry}]}]
        - pipelines: [{id: main, pressure: {operating: 0.6 MPa}, route: [{type: anchor}, {type: straight, length: 30},
            {type: bellows}, {type: straight, length: 4}, {type: wall_entry}]}]

  - id: end-movement-preheat
    title: Movement of an end on preheating
    maker: any
    severity: warning
    clause: "1.10"
    for: end
    when: is_held and given(travel) and preheated
    check: travel >= total_movement
    message: >-
      The connected pipework allows a movement of {actual}. Including the preheating, the pipe moves {limit} here.
    fix: allow a movement of {limit}. Or connect the pipework only when the pipe is hot, and record this in a waiver.
    why: Pipework that is connected before preheating must also absorb the expansion from the start temperature.
    basis: interpreted
    basis_note: &like_an_arm The manual counts the total movement for arms; the same is advised here.
    examples:
      pass:
        - defaults: *preheated
          pipelines: [{id: main, route: [{id: S2, length: 20}, {id: W1, travel: 15 mm}]}]
      fail:
        - defaults: *preheated
          pipelines: [{id: main, route: [{id: S2, length: 20}, {id: W1, travel: 10 mm}]}]

  - id: bellows-travel-preheat
    title: Travel of a bellows on preheating
    maker: any
    severity: warning
    clause: "1.10"
    for: bellows
    when: given(travel) and preheated
    check: travel >= total_movement
    message: The bellows has a travel of {actual}. Including the preheating, {limit} is needed.
    fix: choose a travel of {limit}. Or weld the bellows in only when the pipe is hot, and record this in a waiver.
    why: A bellows that is welded in before preheating must also absorb the expansion from the start temperature.
    basis: interpreted
    basis_note: *like_an_arm
    examples:
      pass:
        - defaults: *preheated
          pipelines: [{id: main, route: [{type: anchor}, {type: straight, length: 30}, {type: bellows, travel: 90 mm},
            {type: straight, length: 30}, {type: anchor}]}]
      fail:
        - defaults: *preheated
          pipelines: [{id: main, route: [{type: anchor}, {type: straight, length: 30}, {type: bellows, travel: 50 mm},
            {type: straight, length: 30}, {type: anchor}]}]
