# Twenty conditions of a heat utility. The config beside this file has the catalogue of 9 and the cover of 10.
rule_format: 1
pack: utility
source: Technical conditions of the utility
example_base: street.yaml
fields:
  - {name: x-tag, for: valve, type: text, help: The utility's tag of the valve.}
  - {name: x-steel, for: pipeline, type: choice, choices: [P235GH, P235TR1, P265GH, P355NH], help: The grade of the carrier pipe.}
  - {name: x-authorisation, for: project, type: text, help: The designer's authorisation number.}
  - {name: x-tape-height, for: trench, type: number, unit: mm, range: [0, 1000], help: From the casing up to the warning tape.}
neighbour_kinds:
  tree: The trunk of a tree.
rules:
  - id: utility-branch-valve
    title: A valve at the start of a branch
    clause: "1"
    for: pipeline
    when: is_branch
    limits: {reach: 5 m}
    check: count(near('valve', reach)) > 0
    message: The branch has no valve within {reach} of its tee.
    fix: put a valve within {reach} of the tee.
    examples:
      pass: [{}]
      fail:
        - pipelines: [{id: house, route: [{id: S1, length: 6}]}]

  - id: utility-vent
    title: A vent at each high point
    clause: "2"
    for: high_point
    limits: {reach: 2 m}
    check: count(near('vent', reach)) > 0
    message: The high point at chainage {chainage:m 1} has no vent within {reach}.
    fix: put a vent there.
    examples:
      pass: [{}]
      fail:
        - pipelines: [{id: main, route: [{id: V1, type: drain}]}]

  - id: utility-drain
    title: A drain at each low point
    clause: "2"
    for: low_point
    limits: {reach: 2 m}
    check: count(near('drain', reach)) > 0
    message: The low point at chainage {chainage:m 1} has no drain within {reach}.
    fix: put a drain there.
    examples:
      pass: [{pipelines: [{id: main, route: [{id: S1, rise: -0.1 m}, {id: S2, rise: -0.1 m}, {id: V1, type: drain}, {id: S3, rise: 0.1 m}]}]}]
      fail:
        - pipelines: [{id: main, route: [{id: S1, rise: -0.1 m}]}]

  - id: utility-section-length
    title: Pipe between two section valves
    clause: "3"
    for: element
    when: not is_branch and (type == 'valve' or not given(next('element')))
    limits: {longest: 300 m}
    let:
      section: distance(previous('valve')) if given(previous('valve')) else chainage
    check: section <= longest
    message: The main runs {actual} without a valve up to here; at most {limit} is allowed.
    fix: put another valve into that section.
    examples:
      pass: [{}]
      fail:
        - pipelines: [{id: main, route: [{id: S3, length: 290}]}]

  - id: utility-joint-at-crossing
    title: No casing joint beside a crossing
    clause: "4"
    for: neighbour
    when: layout == 'crossing'
    limits: {reach: 1 m}
    check: count(near('joint', reach)) == 0
    message: A casing joint lies within {reach} of {id}.
    fix: move the joint.
    examples:
      pass: [{}]
      fail:
        - pipelines: [{id: main, route: [{id: S1, joints: [3.8]}]}]
      unchecked:
        - pipelines: [{id: main, route: [{id: S1, joints: }]}]

  - id: utility-valve-tag
    title: A valve has a tag
    clause: "5"
    for: valve
    check: matches(x_tag, 'UA-[0-9]{4}')
    message: The tag {x_tag} is not of the form UA-0123.
    fix: ask the utility for a tag.
    examples:
      pass: [{}]
      fail:
        - pipelines: [{id: house, route: [{id: U1, x-tag: UA-01234}]}]
      unchecked:
        - pipelines: [{id: house, route: [{id: U1, x-tag: }]}]

  - id: utility-steel
    title: The grade of the steel
    clause: "6"
    for: pipeline
    when: material == 'steel'
    check: x_steel == 'P235GH'
    message: The pipe is of {x_steel}; only P235GH is allowed.
    fix: order P235GH.
    examples:
      pass: [{}]
      fail:
        - pipelines: [{id: house, x-steel: P235TR1}]

  - id: utility-mill-street
    title: Cover in Mill Street
    clause: "7"
    for: straight
    when: buried and in_zone('Mill Street')
    limits: {minimum: 1.2 m}
    check: cover_in('Mill Street') >= minimum
    message: In Mill Street the cover is {actual}; at least {limit} is needed.
    fix: lay the pipe {excess} deeper there.
    examples:
      pass: [{}]
      fail:
        - pipelines: [{id: main, route: [{id: S1, cover_end: 1.1 m}]}]
      unchecked:
        - zones: [{name: Mill St, pipeline: main}]

  - id: utility-authorisation
    title: The designer is authorised
    clause: "8"
    for: project
    check: matches(x_authorisation, '[0-9]{7}')
    message: "{x_authorisation} is no authorisation number, which has seven digits."
    fix: correct it.
    examples:
      pass: [{}]
      fail:
        - project: {x-authorisation: none}
      unchecked:
        - project: {x-authorisation: }

  - id: utility-wall
    title: No wall is thinner than in the utility's catalogue
    clause: "9"
    for: section
    check: pipe.wall >= pipe.listed_wall
    message: The wall is {actual}; the utility's catalogue has {limit}.
    fix: remove `wall`, so that the catalogue gives it.
    examples:
      pass: [{}]
      fail:
        - pipelines: [{id: main, pipe: {wall: 3.2}}]

  - id: utility-insulation
    title: The class of the insulation
    clause: "11"
    for: section
    when: system in ['single', 'twin']
    limits: {least: 2}
    check: pipe.insulation_class >= least
    message: The insulation is of class {actual}; at least {limit} is needed.
    fix: use class {least}.
    examples:
      pass: [{}]
      fail:
        - pipelines: [{id: house, pipe: {insulation_class: 1}}]

  - id: utility-rating
    title: The rating of valves and compensators
    clause: "12"
    for: pipeline
    when: count(on_pipeline('valve', 'bellows', 'one_time_compensator')) > 0
    limits: {least: 2.5 MPa}
    check: pressure.rating >= least
    message: Its fittings are rated for {actual}; at least {limit} is needed.
    fix: order PN 25.
    examples:
      pass: [{}]
      fail:
        - pipelines: [{id: house, pressure: {rating: 1.6 MPa}}]

  - id: utility-bellows
    title: No bellows is buried
    clause: "13"
    for: bellows
    check: not buried
    message: The bellows lies in the soil.
    fix: put it into a shaft, or use an expansion bend.
    examples:
      pass: [{pipelines: [{id: house, placement: channel, route: [{id: U1, type: bellows, x-tag: }]}]}]
      fail:
        - pipelines: [{id: house, route: [{id: U1, type: bellows, x-tag: }]}]

  - id: utility-test-pressure
    title: The test pressure
    clause: "14"
    for: pipeline
    limits: {factor: 1.3}
    check: pressure.test >= factor * pressure.operating
    message: The test pressure is {actual}; at least {limit} is needed.
    fix: test at {limit} or more.
    examples:
      pass: [{}]
      fail:
        - defaults: {pressure: {test: 2 MPa}}

  - id: utility-gradient
    title: The loss of pressure by friction
    clause: "15"
    for: pipeline
    limits: {in_mains: 100 Pa/m, in_branches: 200 Pa/m}
    check: hydraulics.gradient <= (in_branches if is_branch else in_mains)
    message: Friction takes {actual}; at most {limit} is allowed.
    fix: use a larger pipe.
    examples:
      pass: [{}]
      fail:
        - pipelines: [{id: main, flow: {heat_load: 2 MW}}]

  - id: utility-slope
    title: Every straight slopes
    clause: "16"
    for: straight
    limits: {least: 0.3 %}
    check: abs(rise) / length >= least
    unit: "%"
    message: The straight slopes by {actual}; at least {limit} is needed.
    fix: give it more `rise`.
    examples:
      pass: [{}]
      fail:
        - pipelines: [{id: house, route: [{id: S2, rise: 0 m}]}]

  - id: utility-valve-in-road
    title: No valve under a carriageway
    clause: "17"
    for: valve
    check: not any(given(one.traffic) for one in adjoining)
    message: The valve lies under a carriageway.
    fix: move it into the pavement or the verge.
    examples:
      pass: [{}]
      fail:
        - pipelines: [{id: house, route: [{id: S2, traffic: {axle_load: 10, pavement: 100 mm}}]}]

  - id: utility-tee-spacing
    title: Two tees lie apart
    clause: "18"
    for: tee
    when: not is_branch and given(previous('tee'))
    limits: {least: 3 m}
    check: distance(previous('tee')) >= least
    message: The tee lies {actual} behind {previous('tee').id}; at least {limit} is needed.
    fix: move it {excess} further.
    examples:
      pass: [{pipelines: [{id: main, pipe: {dn: 100}, route: [&start {type: anchor}, &long {type: straight, length: 9}, &first {type: tee, branch: a},
          *long, &second {type: tee, branch: b}, *long, *start]},
          &a {id: a, pipe: &small {dn: 40}, route: [*long, *start]}, &b {id: b, pipe: *small, route: [*long, *start]}]}]
      fail:
        - pipelines: [{id: main, pipe: {dn: 100}, route: [*start, *long, *first, {type: straight, length: 2}, *second, *long, *start]}, *a, *b]

  - id: utility-tree
    title: The distance to trees
    clause: "19"
    for: neighbour
    when: kind == 'tree'
    limits: {least: 2.5 m}
    check: clearance >= least
    message: The trunk of {id} stands {actual} from the pipe; at least {limit} is needed.
    fix: move the route {excess} away.
    examples:
      pass: [{}]
      fail:
        - pipelines: [{id: main, route: [{id: S3, neighbours: [{id: lime, clearance: 2 m}]}]}]

  - id: utility-tape
    title: A warning tape over buried pipe
    clause: "20"
    for: pipeline
    when: buried
    limits: {height: 200 mm}
    check: trench.x_tape_height == height
    message: The warning tape lies {actual} over the pipe, and not {limit}.
    fix: lay it {height} over the casing.
    examples:
      pass: [{}]
      fail:
        - defaults: {trench: {x-tape-height: 50 mm}}
      unchecked:
        - defaults: {trench: {x-tape-height: }}
