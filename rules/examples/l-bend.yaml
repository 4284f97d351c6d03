# The design that examples of pipeline rules start from.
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
      - {type: anchor, id: A1}
      - {type: straight, id: S1, length: 50}
      - {type: bend, id: B1, angle: 90, turn: left}
      - {type: straight, id: S2, length: 6}
      - {type: wall_entry, id: W1}
