# Describe what is built; the checker derives legs, movements and arms.
# `check schema design` prints every key, for completion in an editor.
design_format: 1
project: {name: My connection, location: My town}

defaults:                        # for every pipeline below
  system: single                 # or twin, ppr, spiro, site_insulated
  temperature: {supply: 110, return: 60, minimum: 10, installation: 10}   # °C
  pressure: {operating: 1.6 MPa, test: 2.4 MPa}                           # gauge
  welds_radiographed: 100 %
  laying: {method: no_preheat}   # or preheat, cold
  leak_detection: true           # the pipe carries signal wires

pipelines:
  - id: main
    pipe: {dn: 80, insulation_class: 1}
    cover: 0.8 m                 # top of the casing to the surface; needs its unit
    trench: {centre_spacing: 320 mm, gap: 160 mm, wall_distance: 300 mm, depth: 1.15 m}
    route:                       # starts and ends with anchor, wall_entry or open_end
      - type: anchor
        id: A1
        block: {length: 0.7 m, width: 1.1 m, height: 0.8 m, concrete_strength: 25 MPa,
                plate_cover: 300 mm, rebar_diameter: 12 mm, rebar_cover: 35 mm}
      - type: straight
        id: S1
        length: 30               # m; only a straight has length
        traffic: {axle_load: 11.5, pavement: 100 mm}
        neighbours:              # cables and pipes; leave the key out if there are none
          - {id: K1, kind: power_cable, voltage: 22 kV, layout: crossing, at: 12, clearance: 0.5 m}
      - type: bend
        id: B1
        angle: 90                # the change of direction
        turn: left
        pads:                    # foam on each arm takes the movement of the other side
          before: none
          after: {length: 3.5 m, layers: [profile]}
      - {type: straight, id: S2, length: 5}
      - {type: wall_entry, id: W1, travel: 20 mm}   # what the pipework beyond it takes
