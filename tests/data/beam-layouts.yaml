# Layouts for which tools/opensees_figures.py writes beam-figures.json. Lengths are in m, and pipes in mm.
# The pipe is heated from 10 °C to 130 °C, in soil of 1800 kg/m³, 0.4 and 32.5°.
x-pipes:
  - &dn150 {outside_diameter: 168.3, wall: 4.0, casing_diameter: 250}
  - &dn100 {outside_diameter: 114.3, wall: 3.6, casing_diameter: 200}
  - &dn50 {outside_diameter: 60.3, wall: 2.9, casing_diameter: 125}
x-ends: [&anchor {type: anchor, id: A}, &far {type: anchor, id: Z}, &wall {type: wall_entry, id: W}]

padded-l:
  - id: main
    pipe: *dn100
    cover: 0.7 m
    route:
      - *anchor
      - {type: straight, length: 50}
      - {type: bend, id: B, angle: 90, turn: left,
         pads: {before: {length: 1.6, layers: [profile]}, after: {length: 4.8, layers: [profile, cushion]}}}
      - {type: straight, length: 6}
      - *wall

bare-z:
  - id: main
    pipe: *dn150
    cover: 0.9 m
    route: [*anchor, {type: straight, length: 35}, {type: bend, id: B1, angle: 60, turn: left}, {type: straight, length: 9},
            {type: bend, id: B2, angle: 60, turn: right}, {type: straight, length: 45}, *far]

padded-step-and-corner:
  - id: main
    pipe: *dn100
    cover: 1.1 m
    route:
      - *anchor
      - {type: straight, length: 30}
      - {type: bend, id: B1, angle: 45, turn: down, pads: {before: &pad {length: 1.5, layers: [cushion]}, after: *pad}}
      - {type: straight, length: 2}
      - {type: bend, id: B2, angle: 45, turn: up}
      - {type: straight, length: 1.5}
      - {type: bend, id: B3, angle: 90, turn: right, pads: {before: {length: 1.2, layers: [profile]}}}
      - {type: straight, length: 25}
      - *wall

elevated-tees:
  - id: main
    pipe: *dn150
    cover: 1.0 m
    route:
      - *anchor
      - {type: straight, length: 15}
      - {type: tee, id: T1, branch: house, style: elevated, side: left, pads: &tee {length: 3, layers: [profile]}}
      - {type: straight, length: 10}
      - {type: tee, id: T2, branch: school, style: elevated, side: right}
      - {type: straight, length: 15}
      - *wall
  - id: house
    pipe: *dn50
    cover: 0.7 m
    route: [{type: straight, length: 5}, {type: bend, id: B, angle: 90, turn: right}, {type: straight, length: 12}, *wall]
  - id: school
    pipe: *dn100
    cover: 0.7 m
    route:
      - {type: straight, length: 8}
      - {type: tee, id: T, branch: shed, style: in_plane, side: left}
      - {type: straight, length: 6}
      - *far
  - {id: shed, pipe: *dn50, cover: 0.7 m, route: [{type: straight, length: 7}, *wall]}

parallel-tee:
  - id: main
    pipe: *dn150
    cover: 1.0 m
    route:
      - *anchor
      - {type: straight, length: 22}
      - {type: tee, id: T, branch: house, style: parallel, side: right, offset: 0.6 m, pads: {length: 1.5, layers: [profile]}}
      - {type: straight, length: 14}
      - *wall
  - id: house
    pipe: *dn50
    cover: 0.7 m
    route: [{type: straight, length: 2}, {type: bend, id: B, angle: 90, turn: right}, {type: straight, length: 10}, *far]

tie-in:
  - id: main
    pipe: *dn50
    cover: 0.7 m
    route:
      - {type: tie_in, id: T, style: elevated, side: left, movement: 20 mm, pads: *tee,
         main: {outside_diameter: 168.3, wall: 4.0, casing_diameter: 250, cover: 1.0 m}}
      - {type: straight, length: 4}
      - {type: bend, id: B, angle: 90, turn: left}
      - {type: straight, length: 14}
      - *far

ring:
  - id: main
    pipe: *dn150
    cover: 0.7 m
    route:
      - *anchor
      - {type: straight, length: 8}
      - {type: tee, id: T1, branch: loop, style: in_plane, side: left}
      - {type: straight, length: 20}
      - {type: tee, id: T2, branch: house, style: in_plane, side: right}
      - {type: straight, length: 15}
      - *wall
  - id: loop
    pipe: *dn150
    cover: 0.7 m
    closes_ring_at: main/T2
    route: [{type: straight, length: 12}, {type: bend, id: B1, angle: 90, turn: right, pads: {before: *pad, after: *pad}},
            {type: straight, length: 20}, {type: bend, id: B2, angle: 90, turn: right}, {type: straight, length: 12}]
  - {id: house, pipe: *dn150, cover: 0.7 m, route: [{type: straight, length: 7}, *wall]}
