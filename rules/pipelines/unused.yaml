# What a design states and no other rule takes into account.
rule_format: 1
pack: unused
source: Wehotherm design manual 6/2014
method: manual
example_base: ../examples/l-bend.yaml
rules:
  - id: unused-on-straight
    title: What a straight states is used
    severity: warning
    clause: 1.4, 2.2
    for: straight
    when: typed(supports) if buried else typed(traffic) and not typed(casing_pipe) or typed(slab) or typed(local_soil)
    otherwise: unchecked
    check: not buried
    message: the straight states `supports`, but counts as buried
    fix: set the straight's `placement`, or remove `supports`.
    also:
      - check: buried
        message: the load on pipe that is not buried; its `traffic`, `slab` or `local_soil` is not used
        fix: have the channel or bridge calculated, and record the result in a waiver. Or correct `placement`.
    why: &believed A reviewer assumes that every value in a design was checked.
    examples:
      unchecked:
        - pipelines: [{id: main, route: [{id: S1, supports: {spacing: 15 m}}]}]
        - pipelines: [{id: main, route: [{id: S2, placement: channel, traffic: {axle_load: 11.5}}]}]

  - id: unused-on-bend
    title: What a bend states is used
    severity: warning
    clause: 1.10, 1.11.1
    for: bend
    when: typed(prebent) and prebent and not preheated or typed(radius) and make == 'joint'
    otherwise: unchecked
    check: not typed(radius) or make != 'joint'
    message: a deflected joint has no radius, so `radius` is not used
    fix: remove `radius`, or correct `make`.
    also:
      - when: typed(prebent) and prebent
        check: preheated
        message: the pipeline is not preheated, so `prebent` is not used
        fix: remove `prebent`, or correct `laying.method`.
    why: *believed
    examples:
      unchecked:
        - pipelines: [{id: main, route: [{id: B1, prebent: true}]}]
        - pipelines: [{id: main, route: [{id: B1, angle: 2, make: joint, radius: 5}]}]

  - id: unused-on-tee
    title: What a tee states is used
    severity: warning
    clause: 1.11.4
    for: tee
    when: typed(offset) and given(style) and style != 'parallel'
    otherwise: unchecked
    check: style == 'parallel'
    message: only a parallel tee has an `offset`, and this tee has the style {style}
    fix: remove `offset`, or correct `style`.
    why: *believed
    examples:
      unchecked:
        - pipelines:
            - id: main
              route: [{type: anchor}, {type: straight, length: 5},
                {type: tee, branch: house, style: elevated, side: left, offset: 2 m}, {type: straight, length: 5},
                {type: anchor}]
            - {id: house, route: [{type: straight, length: 3}, {type: wall_entry}]}

  - id: unused-on-neighbour
    title: What a neighbour states is used
    severity: warning
    clause: "1.4"
    for: neighbour
    when: typed(voltage) and kind not in ['power_cable', 'tram_line']
    otherwise: unchecked
    check: kind in ['power_cable', 'tram_line']
    message: only a power cable's `voltage` is used, and this is of the kind {kind}
    fix: remove `voltage`, or correct `kind`.
    why: *believed
    examples:
      unchecked:
        - pipelines: [{id: main, route: [{id: S1, neighbours: [{kind: telecom_cable, voltage: 22 kV}]}]}]

  - id: unused-preheating
    title: The preheating that a pipeline states is used
    severity: warning
    clause: "1.10"
    for: pipeline
    at: laying
    # Where another pipeline is preheated, the keys may come from `defaults`.
    when: (typed(laying.preheat_temperature) or typed(laying.technique)) and not any_preheated
    otherwise: unchecked
    check: any_preheated
    message: the preheating, as `laying.method` is not `preheat`
    fix: correct `laying.method`, or remove `preheat_temperature` and `technique`.
    why: *believed
    examples:
      unchecked:
        - defaults: {laying: {preheat_temperature: 120}}

  - id: unused-pressure
    title: The pressures of site-insulated pipe are used
    severity: warning
    clause: "1.1"
    for: pipeline
    at: pressure
    when: typed(pressure.test) and not typed(pressure.rating) and system == 'site_insulated'
    otherwise: unchecked
    check: typed(pressure.rating)
    message: the test pressure, as site-insulated pipe has no rating of its own
    fix: give `pressure.rating`.
    why: *believed
    examples:
      unchecked:
        - defaults: {system: site_insulated}

  - id: unused-requirement
    title: A requirement fits the medium
    severity: warning
    clause: "1.6"
    for: pipeline
    at: requirements
    when: typed(requirements.dry_steam) and medium != 'steam' or typed(requirements.min_differential_pressure) and not has_return
    otherwise: unchecked
    check: not typed(requirements.dry_steam) or medium == 'steam'
    message: "`dry_steam`, as the medium is {medium}"
    fix: remove `dry_steam`, or correct `medium`.
    also:
      - check: not typed(requirements.min_differential_pressure) or has_return
        message: the differential pressure, as the pipeline has no return of water
        fix: give `temperature.return` and two `pipes`, or require `min_end_pressure` instead.
    why: *believed
    examples:
      unchecked:
        - defaults: {requirements: {dry_steam: true}}
        - defaults: {pipes: 1, requirements: {min_differential_pressure: 50 kPa}}

  - id: unused-return
    title: The stated return pressure or pump head is used
    severity: warning
    clause: "1.6"
    for: pipeline
    at: pressure
    when: >-
      (typed(pressure.return) or typed(pressure.pump_head)) and not is_branch and not has_return
      or has_own_return_pressure or has_own_head and not (has_flow and has_return and hydraulics.is_fed_one_way)
    otherwise: unchecked
    check: is_branch or has_return
    message: the return pressure or pump head, which count only at a root that carries water in two pipes
    fix: state the value on the pipeline that starts at the source. Give this pipeline a `temperature.return` too.
    also:
      - check: not has_own_return_pressure
        message: the return pressure of a branch, which follows from that at the source and from its height
        fix: remove the branch's return pressure. Or set `pump_head` to the head that the branch gets at its tee.
      - check: not has_own_head
        message: the pump head of a branch, which counts only where a pair of pipes takes all its flow from its tee
        fix: remove `pump_head`, or state the branch's `flow`.
    why: *believed
    examples:
      unchecked:
        - defaults: {pipes: 1, pressure: {pump_head: 200 kPa}}

  - id: unused-outage
    title: The load in an outage is checked
    severity: warning
    clause: "1.6"
    for: pipeline
    at: requirements
    when: not is_branch and not has_rings and states_outage_load
    otherwise: unchecked
    check: has_rings
    message: "`load_in_outage`, as the network has no ring"
    fix: name the ring's joint in `closes_ring_at`, or remove the requirement.
    why: *believed
    examples:
      unchecked:
        - defaults: {requirements: {load_in_outage: 70 %}}

  - id: unused-on-consumer
    title: What a consumer needs is checked
    severity: warning
    clause: "1.6"
    for: consumer
    when: typed(min_differential_pressure) and not has_return
    otherwise: unchecked
    check: has_return
    message: the differential pressure, as the pipeline has no return of water
    fix: give `temperature.return` and two `pipes`, or require `min_end_pressure` instead.
    why: *believed
    examples:
      unchecked:
        - pipelines: [{id: main, pipes: 1, route: [{type: anchor}, {type: straight, length: 9},
            {type: consumer, min_differential_pressure: 50 kPa}, {type: wall_entry}]}]

figures:
  - id: left-to-reviewer
    title: Left to the reviewer
    caveat: true
    for: pipeline
    when: is_held and not is_branch
    value: "'the steel grade, fatigue without `load_cycles`, and the work on site, in the whole network'"
    detail: true
