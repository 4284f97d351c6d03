rule_format: 1
pack: detection
source: Wehotherm design manual 6/2014
example_base: ../examples/tee.yaml
rules:
  - id: detection-section-length
    title: Length of a detection section
    severity: warning
    clause: "5.1"
    for: detection_section
    limits: {most: 1000 m}
    check: length <= most
    message: The section is {actual} long; at most {limit} is advised.
    fix: split the section into {ceil(length / most)} sections.
    why: On a longer wire, a fault is located less exactly. Damp joints can also hide the fault.
    examples:
      pass:
        - &sound
          detection: {sections: [{id: L, pipelines: [main, house], looped: false, branch_wires_accessible: true}]}
      fail:
        - detection: {sections: [{id: L, pipelines: [main]}]}
          pipelines: [{id: main, route: [{id: S2, length: 990}]}]

  - id: detection-pair-length
    title: Lengths of paired sections
    severity: warning
    clause: "5.2"
    for: detection_section
    when: typed(paired_with)
    limits: {ratio: 1.25}
    check: max(length, partner.length) <= ratio * min(length, partner.length)
    message: >-
      The section is {length} long, and its partner is {partner.length} long. The longer section should be at most
      {limit}.
    fix: >-
      move {(max(length, partner.length) - ratio * min(length, partner.length)) / (1 + ratio):m up} of wire
      from the longer section to the shorter.
    why: A detector locates faults equally well in two sections only if the sections have about the same length.
    basis: interpreted
    basis_note: The manual asks for about the same length; a ratio of 1.25 is taken.
    examples:
      pass:
        - detection: {sections: [{id: L, pipelines: [main/A1..T1, house], paired_with: R}, {id: R, pipelines: [main/T1..W1]}]}
      fail:
        - detection: {sections: [{id: L, pipelines: [main], paired_with: R}, {id: R, pipelines: [house]}]}

  - id: detection-loop
    title: No section wired as one loop
    severity: warning
    clause: "5.2"
    for: detection_section
    check: not looped
    message: The whole section is wired as one loop.
    fix: end each wire in a terminator of its own.
    why: If one wire of a loop breaks, the other wire cannot replace it.
    examples:
      pass: [*sound]
      fail:
        - &poor {detection: {sections: [{id: L, pipelines: [main], looped: true, branch_wires_accessible: false}]}}

  - id: detection-branch-wires
    title: Access to the wires of branches
    severity: warning
    clause: "5.2"
    for: detection_section
    when: has_branches
    check: branch_wires_accessible
    message: At some branch ends, the wires cannot be reached.
    fix: lead the wires out in a short loop at each end cap. If this is not possible, record a waiver.
    why: The exact place of a fault is found by measuring from the nearest branch.
    examples:
      pass: [*sound]
      fail: [*poor]

  - id: detection-signal-wires
    title: Signal wires in the pipe of a section
    severity: warning
    clause: "5.2"
    for: detection_section
    check: unwired == ''
    message: The section follows pipe without signal wires ({unwired}).
    fix: "use pipe with wires and set `leak_detection: true`. Or take this pipe out of the section."
    why: Pipe without wires interrupts the section. Its clearance to high voltage is also not checked.
    examples:
      pass: [*sound]
      fail:
        - detection: {sections: [{id: L, pipelines: [main]}]}
          defaults: {leak_detection: false}

  - id: detection-coverage
    title: Every wired pipe lies in a section
    severity: warning
    clause: "5.1"
    for: detection
    at: sections
    check: unwatched_length <= 0 m
    message: "{actual} of pipe lie in no section: {unwatched}."
    fix: "add this pipe to a section, or set `leak_detection: false` on pipe that has no wires."
    why: Wires cannot report a leak unless a detector measures them.
    examples:
      pass: [*sound]
      fail:
        - detection: {sections: [{id: L, pipelines: [main/A1..T1, house]}]}

  - id: detection-documents
    title: Documents of the detection system
    severity: warning
    clause: "5.3"
    for: detection
    at: documents
    check: >-
      'wiring_diagram' in documents and 'pipe_lengths' in documents and 'section_lengths' in documents
      and 'detector_connections' in documents and 'wire_procedures' in documents
    message: "Five documents are needed. The design lists only: {documents}."
    fix: >-
      prepare and list{'' if 'wiring_diagram' in documents else ' wiring_diagram'}{''
      if 'pipe_lengths' in documents else ' pipe_lengths'}{'' if 'section_lengths' in documents
      else ' section_lengths'}{'' if 'detector_connections' in documents else ' detector_connections'}{''
      if 'wire_procedures' in documents else ' wire_procedures'}.
    why: The detector gives a distance along the wire. The drawings are needed to find that place on site.
    examples:
      pass:
        - detection:
            sections: [{id: L, pipelines: [main]}]
            documents: [wiring_diagram, pipe_lengths, section_lengths, detector_connections, wire_procedures]
      fail:
        - detection: {sections: [{id: L, pipelines: [main]}], documents: [wiring_diagram]}
