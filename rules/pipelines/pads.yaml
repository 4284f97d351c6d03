rule_format: 1
pack: pads
source: Wehotherm design manual 6/2014
method: manual
maker: wehotherm
example_base: ../examples/l-bend.yaml
rules:
  - id: pad-capacity
    title: Thickness of foam pads
    clause: 1.10.1
    for: padded
    when: &moves movement_known and in_soil and service_movement > negligible
    limits: {negligible: 5 mm, large_casing: 280 mm}
    maker_limits: [profile, cushion]
    let:
      profile: profile_absorbs
      cushion: cushion_absorbs
      capacity: sum(profile if layer == 'profile' else cushion for layer in pads.layers)
    check: capacity >= service_movement
    if_missing: warning
    message: The pads absorb {actual}; the pipe moves {limit} into them.
    fix: add layers to absorb {excess} more. A profile absorbs {profile}, and a cushion {cushion}.
    sets:
      - key: pads.layers
        value: "'profile' if service_movement <= profile and arm_pipe.casing_diameter < large_casing else 'cushion'"
        times: service_movement / cushion
    why: An arm that presses against soil cannot bend, and its foam is crushed.
    examples:
      pass:
        - pipelines: [{id: main, route: [{id: B1, pads: {after: {layers: [profile, cushion]}}}]}]
      fail:
        - pipelines: [{id: main, route: [{id: B1, pads: {after: {layers: [cushion]}}}]}]
        - pipelines: [{id: main, route: [{id: B1, pads: {after: none}}]}]
      unchecked: [{}]

  - id: pad-length
    title: Length of foam pads
    clause: 1.10.1, 4.8
    for: padded
    when: *moves
    limits: {negligible: 5 mm, steel: 85 %, ppr: 100 %}
    check: pads.length >= (ppr if arm_material == 'ppr' else steel) * needed_in_soil
    if_missing: warning
    message: The pads are {actual} long. The arm bends over {needed_in_soil} in the soil, so {limit} of pads is needed.
    fix: lengthen the pads by {excess}.
    sets:
      - {key: pads.length, at_least: (ppr if arm_material == 'ppr' else steel) * needed_in_soil, step: 0.1 m}
    why: The arm bends only as far as it is padded.
    basis: reconstructed
    basis_note: For steel, the arm's length 61·√(d·ΔL) is fitted to the manual's examples.
    examples:
      pass:
        - pipelines: [{id: main, route: [{id: B1, pads: {after: {length: 5 m}}}]}]
      fail:
        - pipelines: [{id: main, route: [{id: B1, pads: {after: {length: 4 m}}}]}]

  - id: pad-kind
    title: Kind of foam pad on a large casing
    clause: 1.10.1
    for: padded
    when: in_soil and arm_pipe.casing_diameter >= large_casing and service_movement > negligible
    limits: {negligible: 5 mm, large_casing: 280 mm}
    check: "'profile' not in pads.layers"
    if_missing: warning
    message: Profiles do not fit a casing of {arm_pipe.casing_diameter}.
    fix: use only cushions on a casing of {large_casing} or more.
    sets:
      - {key: pads.layers, value: "'cushion'", when: given(pads.layers)}
    why: Profiles are made for casings up to 250 mm.
    examples:
      pass:
        - pipelines: [{id: main, pipe: {dn: 200}, route: [{id: B1, pads: {after: {layers: [cushion, cushion]}}}]}]
      fail:
        - pipelines: [{id: main, pipe: {dn: 200}, route: [{id: B1, pads: {after: {layers: [profile, cushion]}}}]}]

  - id: pad-both-sides
    title: Pads on both sides of preheated pipe
    clause: "1.10"
    for: padded
    when: preheated and in_soil and service_movement > negligible
    limits: {negligible: 5 mm}
    check: pads.both_sides
    if_missing: warning
    message: Only one side is padded, but preheated pipe moves {service_movement} either way.
    fix: >-
      pad the opposite side too, and set `both_sides: true`.
    sets: [{key: pads.both_sides, value: 'true'}]
    why: Preheated pipe grows when it is hot and shrinks when it is cold.
    examples:
      pass:
        - pipelines: [{id: main, laying: &preheat {method: preheat, preheat_temperature: 70}, route: [{id: B1, pads: {after: {both_sides: true}}}]}]
      fail:
        - pipelines: [{id: main, laying: *preheat, route: [{id: B1, pads: {after: {length: 5 m}}}]}]

  - id: pad-casing-temperature
    title: Casing temperature under thick pads
    severity: warning
    clause: 1.10.1
    for: padded
    when: given(pads.layers) and in_soil
    limits: {most_layers: 2}
    check: count(pads.layers) <= most_layers
    message: The pads have {actual} layer(s); with more than {limit} the casing's temperature needs a check.
    fix: >-
      reduce the movement until {most_layers} layers are enough. Or calculate the casing's temperature, and record the
      result in a waiver.
    why: Pads also insulate, so the casing gets hotter. A hot casing softens.
    examples:
      pass:
        - pipelines: [{id: main, route: [{id: B1, pads: {after: {layers: [profile, cushion]}}}]}]
      fail:
        - pipelines: [{id: main, route: [{id: B1, pads: {after: {layers: [profile, cushion, cushion]}}}]}]
