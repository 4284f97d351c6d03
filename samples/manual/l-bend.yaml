# Manual 1.10.1 prints a friction length of 53 m, a movement of 72 mm and an arm of 5.4 m.
design_format: 1
project: {name: "L bend"}
defaults:
  system: single
  temperature: {supply: 130, return: 60, minimum: 10, installation: 10}
  pressure: {operating: 1.6 MPa, test: 2.4 MPa}
  welds_radiographed: 100 %
  laying: {method: no_preheat}
  leak_detection: true
pipelines:
  - id: main
    pipe: {dn: 100, insulation_class: 1}
    cover: 0.7 m
    trench: {centre_spacing: 340 mm, gap: 140 mm, wall_distance: 300 mm, depth: 1.05 m}
    route:
      - type: anchor
        id: A1
        block: {length: 0.8 m, width: 1.5 m, height: 0.9 m, concrete_strength: 25 MPa,
                plate_cover: 300 mm, rebar_diameter: 12 mm, rebar_cover: 35 mm}
      - {type: straight, id: S1, length: 50}
      - type: bend
        id: B1
        angle: 90
        turn: left
        pads: {before: {length: 1.6 m, layers: [profile]}, after: {length: 4.8 m, layers: [profile, cushion]}}
      - {type: straight, id: S2, length: 6}
      - {type: wall_entry, id: W1}
