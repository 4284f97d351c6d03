rule_format: 1
pack: beam
source: Beam model
method: beam model
example_base: ../examples/bridge.yaml
rules:
  - id: beam-travel
    title: Movement at an end or a bellows
    clause: limit from the Wehotherm design manual 6/2014, 1.10.1
    for: sliding
    place: itself
    when: >-
      by_beam and (given(travel) or (beam_decides or not gets_opinion) and not in_mid_route and beam.movement > negligible)
    advisory: &second_opinion not beam_decides
    limits: {negligible: 5 mm}
    check: travel >= beam.movement
    if_missing: warning
    message: The allowed travel is {actual}; the pipe moves {limit} here.
    fix: allow a travel of {limit}, or put an anchor or an expansion bend nearer to this point.
    why: The pipe pushes against anything that is connected to it. A bellows tears at the end of its travel.
    basis: interpreted
    basis_note: The manual asks for measures where a bend moves over 5 mm. We ask the same at an end.
    examples:
      pass: [{}]
      fail:
        - pipelines: [{id: main, route: [{id: W0, travel: 100 mm}]}]

  - id: beam-valve
    title: Movement at a valve, by the beam model
    clause: limit from the Wehotherm design manual 6/2014, 1.10.1
    for: valve
    # Elsewhere, `valve-movement` fails already, or asks the model itself.
    when: by_beam and given(travel) and movement_known and given(movement) and travel >= movement
    advisory: *second_opinion
    check: travel >= beam.movement
    message: The valve has room to move {actual}; the pipe moves {limit} here.
    fix: give this fitting room to move {limit}, or place the fitting nearer to a fixed point.
    why: The pipe drags the valve along. If the soil holds the stem, the stem bends.
    basis: interpreted
    basis_note: The manual's figure leaves out sideways movement, and the movement that an oblique bend passes on.
    examples:
      pass:
        - pipelines: [{id: main, route: [{type: anchor}, &long {type: straight, length: 50},
            &corner {type: bend, angle: 90, turn: left}, &short {type: straight, length: 0.5},
            {type: valve, travel: 100 mm}, &rest {type: straight, length: 6}, {type: anchor}]}]
      fail:
        - pipelines: [{id: main, route: [{type: anchor}, *long, *corner, *short, {type: valve, travel: 12 mm}, *rest,
            {type: anchor}]}]

  - id: beam-pads
    title: Sideways movement into the soil
    clause: limit from the Wehotherm design manual 6/2014, 1.10.1
    for: element
    place: itself
    when: by_beam and type in ['bend', 'tee', 'tie_in'] and (buried or beam.sideways_after + beam.sideways_before > 0 mm)
    advisory: *second_opinion
    limits: {negligible: 5 mm, large_casing: 280 mm, padded: 85 %}
    maker_limits: [profile, cushion]
    let:
      profile: profile_absorbs
      cushion: cushion_absorbs
    check: beam.sideways_after <= max(negligible, beam.pads_after)
    message: >-
      The {'arm after the bend' if type == 'bend' else 'branch'} moves {actual} sideways; its pads, or the bare soil,
      allow {limit}.
    fix: add pads for {beam.sideways_after:mm up} or more, because padded pipe moves further. Or put an anchor nearer.
    also:
      - check: beam.sideways_before <= max(negligible, beam.pads_before)
        message: The arm before the bend moves {actual} sideways; its pads, or the bare soil, allow {limit}.
        fix: give the arm before the bend pads for {beam.sideways_before:mm up} or more.
      - check: beam.beyond_pads_after <= negligible
        message: >-
          At the end of the pads after this fitting, the pipe still moves {actual} sideways; bare soil allows {limit}.
        fix: lengthen the pads after this fitting.
      - check: beam.beyond_pads_before <= negligible
        message: >-
          At the end of the pads before this fitting, the pipe still moves {actual} sideways; bare soil allows
          {limit}.
        fix: lengthen the pads before this fitting.
      - check: beam.crosswise <= max(negligible, beam.crosswise_pads)
        message: >-
          The pipe moves {actual} into the soil, at a right angle to the direction of its pads; at most {limit} is
          allowed.
        fix: reduce the expansion that reaches this fitting. Or move the bends that lie in other planes further away.
    sets:
      - key: pads_after.layers
        value: "'profile' if beam.sideways_after <= profile and pipe_after.casing_diameter < large_casing else 'cushion'"
        times: beam.sideways_after / cushion
        when: has_pad_layers and beam.sideways_after > max(negligible, beam.pads_after)
      - key: pads_after.absorbs
        at_least: beam.sideways_after
        step: 10 mm
        when: not has_pad_layers and beam.sideways_after > max(negligible, beam.pads_after)
      - key: pads_after.length
        at_least: padded * free_arm(material, pipe_after.outside_diameter, beam.sideways_after, 90 deg)
        step: 0.1 m
        when: beam.sideways_after > max(negligible, beam.pads_after) or beam.beyond_pads_after > negligible
      - key: pads_before.layers
        value: "'profile' if beam.sideways_before <= profile and pipe.casing_diameter < large_casing else 'cushion'"
        times: beam.sideways_before / cushion
        when: has_pad_layers and beam.sideways_before > max(negligible, beam.pads_before)
      - key: pads_before.absorbs
        at_least: beam.sideways_before
        step: 10 mm
        when: not has_pad_layers and beam.sideways_before > max(negligible, beam.pads_before)
      - key: pads_before.length
        at_least: padded * free_arm(material, pipe.outside_diameter, beam.sideways_before, 90 deg)
        step: 0.1 m
        when: beam.sideways_before > max(negligible, beam.pads_before) or beam.beyond_pads_before > negligible
    why: If the pipe is pushed into the soil, its foam is crushed.
    basis: interpreted
    basis_note: Pads count only if the design gives both their length and their layers.
    examples:
      pass: [{}]
      fail:
        - pipelines: [{id: main, route: [{id: B1, pads: none}]}]
      unchecked:
        - pipelines: [{id: main, route: [{id: B1, radius: 40 m}]}]

  - id: beam-pad-kind
    title: Kind of foam pad on a large casing
    maker: wehotherm
    clause: limit from the Wehotherm design manual 6/2014, 1.10.1
    for: element
    place: itself
    when: by_beam and type in ['bend', 'tee', 'tie_in'] and max(pipe.casing_diameter, pipe_after.casing_diameter) >= large_casing
    advisory: *second_opinion
    limits: {negligible: 5 mm, large_casing: 280 mm}
    maker_limits: [cushion]
    let:
      cushion: cushion_absorbs
      large_before: beam.profiles_before and pipe.casing_diameter >= large_casing
      large_after: beam.profiles_after and pipe_after.casing_diameter >= large_casing
    check: not large_after or beam.sideways_after <= negligible
    message: >-
      The pads after this fitting must absorb {beam.sideways_after}, but profiles do not fit a casing of
      {pipe_after.casing_diameter}.
    fix: use only cushions after this fitting.
    also:
      - check: not large_before or beam.sideways_before <= negligible
        message: >-
          The pads before this fitting must absorb {beam.sideways_before}, but profiles do not fit a casing of
          {pipe.casing_diameter}.
        fix: use only cushions before this fitting.
    sets:
      - {key: pads_after.layers, value: "'cushion'", times: beam.sideways_after / cushion, when: large_after}
      - {key: pads_before.layers, value: "'cushion'", times: beam.sideways_before / cushion, when: large_before}
    why: Profiles are made for casings up to 250 mm.
    examples:
      pass:
        - pipelines: [{id: main, pipe: {dn: 200}, route: [{id: B1, pads: {before: {layers: [cushion]}}}]}]
      fail:
        - pipelines: [{id: main, pipe: {dn: 200}, route: [{id: B1, pads: {after: {layers: [profile, cushion]}}}]}]

  - id: beam-axial-stress
    title: Axial stress
    clause: limit from the design manuals of Brugg and isoplus
    for: straight
    place: axial_place
    when: by_beam
    advisory: *second_opinion
    limits: {most: 190 MPa}
    let:
      tie: thermal_stress('steel', (temperature.supply - lowest_return) / 2) if system == 'twin' else 0 MPa
      allowed: min(most, allowable_stress) if not by_manual and typed(allowable_stress) else most
    check: beam.axial_stress + tie <= allowed
    message: The axial stress is {actual}; at most {limit} is allowed.
    fix: shorten the run with an expansion bend. Or lengthen or pad its arms. Or preheat the pipe.
    why: Friction and the resistance of the arms must not make the steel yield.
    basis: interpreted
    basis_note: >-
      The manual's own examples reach 169 MPa in this model, because the manual's 150 MPa ignores the force that bends
      an arm. In a twin, the ties add half the difference between the two pipes. For another maker, the stated
      `allowable_stress` is used.
    examples:
      pass: [{}]
      fail:
        - pipelines: [{id: main, route: [{id: S1, length: 75}, {id: S3, length: 75}]}]

  - id: beam-stress-range
    title: Range of stress from cold to hot
    clause: limit from the examples of the Wehotherm design manual 6/2014, 1.10.1
    for: element
    place: range_place
    when: by_beam and type in ['straight', 'bend', 'tee', 'tie_in']
    advisory: *second_opinion
    limits: {most: 850 MPa}
    check: beam.stress_range <= most
    message: >-
      The stress range from cold to hot is {actual}; at most {limit} is allowed. At this range, the steel lasts about
      {floor(fatigue_cycles(beam.stress_range))} full cycles, without a safety factor.
    fix: add an anchor or another bend, so that less expansion reaches this point. Or make the padded arm longer.
    remarks:
      - {when: not buried, fix: "The `supports` count as guides unless you set `guided: false`."}
    why: Steel cracks if it yields back and forth in every cycle.
    basis: reconstructed
    basis_note: The manual's L, Z and U examples reach 790, 815 and 848 MPa in this model.
    examples:
      pass: [{}]
      fail:
        - pipelines: [{id: main, route: [{id: S1, length: 45}, {id: S3, length: 42}, {id: B1, pads: none}]}]

  - id: beam-tee-bending
    title: Bending at a tee
    clause: limit from the example of the Wehotherm design manual 6/2014, 1.11.4
    for: tee
    place: itself
    when: by_beam
    advisory: *second_opinion
    limits: {most: 330 MPa}
    check: beam.tee_bending <= most
    message: >-
      The range of bending stress at the tee is {actual}; at most {limit} is allowed. At this range, plain pipe lasts
      about {floor(fatigue_cycles(beam.tee_bending))} full cycles. A tee lasts far fewer.
    fix: >-
      put an anchor or an expansion bend into the branch, a few metres from the tee. Or pad the branch. Or move the
      tee nearer to a fixed point of the main.
    why: The branch pushes the main sideways, and the main drags the branch. The tee's welds carry both loads.
    basis: reconstructed
    basis_note: >-
      The manual's elevated tee reaches 216 MPa in this model. We chose the limit. We found no source for a stress
      factor for tees.
    examples:
      pass:
        - pipelines:
            - &main {id: main, route: [{type: anchor}, {type: straight, length: 2},
                {type: tee, branch: house, style: elevated, side: left, pads: {length: 3, layers: [cushion], both_sides: true}},
                {type: straight, length: 20}, {type: wall_entry}]}
            - {id: house, pipe: {dn: 25}, route: [{type: straight, length: 2}, {type: wall_entry}]}
      fail:
        - pipelines: [*main, {id: house, pipe: {dn: 80}, route: [{type: straight, length: 60}, {type: wall_entry}]}]

  - id: beam-ring-joint
    title: The joint of a ring
    clause: limits of a tee, from the Wehotherm design manual 6/2014, 1.10.1 and 1.11.4
    for: straight
    when: by_beam and closes_ring
    limits: {most: 330 MPa, negligible: 5 mm}
    check: beam.joint_sideways <= negligible
    message: At the joint of the ring, the pipe moves {actual} sideways; bare soil allows {limit}.
    fix: &as_built >-
      put an anchor near the joint. Or write the joint as the padded tee or bend that will be built. Then continue for
      a few metres to an `open_end`, and close the ring there.
    also:
      - when: not ring_ends_in_weld
        check: beam.joint_bending <= most
        message: The joint of the ring is a tee. Its range of bending stress is {actual}; at most {limit} is allowed.
        fix: *as_built
    why: The two sides of a joint push and drag each other, as at any tee.
    basis: reconstructed
    basis_note: The joint is rigid, and lies in the plane of its pipes.
    examples:
      pass:
        - pipelines: [{id: main, closes_ring_at: main/E, route: [{type: open_end, id: E}, &half {type: straight, length: 2},
            *corner, &side {type: straight, length: 4}, *corner, *side, *corner, *side, *corner, *half]}]
      fail:
        - pipelines: [{id: main, closes_ring_at: main/S, route: [{type: anchor}, {type: straight, id: S, length: 44},
            *corner, *side, *corner, *side, *corner, *side]}]

  - id: beam-lift
    title: The soil holds the pipe down
    clause: soil above the pipe after the American Lifelines Alliance, 2001
    for: straight
    place: lift_place
    when: by_beam and buried
    advisory: *second_opinion
    limits: {under_water: 40 %}
    scope:
      - check: >-
          not (given(soil.kind) and soil.kind == 'below_groundwater')
          or not under_water * beam.lift_limit < beam.lift <= beam.lift_limit
        message: the lift below groundwater. It is {beam.lift} in dry soil, and submerged soil holds about half as much
        fix: >-
          lay the pipe deeper, or flatten the crest. Or have the uplift calculated, and record the result in a waiver.
    check: beam.lift <= beam.lift_limit
    message: The pipe lifts by {actual}; the soil above it yields at {limit}.
    fix: >-
      lay the pipe deeper, or flatten the crest. Or reduce the expansion with an anchor or an expansion bend. If the
      crest is a curve, give its `radius`; otherwise the crest counts as a kink.
    why: If the soil above a compressed pipe yields, the pipe moves further up with every cycle.
    basis: interpreted
    basis_note: We chose the limit and the factor for the thrust.
    examples:
      pass: [{}]
      fail:
        - pipelines: [{id: main, cover: 0.4 m, route: [{type: anchor}, {type: straight, length: 20, rise: 2.5 m},
            {type: bend, angle: 14.4, turn: down}, {type: straight, length: 20, rise: -2.5 m}, {type: anchor}]}]
      unchecked:
        - pipelines: [{id: main, cover: 0.6 m, soil: {kind: below_groundwater}, route: [{type: anchor},
            {type: straight, length: 20, rise: 0.25 m}, {type: straight, length: 20, rise: -0.25 m}, {type: anchor}]}]

  - id: beam-buckling
    title: Buckling of pipe out of the soil
    clause: Euler's load, with the safety factor of the Wehotherm design manual 6/2014, 1.7
    for: straight
    place: itself
    when: by_beam and not buried
    advisory: *second_opinion
    limits: {safety_factor: 1.5}
    let:
      critical: buckling_load(material, pipe.outside_diameter, pipe.wall, free_span)
    check: beam.compression <= critical / safety_factor
    unit: kN
    message: The pipe has a free span of {free_span}. The thrust is {actual}; at most {limit} is allowed.
    fix: >-
      add `supports` that guide the pipe, at most
      {free_span * sqrt(critical / safety_factor / beam.compression):m down} apart. Or lower the thrust with an anchor
      or an expansion bend.
    sets:
      - key: supports.spacing
        at_most: free_span * sqrt(critical / safety_factor / beam.compression)
        step: 0.1 m
        when: typed(supports) and supports.guided and beam.compression > critical / safety_factor
    why: Compressed pipe can buckle where no soil holds it.
    basis: interpreted
    basis_note: Each span is taken as hinged at both ends.
    examples:
      pass: [{}]
      fail:
        - pipelines: [{id: main, route: [{id: S2, supports: {spacing: 8 m}}]}]

  - id: beam-cycles
    title: Fatigue of a bend
    clause: curve from one research code that cites EN 13941-1
    for: bend
    place: itself
    when: typed(load_cycles) or typed(fatigue_safety_factor)
    check: load_cycles * fatigue_safety_factor <= fatigue_cycles(beam.stress_range)
    message: >-
      With its safety factor, the design needs {actual} cycles. At a stress range of {beam.stress_range}, the bend
      lasts {limit} cycles.
    fix: reduce the expansion that reaches the bend, or make the padded arm longer.
    why: Each cycle from cold to hot uses up some of the steel's life.
    basis: reconstructed
    basis_note: We do not have the text of the standard, so we do not claim compliance with it.
    examples:
      pass:
        - defaults: {load_cycles: 250, fatigue_safety_factor: 5}
      fail:
        - defaults: {load_cycles: 10000, fatigue_safety_factor: 10}
      unchecked:
        - defaults: {load_cycles: 250}

  - id: beam-cycles-tee
    title: Fatigue of a tee
    severity: warning
    clause: no stress factor for tees could be sourced
    for: tee
    when: typed(load_cycles)
    otherwise: unchecked
    check: not typed(load_cycles)
    message: the fatigue of the tee, as no stress factor for it is known
    fix: ask the tee's maker to confirm the load cycles, and record the answer in a waiver.
    why: The design states its load cycles. A reader must not think that the tees were checked for these cycles.
    examples:
      unchecked:
        - defaults: {load_cycles: 250}
          pipelines: [*main, {id: house, pipe: {dn: 25}, route: [{type: straight, length: 6}, {type: wall_entry}]}]

  - id: beam-opinion
    title: The second opinion covers the pipeline
    severity: note
    clause: the beam model runs beside the manual's method
    for: pipeline
    when: gets_opinion
    otherwise: unchecked
    limits: {negligible: 5 mm}
    check: opinion_complete
    message: The beam model lacks data for its second opinion.
    fix: add the data.
    also:
      # It only asks for the key, where no other rule does; `beam-travel` judges the value.
      - check: >-
          all(one.travel >= 0 mm for one in ends if one.by_beam and not one.beam_decides and not one.in_mid_route
          and one.beam.movement > negligible and not (one.movement_known and one.movement > negligible))
    why: The manual's method passes some layouts in which the beam model finds very high stress.
    examples:
      pass: [{}]
      unchecked:
        - pipelines: [{id: main, route: [{type: anchor}, {type: straight, length: 20}, {type: bend, angle: 90},
            {type: straight, length: 2}, {type: bend, angle: 90}, {type: straight, length: 20}, {type: anchor}]}]

figures:
  - id: beam-no-opinion
    title: Without the beam model's second opinion
    for: pipeline
    when: gets_opinion and beyond_opinion != ''
    value: beyond_opinion
    caveat: true
  - id: beam-anchor-force
    title: Force from one pipe, by the beam model
    for: anchor
    when: by_beam
    value: beam.anchor_force
  - id: beam-movement
    title: Movement, by the beam model
    for: element
    when: by_beam and type in ['bend', 'tee', 'wall_entry', 'open_end', 'bellows']
    value: beam.movement
    detail: true
  - id: beam-axial-stress
    title: Axial stress, by the beam model
    for: straight
    when: by_beam
    value: beam.axial_stress
    detail: true
  - id: beam-stress-range
    title: Range of stress, by the beam model
    for: element
    when: by_beam and type in ['straight', 'bend', 'tee', 'tie_in']
    value: beam.stress_range
    detail: true
  - id: beam-lift
    title: Lift, by the beam model
    for: straight
    when: by_beam and buried
    value: beam.lift
    detail: true
  - id: beam-cycles
    title: Cycles that it takes, by the beam model
    for: bend
    when: by_beam
    value: fatigue_cycles(beam.stress_range)
    detail: true
  - id: beam-tee-bending
    title: Range of bending stress, by the beam model
    for: tee
    when: by_beam
    value: beam.tee_bending
    detail: true
