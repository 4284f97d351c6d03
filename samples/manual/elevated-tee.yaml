# Manual 1.11.4 prints a movement of 53 mm and an arm of 9.0 m.
# The example gives no trench, blocks or pads, so those are unchecked warnings.
design_format: 1
project: {name: "Elevated tee"}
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
    cover: 1 m
    route:
      - {type: anchor, id: A1}
      - {type: straight, id: S1, length: 40}
      - {type: tee, id: T1, branch: branch, style: elevated, side: left}
      - {type: straight, id: S2, length: 10}
      - {type: open_end, id: E1, travel: 70 mm}
  - id: branch
    pipe: {dn: 250, insulation_class: 1}
    cover: 0.5 m
    route:
      - {type: straight, id: S1, length: 9.5}
      - {type: wall_entry, id: W1, travel: 20 mm}
