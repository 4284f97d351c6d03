# A main with a valve shaft and a bridge. The manual's method cannot tell which end takes the bridge's
# growth, so the beam model decides that run. It passes with nothing unchecked.
design_format: 1
project: {name: River crossing, location: Martin}

defaults:
  system: single
  # The bridge is enclosed and kept at 10 °C. In open air of 0 °C or less, the design fails.
  temperature: {supply: 110, return: 60, minimum: 10, installation: 10, air: 10}
  pressure: {operating: 1.6 MPa, test: 2.4 MPa}
  welds_radiographed: 100 %
  laying: {method: no_preheat}
  leak_detection: true
  trench: {centre_spacing: 400 mm, gap: 150 mm, wall_distance: 350 mm, depth: 1.2 m}

pipelines:
  - id: main
    pipe: {dn: 150, insulation_class: 1}
    cover: 0.8 m
    route:
      - {type: anchor, id: A1, calculation: Structural calculation K1}
      - {type: straight, id: S1, length: 22}
      - {type: wall_entry, id: W1, travel: 40 mm}
      - {type: straight, id: S2, length: 1.5, placement: channel}
      - {type: valve, id: V1}
      - {type: straight, id: S3, length: 1.5, placement: channel}
      - {type: wall_entry, id: W2, travel: 40 mm}
      - {type: straight, id: S4, length: 15}
      - type: bend
        id: B1
        angle: 90
        turn: left
        pads: {before: {length: 6 m, layers: [cushion]}, after: {length: 6 m, layers: [cushion]}}
      - {type: straight, id: S5, length: 14}
      - {type: straight, id: S6, length: 36, placement: above_ground, supports: {spacing: 4 m, clamp_width: 200 mm}}
      - {type: straight, id: S7, length: 15}
      - type: bend
        id: B2
        angle: 90
        turn: right
        pads: {before: {length: 2 m, layers: [profile]}, after: {length: 6 m, layers: [cushion]}}
      - {type: straight, id: S8, length: 8}
      - {type: wall_entry, id: W3, travel: 20 mm}
