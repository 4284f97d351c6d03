# A street with a U loop, a reducer and two house connections. It passes with nothing unchecked.
design_format: 1
project: {name: School Street, location: Martin, number: 26-114, revision: B}

defaults:
  system: single
  temperature: {supply: 110, return: 60, minimum: 10, installation: 10, ground: 8}
  pressure: {operating: 1.6 MPa, test: 2.4 MPa}
  welds_radiographed: 100 %
  laying: {method: no_preheat}
  leak_detection: true
  soil: {conductivity: 1.5, kind: sand}
  trench:
    centre_spacing: 400 mm
    gap: 150 mm
    wall_distance: 350 mm
    depth: 1.5 m
    bedding: {min_grain: 2 mm, max_grain: 8 mm}
    surround: {min_grain: 0 mm, max_grain: 8 mm}
    compaction: 96 %
  requirements: {max_heat_loss: 60 W/m, min_end_temperature: 105, max_pressure_gradient: 250 Pa/m}

pipelines:
  - id: main
    pipe: {dn: 150, insulation_class: 1}
    cover: 0.9 m
    flow: {heat_load: 3.1 MW}
    route:
      - type: anchor
        id: A1
        block: {length: 1.0 m, width: 1.9 m, height: 1.2 m, concrete_strength: 25 MPa,
                plate_cover: 400 mm, rebar_diameter: 20 mm, rebar_cover: 35 mm}
      - type: straight
        id: S1
        length: 20
        traffic: {axle_load: 11.5, pavement: 100 mm}
        neighbours:
          - {id: K1, kind: power_cable, voltage: 22 kV, layout: crossing, at: 8, clearance: 0.5 m}
      - type: tee
        id: T1
        branch: school
        style: elevated
        side: right
        pads: {length: 3.5 m, layers: [profile], both_sides: true}
      - {type: straight, id: S2, length: 25, cover_end: 1.1 m}
      - type: bend
        id: B1
        angle: 90
        turn: left
        pads: {before: none, after: {length: 6 m, layers: [cushion]}}
      - {type: straight, id: S3, length: 7, cover: 1.1 m}
      - {type: bend, id: B2, angle: 90, turn: right, pads: none}
      - {type: straight, id: S4, length: 4, cover: 1.1 m}
      - {type: bend, id: B3, angle: 90, turn: right, pads: none}
      - {type: straight, id: S5, length: 7, cover: 1.1 m}
      - type: bend
        id: B4
        angle: 90
        turn: left
        pads: {before: {length: 6 m, layers: [cushion]}, after: none}
      - type: straight
        id: S6
        length: 26
        cover: 1.1 m
        cover_end: 0.9 m
        neighbours:
          - {id: G1, kind: gas, layout: crossing, at: 15, position: above, diameter: 110, clearance: 0.3 m}
      - type: tee
        id: T2
        branch: house
        style: parallel
        offset: 1 m
        side: left
        pads: {length: 2.5 m, layers: [profile]}
      - {type: straight, id: S7, length: 16}
      - {type: anchor, id: A2, calculation: Structural calculation 26-114-K2}
      - {type: reducer, id: R1, pipe: {dn: 100}}
      - type: straight
        id: S8
        length: 22
        neighbours:
          - {id: K2, kind: telecom_cable, layout: parallel, clearance: 0.9 m}
      - {type: bend, id: B5, angle: 8, turn: left, make: elastic, radius: 65}
      - {type: straight, id: S9, length: 12}
      - type: bend
        id: B6
        angle: 90
        turn: right
        pads: {before: none, after: {length: 4 m, layers: [cushion]}}
      - {type: straight, id: S10, length: 6}
      - {type: wall_entry, id: W1, travel: 20 mm}

  - id: school
    pipe: {dn: 65, insulation_class: 2}
    cover: 0.7 m
    flow: {heat_load: 800 kW}
    route:
      - {type: straight, id: S1, length: 4}
      - type: bend
        id: B1
        angle: 90
        turn: left
        pads: {before: {length: 2 m, layers: [profile]}, after: none}
      - {type: straight, id: S2, length: 18}
      - type: bend
        id: B2
        angle: 90
        turn: right
        pads: {before: none, after: {length: 2 m, layers: [profile]}}
      - {type: straight, id: S3, length: 5}
      - {type: wall_entry, id: W1}

  - id: house
    pipe: {dn: 40, insulation_class: 2}
    cover: 0.8 m
    flow: {heat_load: 250 kW}
    route:
      - {type: straight, id: S1, length: 3}
      - type: bend
        id: B1
        angle: 90
        turn: left
        pads: {before: none, after: {length: 2 m, layers: [profile]}}
      - {type: straight, id: S2, length: 5}
      - {type: valve, id: V1}
      - {type: straight, id: S3, length: 3}
      - {type: wall_entry, id: W1, travel: 20 mm}

detection:
  sections:
    - {id: L1, pipelines: [main, school, house], looped: false, branch_wires_accessible: true}
  documents: [wiring_diagram, pipe_lengths, section_lengths, detector_connections, wire_procedures]
