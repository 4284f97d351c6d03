rule_format: 1
pack: trench
source: Wehotherm design manual 6/2014
method: manual
maker: wehotherm
example_base: ../examples/l-bend.yaml
tables:
  pair:
    by: {casing_diameter: mm}
    gives: {spacing: mm, wall_distance: mm, depth: mm, gap: mm}
    match: up_to
    rows: [
      [90, 230, 250, 640, 140], [110, 250, 260, 660, 140], [125, 270, 260, 675, 140], [140, 280, 270, 690, 140],
      [160, 300, 280, 710, 140], [180, 320, 290, 730, 140], [200, 340, 300, 750, 140], [225, 370, 310, 775, 140],
      [250, 390, 330, 800, 140], [280, 420, 340, 830, 140], [315, 520, 360, 865, 200], [355, 560, 380, 905, 200],
      [400, 600, 400, 950, 200], [450, 700, 430, 1000, 250], [500, 750, 450, 1050, 250], [560, 810, 480, 1110, 250],
      [630, 880, 520, 1180, 250], [710, 1000, 550, 1260, 290], [800, 1100, 650, 1350, 300], [900, 1200, 700, 1450, 300]]
  twin:
    by: {casing_diameter: mm}
    gives: {wall_distance: mm, depth: mm}
    match: up_to
    rows: [
      [125, 260, 675], [140, 270, 690], [160, 280, 710], [180, 290, 730], [200, 300, 750], [225, 310, 775],
      [250, 330, 800], [315, 400, 870], [400, 480, 950], [450, 530, 1000], [500, 580, 1050], [630, 710, 1180]]

rules:
  - id: trench-spacing
    title: Distance between supply and return
    severity: warning
    clause: 1.3, 4.2
    for: pipeline
    when: &pairs buried and system in ['single', 'ppr'] and not (given(pipes) and pipes == 1)
    at: trench.centre_spacing
    check: trench.centre_spacing >= pair.spacing(largest_buried_casing)
    unit: mm
    message: The axes are {actual} apart; casings of {largest_buried_casing} need {limit}.
    fix: lay the pipes {excess} further apart.
    sets:
      - key: trench.centre_spacing
        at_least: max(pair.spacing(largest_buried_casing), largest_buried_casing + (trench.gap if given(trench.gap) else pair.gap(largest_buried_casing)))
        step: 5 mm
    why: The joints need room to be welded and sleeved.
    examples:
      pass:
        - &roomy {defaults: {trench: {centre_spacing: 340 mm, wall_distance: 300 mm, depth: 1.05 m, gap: 140 mm}}}
      fail:
        - &tight {defaults: {trench: {centre_spacing: 300 mm, wall_distance: 250 mm, depth: 0.7 m, gap: 100 mm}}}

  - id: trench-gap
    title: Gap between the casings
    severity: warning
    clause: 1.3, 4.2
    for: pipeline
    when: *pairs
    at: trench.gap
    check: trench.gap >= pair.gap(largest_buried_casing)
    unit: mm
    message: The casings are {actual} apart; casings of {largest_buried_casing} need {limit}.
    fix: lay the pipes {excess} further apart.
    sets:
      - key: trench.gap
        at_least: max(pair.gap(largest_buried_casing), (trench.centre_spacing if given(trench.centre_spacing) else pair.spacing(largest_buried_casing)) - largest_buried_casing)
        step: 5 mm
    why: Room is needed to pack sand between the pipes, and to shrink the sleeves all round.
    examples:
      pass: [*roomy]
      fail: [*tight]

  - id: trench-consistent
    title: The gap fits between the axes
    severity: warning
    clause: "1.3"
    for: pipeline
    when: given(trench.gap) and given(trench.centre_spacing) and buried and system in ['single', 'ppr']
    at: trench.centre_spacing
    check: trench.centre_spacing >= largest_buried_casing + trench.gap
    unit: mm
    message: The axes are {actual} apart; the casings and their gap need {limit}.
    fix: lay the pipes {excess} further apart, or correct the gap.
    sets: [{key: trench.centre_spacing, at_least: largest_buried_casing + trench.gap, step: 5 mm}]
    why: If the axes are too close, the stated gap cannot be built.
    examples:
      pass:
        - pipelines: [{id: main, trench: {centre_spacing: 340 mm, gap: 140 mm}}]
      fail:
        - pipelines: [{id: main, trench: {centre_spacing: 340 mm, gap: 400 mm}}]

  - id: trench-width
    title: Distance to the trench wall
    severity: warning
    clause: 1.3, 3.2, 4.2
    for: pipeline
    when: &trenched buried and system in ['single', 'twin', 'ppr']
    at: trench.wall_distance
    check: >-
      trench.wall_distance >= (twin.wall_distance(largest_buried_casing) if system == 'twin'
      else pair.wall_distance(largest_buried_casing))
    unit: mm
    message: The axis is {actual} from the trench wall; a casing of {largest_buried_casing} needs {limit}.
    fix: widen the trench by {excess} on each side.
    sets:
      - key: trench.wall_distance
        at_least: twin.wall_distance(largest_buried_casing) if system == 'twin' else pair.wall_distance(largest_buried_casing)
        step: 10 mm
    why: The joints need room, and the pipe needs sand on its outer side.
    examples:
      pass: [*roomy]
      fail: [*tight]

  - id: trench-depth
    title: Depth of the trench
    severity: warning
    clause: 1.3, 3.2, 4.2
    for: pipeline
    when: *trenched
    at: trench.depth
    limits: {bedding: 150 mm}
    let:
      least: twin.depth(largest_buried_casing) if system == 'twin' else pair.depth(largest_buried_casing)
    check: trench.depth >= max(least, deepest_underside + bedding)
    unit: mm
    message: The trench is {actual} deep; the cover, the casing and the bedding need {limit}.
    fix: dig {excess} deeper.
    sets:
      - {key: trench.depth, at_least: 'max(least, deepest_underside + bedding)', step: 0.05 m}
    why: The trench must hold the bedding, the pipe and its cover.
    basis: interpreted
    basis_note: >-
      We found the bedding's thickness from the manual's trench depths, by subtracting the casing and the least cover.
    examples:
      pass: [*roomy]
      fail: [*tight, {defaults: {trench: {depth: 1 m}}}]

  - id: trench-sand
    title: Sand around the pipe
    severity: warning
    clause: "1.3"
    for: pipeline
    when: buried and (typed(trench.bedding) or typed(trench.surround) or typed(trench.compaction))
    at: trench
    limits: {finest_bedding: 2 mm, coarsest: 8 mm, least_compaction: 94 %, most_compaction: 98 %}
    check: not typed(trench.compaction) or least_compaction <= trench.compaction <= most_compaction
    message: >-
      The surround is compacted to {trench.compaction} Proctor; {least_compaction} to {most_compaction} is required.
    fix: compact the surround to {limit}.
    also:
      - when: typed(trench.bedding)
        check: trench.bedding.min_grain >= finest_bedding and trench.bedding.max_grain <= coarsest
        message: The bedding has grains of {trench.bedding.min_grain} to {trench.bedding.max_grain}.
        fix: bed the pipe in sand of {finest_bedding} to {coarsest}.
      - when: typed(trench.surround)
        check: trench.surround.max_grain <= coarsest
        message: The surround has grains up to {actual}; at most {limit} is allowed.
        fix: fill around the pipe with sand up to {limit}.
    why: Stones scratch the casing as the pipe slides. Loose sand gives less friction than was assumed.
    examples:
      pass:
        - defaults: {trench: {bedding: {min_grain: 2 mm, max_grain: 8 mm}, surround: {max_grain: 8 mm}, compaction: 96 %}}
      fail:
        - defaults: {trench: {compaction: 90 %}}
        - defaults: {trench: {bedding: {min_grain: 0 mm, max_grain: 8 mm}}}
        - defaults: {trench: {surround: {max_grain: 16 mm}}}
