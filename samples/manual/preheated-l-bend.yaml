# Manual 1.10 prints 47 mm and an arm of 5.4 m in service, 94 mm and 11.4 m in the open trench.
# The example gives no trench, blocks or pads, so those are unchecked warnings.
design_format: 1
project: {name: "Preheated L bend"}
defaults:
  system: single
  temperature: {supply: 130, return: 60, minimum: 10, installation: 10}
  pressure: {operating: 1.6 MPa, test: 2.4 MPa}
  welds_radiographed: 100 %
  laying: {method: preheat, preheat_temperature: 70, start_temperature: 10, technique: backfill_hot, protocol: true}
  leak_detection: true
pipelines:
  - id: main
    pipe: {dn: 150, insulation_class: 1}
    cover: 0.675 m
    route:
      - {type: anchor, id: A1}
      - {type: straight, id: S1, length: 65}
      - {type: bend, id: B1, angle: 90, turn: left}
      - {type: straight, id: S2, length: 12}
      - {type: wall_entry, id: W1}
