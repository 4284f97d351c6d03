# The design that examples of the beam model start from. Only that model can tell where the bridge grows to.
design_format: 1
defaults:
  system: single
  pipe: {dn: 100, insulation_class: 1}
  cover: 0.7 m
  temperature: {supply: 130, return: 80, minimum: 10, installation: 10}
  pressure: {operating: 1.6 MPa, test: 2.4 MPa}
  welds_radiographed: 100 %
  laying: {method: no_preheat}
  leak_detection: true
pipelines:
  - id: main
    route:
      - {type: wall_entry, id: W0, travel: 150 mm}
      - {type: straight, id: S1, length: 20}
      - {type: straight, id: S2, length: 60, placement: above_ground, supports: {spacing: 3 m, clamp_width: 130 mm}}
      - {type: straight, id: S3, length: 22}
      - {type: bend, id: B1, angle: 90, turn: left, pads: {before: {length: 2 m, layers: [profile]},
          after: {length: 3.2 m, layers: [cushion]}}}
      - {type: straight, id: S4, length: 3.7}
      - {type: anchor, id: A1}
