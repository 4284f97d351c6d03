rule_format: 1
pack: supports
source: Wehotherm design manual 6/2014
method: manual
example_base: ../examples/l-bend.yaml
tables:
  support:
    by: {dn: number}
    gives: {spacing: m, clamp_width: mm}
    rows: [
      [20, 1.9, 30], [25, 2.4, 40], [32, 2.8, 50], [40, 3.2, 50], [50, 3.9, 70], [65, 4.6, 80],
      [80, 5.3, 100], [100, 6.3, 130], [125, 7.3, 160], [150, 8.4, 200], [200, 9.0, 280], [250, 9.8, 340],
      [300, 9.5, 380], [350, 10.0, 390], [400, 10.5, 400], [450, 10.9, 440], [500, 11.4, 460], [600, 11.9, 500]]

rules:
  - id: support-spacing
    title: Distance between supports
    maker: wehotherm
    clause: "2.2"
    for: straight
    when: &supported not buried and (typed(supports) or system == 'spiro')
    scope: &class_one
      - check: system in ['spiro', 'single']
        message: the manual's supports hold for one pre-insulated steel pipe, not for {system} pipe
        fix: &ask ask the manufacturer, and record the answer in a waiver.
      - check: pipe.insulation_class == 1
        message: the manual's supports hold for insulation class 1, not {actual}
        fix: *ask
      - check: pipe.is_standard
        message: the manual's supports hold for the wall and casing of the catalogue
        fix: *ask
    check: supports.spacing <= support.spacing(dn)
    message: The supports are {actual} apart; at most {limit} is allowed at DN {dn}.
    fix: place the supports at most {limit} apart.
    sets: [{key: supports.spacing, at_most: support.spacing(dn), step: 0.1 m}]
    why: A longer span sags, and crushes the foam at the clamps.
    examples:
      pass:
        - &firm {pipelines: [{id: main, system: spiro, route: [{id: S1, supports: {spacing: 6 m, clamp_width: 130 mm}}]}]}
      fail:
        - &weak {pipelines: [{id: main, system: spiro, route: [{id: S1, supports: {spacing: 7 m, clamp_width: 100 mm}}]}]}
        - pipelines: [{id: main, route: [{id: S1, placement: above_ground, supports: {spacing: 15 m}}]}]
      unchecked:
        - defaults: {system: spiro, pipe: {insulation_class: 2}}
        - pipelines: [{id: main, system: spiro, pipe: {wall: 2}, route: [{id: S1, supports: {spacing: 6 m}}]}]

  - id: support-clamp-width
    title: Width of the clamps
    maker: wehotherm
    clause: "2.2"
    for: straight
    when: *supported
    scope: *class_one
    check: supports.clamp_width >= support.clamp_width(dn)
    message: The clamps at a support are {actual} wide; at least {limit} is needed at DN {dn}.
    fix: widen the clamps by {excess}.
    sets: [{key: supports.clamp_width, at_least: support.clamp_width(dn)}]
    why: The clamps press on the foam, and the foam can bear only a low pressure.
    examples:
      pass: [*firm]
      fail: [*weak]

  - id: support-needed
    title: A span without supports
    severity: warning
    clause: "2.2"
    for: straight
    when: not buried and is_held and not typed(supports) and system != 'spiro'
    limits: {ppr_span: 1 m}
    check: free_span <= (ppr_span if system == 'ppr' else support.spacing(dn))
    message: The pipe has a free span of {actual} with no stated supports; at most {limit} is allowed.
    fix: give the straight its `supports`.
    sets: [{key: supports.spacing, at_most: support.spacing(dn), step: 0.1 m, when: system == 'single'}]
    why: Out of the soil, the pipe carries its own weight.
    basis: interpreted
    basis_note: We use the spans of spiro pipe for all steel pipe. The manual has no spans for PP-R, so we chose 1 m.
    examples:
      pass:
        - pipelines: [{id: main, route: [{id: S2, placement: channel}]}]
      fail:
        - pipelines: [{id: main, route: [{id: S2, placement: channel, length: 8}]}]

  - id: spiro-placement
    title: Spiro pipe stays out of the soil
    severity: warning
    clause: "2.1"
    for: pipeline
    when: system == 'spiro'
    check: not buried
    message: Spiro pipe is buried here, but is made for use above ground.
    fix: >-
      use `system: single` for the buried part.
    why: The folded metal casing is not watertight, and it corrodes in soil.
    examples:
      pass: [*firm]
      fail:
        - defaults: {system: spiro, placement: buried}
