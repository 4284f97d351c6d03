# Rings, further sources, shut valves and what a branch gets.
rule_format: 1
pack: flow
source: This checker, heat and flow
example_base: ../examples/ring.yaml
rules:
  - id: consumer-connected
    title: No shut valve cuts off a flow
    clause: Rings and valves
    for: pipeline
    when: has_flow and has_shut_valve and medium == 'water'
    check: hydraulics.cut_off == ''
    message: A flow is stated at {hydraulics.cut_off}, but shut valves block every path to this place.
    fix: open a valve, or state a flow of 0 kg/s.
    why: >-
      The network is solved without the part that is cut off. So the other results do not include the load of this
      part.
    examples:
      pass:
        - pipelines: [{id: main, route: [{id: V1, shut: true}]}]
      fail:
        - pipelines: [{id: main, route: [{id: V1, shut: true}, {id: V2, shut: true}]}]

  - id: consumer-return
    title: A consumer's return is not warmer than the supply
    clause: The return
    for: consumer
    when: given(return_temperature)
    at: return_temperature
    check: return_temperature <= temperature.supply
    message: The consumer's return temperature is {actual}; the supply temperature is {limit}.
    fix: correct the consumer's `return_temperature`.
    why: A consumer can only cool the water.
    examples:
      pass:
        - pipelines: [{id: house, route: [&pipe {type: straight, length: 9}, {type: consumer, return_temperature: 70}]}]
      fail:
        - pipelines: [{id: house, route: [*pipe, {type: consumer, return_temperature: 95}]}]

  - id: source-surplus
    title: Further sources feed no more than is drawn
    clause: Further sources
    for: pipeline
    when: has_further_source and not is_branch
    check: hydraulics.held_flow >= 0 kg/s
    message: The further sources feed {excess} more than the consumers draw.
    fix: >-
      lower the `flow` of the further sources. Or start the network at the larger plant, so that this plant holds the
      pressure.
    why: >-
      The source at the start of the network only adds the flow that is missing. This source cannot take supply water
      back.
    examples:
      pass:
        - pipelines: &fed [{id: main, route: [{id: P, flow: {mass: 3 kg/s}}]}]
      fail:
        - pipelines: [{id: main, route: [{id: P, flow: {mass: 30 kg/s}}]}]

  - id: source-temperature
    title: No source feeds hotter than the pipe is designed for
    clause: Further sources
    for: pipeline
    when: has_further_source and has_flow
    limits: {rounding: 0.01 K}
    check: hydraulics.highest_temperature <= temperature.supply + rounding
    message: >-
      A further source feeds this pipeline with water at {actual}; the pipeline is designed for {temperature.supply}.
    fix: lower the source's `supply_temperature`, or design this pipeline for {hydraulics.highest_temperature:°C up}.
    why: Expansion, stress and the insulation are all checked at the pipeline's own supply temperature.
    examples:
      pass: [pipelines: *fed]
      fail:
        - pipelines: [{id: main, route: [{id: P, flow: {mass: 3 kg/s}, supply_temperature: 120}]}]

  - id: branch-head
    title: A branch works with the head that it states
    clause: Pressures of a branch
    for: pipeline
    when: has_own_head and has_flow and has_return and hydraulics.is_fed_one_way
    at: pressure.pump_head
    check: hydraulics.inlet_head <= pressure.pump_head
    unit: kPa
    message: The branch and its consumers need a head of {actual} at the start of the branch; the design states {limit}.
    fix: "{size_for_head(pressure.pump_head)} Or raise the branch's `pump_head` by {excess}."
    why: A controller at the tee, or the contract with the owner of the main, limits the head that the branch gets.
    examples:
      pass:
        - pipelines: [{id: house, pressure: {pump_head: 150 kPa}}]
      fail:
        - pipelines: [{id: house, pressure: {pump_head: 50 kPa}}]

  - id: ring-outage
    title: Each consumer is served with one stretch of a ring shut
    clause: Outages
    for: pipeline
    when: not is_branch and (states_outage_load or load > 0 %) and has_rings
    at: requirements.load_in_outage
    limits: {load: 0 %, own_stretch: 5 m}
    let:
      share: max(load, outage_load)
      case: outage(share, own_stretch)
    check: case.head_needed <= hydraulics.source_head
    message: "{case.head_case} needs a head of {actual} at {share} of the loads; the source gives {limit}."
    fix: for this outage, {size_for_outage(share, own_stretch, hydraulics.source_head)} Or raise the head by {excess}.
    also:
      - check: case.cut_off_count <= 0
        message: "These consumers get no supply when their own stretch is shut: {case.cut_off}."
        fix: >-
          put a valve on each side of each such consumer, at most {own_stretch} apart. Or feed the consumer from a
          tee.
      - when: case.head_needed <= hydraulics.source_head
        check: case.pressure_delivered >= case.pressure_needed
        message: "{case.pressure_case} gets {actual} at {share} of the loads, and needs {limit}."
        fix: use larger pipe on the other path round the ring, or raise the inlet pressure by {excess}.
      - when: has_further_source
        check: case.pressure_reached <= case.pressure_allowed
        message: >-
          {case.high_pressure_case} gets {actual} from a further source; the pipe there is designed for {limit}.
        fix: &feeding use larger pipe on the other path from the further source, or lower the flow of this source.
      - when: has_further_source
        check: pressure.operating - hydraulics.source_head + case.return_rise >= case.return_needed
        unit: MPa
        message: "{case.return_case} has {actual} in the return. Below {limit}, the water boils or air is drawn in."
        fix: *feeding
      - when: case.serves_any
        check: case.temperature_delivered >= case.temperature_needed
        message: "{case.temperature_case} gets {actual} at {share} of the loads, and needs {limit}."
        fix: raise the supply temperature by {excess}, or improve the insulation on the other path round the ring.
    why: A ring is built so that a repair leaves nobody without heat.
    basis: interpreted
    basis_note: We assume a valve in each arm of a fork. We also assume that a shut valve on a ring is opened.
    examples:
      pass:
        - defaults: {requirements: {load_in_outage: 50 %}}
      fail:
        - defaults: {requirements: {load_in_outage: 100 %}, pressure: {pump_head: 130 kPa}}

figures:
  - id: source-flow
    title: Flow that a source feeds
    for: source
    value: mass_flow
  - id: source-head
    title: Pump head needed
    total: true
    for: source
    value: head
