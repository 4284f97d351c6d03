design_format: 1
defaults: {system: single, cover: 0.8 m, temperature: {supply: 130, return: 70, installation: 10, minimum: 10}, pressure: {operating: 1.6 MPa}, laying: {method: no_preheat}, welds_radiographed: 100 %}
pipelines:
  - id: main
    pipe: {dn: 100, insulation_class: 1}
    route:
      - {type: anchor, id: A1}
      - {type: straight, length: 90}
      - {type: bend, angle: 90, turn: left}
      - {type: straight, length: 20}
      - {type: tee, id: T1, branch: b, style: in_plane}
      - {type: straight, length: 20}
      - {type: bend, angle: 12, turn: up}
      - {type: straight, length: 1}
      - {type: bend, angle: 12, turn: up}
      - {type: straight, length: 20}
      - {type: wall_entry}
  - id: b
    pipe: {dn: 50, insulation_class: 1}
    placement: channel
    route: [{type: straight, length: 30}]
  - id: c
    system: spiro
    pipe: {dn: 50, insulation_class: 1}
    route: [{type: anchor},{type: straight, length: 30},{type: bend, angle: 90},{type: straight, length: 30}]
