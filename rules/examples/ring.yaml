# The design that examples about rings and sources start from.
design_format: 1
defaults:
  system: site_insulated
  placement: channel
  pipe: {dn: 80, insulation_thickness: 50, insulation_conductivity: 0.04}
  temperature: {supply: 90, return: 60, minimum: 10, installation: 10, ground: 15}
  pressure: {operating: 1 MPa}
  requirements: {min_differential_pressure: 80 kPa}
pipelines:
  - id: main
    route:
      - {type: straight, id: S1, length: 20}
      - {type: tee, id: T1, branch: ring, style: in_plane, side: left}
      - {type: valve, id: V1}
      - {type: straight, id: S2, length: 300}
      - {type: tee, id: T2, branch: house, style: in_plane, side: right}
      - {type: straight, id: S3, length: 5}
      - {type: bend, id: B1, angle: 90, turn: left}
      - {type: straight, id: S4, length: 200}
      - {type: source, id: P, flow: {mass: 0 kg/s}}
      - {type: valve, id: V2}
      - {type: open_end, id: E}
  - id: ring
    closes_ring_at: main/E
    route:
      - {type: straight, id: S1, length: 200}
      - {type: bend, id: B1, angle: 90, turn: right}
      - {type: straight, id: S2, length: 305}
  - id: house
    flow: {mass: 8 kg/s}
    route: [{type: straight, id: S1, length: 20}]
