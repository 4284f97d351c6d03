# Manual 1.10.1 prints a friction length of 79 m and movements of 86 mm and 99 mm.
# The example gives no trench, blocks or pads, so those are unchecked warnings.
design_format: 1
project: {name: "U bend"}
defaults:
  system: single
  temperature: {supply: 120, return: 60, minimum: 10, installation: 10}
  pressure: {operating: 1.6 MPa, test: 2.4 MPa}
  welds_radiographed: 100 %
  laying: {method: no_preheat}
  leak_detection: true
pipelines:
  - id: main
    pipe: {dn: 250, insulation_class: 1}
    cover: 0.7 m
    route:
      - {type: anchor, id: A1}
      - {type: straight, id: S1, length: 65}
      - {type: bend, id: B1, angle: 90, turn: left}
      - {type: straight, id: S2, length: 11}
      - {type: bend, id: B2, angle: 90, turn: right}
      - {type: straight, id: S3, length: 6}
      - {type: bend, id: B3, angle: 90, turn: right}
      - {type: straight, id: S4, length: 11}
      - {type: bend, id: B4, angle: 90, turn: left}
      - {type: straight, id: S5, length: 75}
      - {type: anchor, id: A2}
