# Rules that walk neighbours and lists, for `python -m benchmarks --only walking`.
rule_format: 1
pack: walking
source: Benchmark
rules:
  - id: walking-previous
    title: Bends lie apart
    clause: "1"
    for: bend
    when: given(previous('bend'))
    check: distance(previous('bend')) >= 5 m
    message: The last bend lies {actual} away.
    fix: move it.
  - id: walking-far
    title: Each straight has an end within reach
    clause: "2"
    for: straight
    check: distance(nearest('anchor', 'wall_entry')) <= 10000 km
    message: The nearest lies {actual} away.
    fix: add one.
  - id: walking-near
    title: No crossing lies at a bend
    clause: "3"
    for: neighbour
    check: count(near('bend', 2 m)) == 0
    message: A bend is near.
    fix: move it.
  - id: walking-lists
    title: No straight is the longest by far
    clause: "4"
    for: straight
    check: >-
      length <= 10 * min(one.length for one in on_pipeline('straight'))
      and length <= 10 * min(one.length for one in in_design('straight'))
    message: It is long.
    fix: shorten it.
