# The design that examples about branches and flow start from.
design_format: 1
defaults:
  system: single
  temperature: {supply: 120, return: 60, minimum: 10, installation: 10, ground: 8}
  pressure: {operating: 1.6 MPa, test: 2.4 MPa}
  soil: {conductivity: 1.5}
  welds_radiographed: 100 %
  laying: {method: no_preheat}
  leak_detection: true
pipelines:
  - id: main
    pipe: {dn: 100, insulation_class: 1}
    cover: 0.8 m
    flow: {mass: 8 kg/s}
    route:
      - {type: anchor, id: A1}
      - {type: straight, id: S1, length: 20}
      - {type: tee, id: T1, branch: house, style: elevated, side: left}
      - {type: straight, id: S2, length: 20}
      - {type: wall_entry, id: W1}
  - id: house
    pipe: {dn: 50, insulation_class: 1}
    cover: 0.55 m
    flow: {mass: 2 kg/s}
    route:
      - {type: straight, id: S1, length: 5}
      - {type: wall_entry, id: W1}
