rule_format: 1
pack: csn-73-6005-1994
source: ČSN 73 6005 (1994 edition, since replaced)
example_base: ../examples/l-bend.yaml
rules:
  - id: csn-parallel-clearance
    title: Clearance to a parallel network
    severity: warning
    clause: parallel networks
    for: neighbour
    when: layout == 'parallel' and placement != 'above_ground'
    tables:
      to_cable:
        by: {voltage: kV}
        gives: {clearance: m}
        match: up_to
        rows: [[1, 0.3], [10, 0.7], [35, 1.0], [220, 2.0]]
      to_other:
        by: {kind: text}
        gives: {clearance: m}
        rows: [[telecom_cable, 0.8], [gas, 0.5], [water, 1.0], [sewer, 0.3], [tram_line, 1.2]]
    check: clearance >= (to_cable(voltage) if kind == 'power_cable' else to_other(kind))
    message: "{id} runs {actual} from the heat network; the standard asks for {limit}."
    fix: move them {excess} further apart, or see whether a footnote of the standard allows less.
    why: Heat ages cables and warms drinking water, and each network needs room for repair.
    basis: reconstructed
    basis_note: The values come from two secondary sources that agree, without the standard's footnotes.
    examples:
      pass:
        - pipelines: [{id: main, route: [{id: S1, neighbours: [{kind: gas, layout: parallel, clearance: 0.5 m}]}]}]
      fail:
        - pipelines: [{id: main, route: [{id: S1, neighbours: [{kind: power_cable, voltage: 22 kV, layout: parallel, clearance: 0.8 m}]}]}]
      unchecked:
        - pipelines: [{id: main, route: [{id: S1, neighbours: [{kind: other_pipe, layout: parallel, clearance: 2 m}]}]}]
