# Manual 4.8 prints a friction length of 7.6 m, and 22 mm from a table that we lack; the formula gives 34 mm.
# The example gives no trench or pads, so those are unchecked warnings.
design_format: 1
project: {name: "PP-R L bend"}
defaults:
  system: ppr
  temperature: {supply: 70, return: 55, minimum: 10, installation: 10}
  pressure: {operating: 0.6 MPa, test: 0.9 MPa}
  welds_radiographed: 100 %
  laying: {method: no_preheat}
  leak_detection: true
pipelines:
  - id: main
    pipe: {outside_diameter: 90}
    cover: 0.82 m
    route:
      - {type: anchor, id: A1, calculation: by the designer}  # the manual has no block for PP-R
      - {type: straight, id: S1, length: 20}
      - {type: bend, id: B1, angle: 90, turn: left}
      - {type: straight, id: S2, length: 2}
      - {type: wall_entry, id: W1, travel: 10 mm}
