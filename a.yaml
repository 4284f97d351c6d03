design_format: 1
pipelines:
  - id: main
    system: singel
    pipe: {dn: 100, wall: -3 mm}
    cover: 0.7
    temperature: {supply: 5 m, retrun: 60}
    pressure: {operating: 1600 MPa}
    season: zima
    route:
      - {type: anchor}
      - {type: straight}
      - {type: bend, angle: [1], pads: {before: {layers: x}}}
      - {length: 3}
      - {type: tee, branch: nic}
detection: {sections: [{id: a, pipelines: [foo, main/X..Y], paired_with: q}]}
