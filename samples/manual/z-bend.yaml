# Manual 1.10.1 prints movements of 53 mm and 79 mm, and 132 mm for the arm between them.
# The example gives no trench, blocks or pads, so those are unchecked warnings.
design_format: 1
project: {name: "Z bend"}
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
      - {type: straight, id: S1, length: 40}
      - {type: bend, id: B1, angle: 90, turn: left}
      - {type: straight, id: S2, length: 12}
      - {type: bend, id: B2, angle: 90, turn: right}
      - {type: straight, id: S3, length: 60}
      - {type: anchor, id: A2}
