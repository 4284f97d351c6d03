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
    limits: {other: 0 m}
    scope:
      - when: kind != 'power_cable'
        check: to_other.covers(kind) or other > 0 m
        message: "no figure of the standard is known to us for a parallel network of this kind: {kind}"
        fix: set the limit `other` of `csn-parallel-clearance` in the config, under `rules`.
    check: >-
      clearance >= (to_cable(voltage) if kind == 'power_cable' else to_other(kind) if to_other.covers(kind) else other)
    message: "{id} runs {actual} from the heat network; the standard asks for {limit}."
    fix: increase the clearance by {excess}, or check whether a footnote of the standard allows less.
    why: Heat ages cables and warms drinking water. Each network also needs room for repair.
    basis: reconstructed
    basis_note: The values come from two secondary sources that agree. The standard's footnotes are not included.
    examples:
      pass:
        - pipelines: [{id: main, route: [{id: S1, neighbours: [{kind: gas, layout: parallel, clearance: 0.5 m}]}]}]
      fail:
        - pipelines: [{id: main, route: [{id: S1, neighbours: [{kind: power_cable, voltage: 22 kV, layout: parallel, clearance: 0.8 m}]}]}]
      unchecked:
        - pipelines: [{id: main, route: [{id: S1, neighbours: [{kind: other_pipe, layout: parallel, clearance: 2 m}]}]}]

  - id: csn-crossing-clearance
    title: Clearance to a crossing network
    severity: warning
    clause: crossing networks
    for: neighbour
    when: layout == 'crossing' and placement != 'above_ground'
    # Zero stands for a figure that no source of ours gives.
    limits: {cable_to_1kv: 0.3 m, cable_to_10kv: 0 m, cable_to_35kv: 0.5 m, cable_over_35kv: 0 m, telecom_cable: 0 m,
             gas: 0 m, water: 0 m, sewer: 0 m, tram_line: 0 m, other: 0 m}
    let:
      to_cable: >-
        cable_to_1kv if voltage <= 1 kV else cable_to_10kv if voltage <= 10 kV else cable_to_35kv if voltage <= 35 kV
        else cable_over_35kv
      needed: >-
        to_cable if kind == 'power_cable' else telecom_cable if kind == 'telecom_cable' else gas if kind == 'gas'
        else water if kind == 'water' else sewer if kind == 'sewer' else tram_line if kind == 'tram_line' else other
    scope:
      - when: kind == 'power_cable'
        check: needed > 0 m
        message: no figure of the standard is known to us for crossing a power cable of {'1 to 10 kV' if voltage <= 10 kV else 'over 35 kV'}
        fix: &supply >-
          find the clearance in the standard. Set it in the config under `rules`, as a limit of
          `csn-crossing-clearance`. `check explain csn-crossing-clearance` lists the names of the limits.
      - when: kind != 'power_cable'
        check: needed > 0 m
        message: "no figure of the standard is known to us for a crossing of this kind: {kind}"
        fix: *supply
    check: clearance >= needed
    message: "{id} crosses {actual} from the heat network; at least {limit} is needed."
    fix: increase the clearance by {excess}, or check whether the standard allows less in a sleeve.
    why: Heat ages cables and warms drinking water. Each network also needs room for repair.
    basis: reconstructed
    basis_note: >-
      One secondary source gives the values for cables of 0.4 kV and 22 kV. We use each value for its whole voltage
      class.
    examples:
      pass:
        - pipelines: [{id: main, route: [{id: S1, neighbours: [{kind: power_cable, voltage: 0.4 kV, layout: crossing, clearance: 0.3 m}]}]}]
      fail:
        - pipelines: [{id: main, route: [{id: S1, neighbours: [{kind: power_cable, voltage: 22 kV, layout: crossing, clearance: 0.4 m}]}]}]
      unchecked:
        - pipelines: [{id: main, route: [{id: S1, neighbours: [{kind: water, layout: crossing, clearance: 2 m}]}]}]
        - pipelines: [{id: main, route: [{id: S1, neighbours: [{kind: power_cable, voltage: 6 kV, layout: crossing, clearance: 2 m}]}]}]
