# A street that meets the utility's conditions. The config beside it switches them on.
design_format: 1
project: {name: Mill Street, x-authorisation: "0012345"}
defaults:
  system: single
  cover: 0.9 m
  temperature: {supply: 68, return: 40, minimum: 10, installation: 10, ground: 8}
  pressure: {operating: 1.6 MPa, test: 2.4 MPa, rating: 2.5 MPa}
  welds_radiographed: 100 %
  laying: {method: no_preheat}
  leak_detection: true
  soil: {conductivity: 1.5}
  trench: {centre_spacing: 400 mm, gap: 150 mm, wall_distance: 350 mm, depth: 1.8 m, x-tape-height: 200 mm}
  x-steel: P235GH
zones:
  - {name: Mill Street, pipeline: main, from: 0, to: 12}
pipelines:
  - id: main
    pipe: {dn: 100, insulation_class: 2}
    flow: {heat_load: 780 kW}
    route:
      - {type: anchor, id: A1, calculation: K-1}
      - type: straight
        id: S1
        length: 12
        cover: 1.2 m
        rise: 0.1 m
        joints: [6]
        neighbours:
          - {id: K1, kind: telecom_cable, layout: crossing, at: 3, angle: 80, clearance: 0.4 m}
      - {type: tee, id: T1, branch: house, style: elevated, side: left, pads: {length: 2 m, layers: [profile], both_sides: true}}
      - {type: straight, id: S2, length: 8, cover: 1.2 m, rise: 0.1 m}
      - {type: vent, id: V1, size: 25, travel: 30 mm}
      - type: straight
        id: S3
        length: 10
        cover: 1.2 m
        rise: -0.1 m
        neighbours:
          - {id: lime, kind: tree, layout: parallel, clearance: 3 m}
      - {type: wall_entry, id: W1, travel: 40 mm}
  - id: house
    pipe: {dn: 40, insulation_class: 2}
    flow: {heat_load: 115 kW}
    route:
      - {type: straight, id: S1, length: 4, rise: 0.02 m}
      - {type: valve, id: U1, travel: 20 mm, x-tag: UA-0123}
      - {type: straight, id: S2, length: 3, rise: 0.02 m}
      - {type: wall_entry, id: W1, travel: 20 mm}
