# Manual 1.11.3 finds that this run takes a change of 52.2 K. Its axis is 1 m deep throughout.
# The example gives no trench, so that is an unchecked warning.
design_format: 1
project: {name: "Reducers"}
defaults:
  system: single
  temperature: {supply: 62, return: 45, minimum: 10, installation: 10}
  pressure: {operating: 1.6 MPa, test: 2.4 MPa}
  welds_radiographed: 100 %
  laying: {method: no_preheat}
  leak_detection: true
pipelines:
  - id: main
    pipe: {dn: 50, insulation_class: 1}
    route:
      - {type: open_end, id: E1, travel: 50 mm}
      - {type: straight, id: S1, length: 10, cover: 937.5 mm}
      - {type: reducer, id: R1, pipe: {dn: 65}}
      - {type: straight, id: S2, length: 40, cover: 930 mm}
      - {type: reducer, id: R2, pipe: {dn: 80}}
      - {type: straight, id: S3, length: 40, cover: 920 mm}
      - {type: reducer, id: R3, pipe: {dn: 100}}
      - {type: straight, id: S4, length: 15, cover: 900 mm}
      - {type: open_end, id: E2, travel: 50 mm}
