rule_format: 1
pack: preheat
source: Wehotherm design manual 6/2014
method: manual
maker: wehotherm
example_base: ../examples/l-bend.yaml
rules:
  - id: preheat-range
    title: Temperature range of preheated pipe
    clause: "1.10"
    for: pipeline
    when: &preheated_steel (is_held or given(laying.method)) and preheated and material == 'steel'
    let:
      heating: &heating temperature_allowance(allowable_stress, compression_weld_factor(welds_radiographed))
      cooling: &cooling temperature_allowance(allowable_stress, tension_weld_factor(welds_radiographed))
    derivations: {temperature_range: temperature.supply - lowest_temperature}
    check: temperature_range < heating + cooling
    message: The temperature range is {actual}; with these welds, the range must stay below {limit}.
    fix: >-
      lower the temperature range by {excess}{', radiograph more welds' if welds_radiographed < 100 % else ''}, or use
      expansion bends without preheating.
    why: Preheating splits the temperature range into a rise and a fall. The steel must withstand both.
    examples:
      pass:
        - &preheated
          defaults: {laying: {method: preheat, preheat_temperature: 70, start_temperature: 10, protocol: true}}
      fail:
        - defaults: {laying: {method: preheat}, temperature: {supply: 140}}

  - id: preheat-heating
    title: Rise above the preheat temperature
    clause: "1.10"
    for: pipeline
    when: *preheated_steel
    let: &allowances
      heating: *heating
      cooling: *cooling
    check: temperature.supply - laying.preheat_temperature < heating
    message: The supply is {actual} above the preheat temperature; the difference must stay below {limit}.
    fix: raise the preheat temperature by {excess}, or lower the supply temperature by the same amount.
    sets: &midway
      - key: laying.preheat_temperature
        when: temperature_range < heating + cooling
        value: >-
          min(max((temperature.supply + lowest_temperature) / 2, temperature.supply - heating + 1 K),
          lowest_temperature + cooling - 1 K)
        step: 1 °C
    why: The rise compresses the blocked part of the pipe.
    examples:
      pass: [*preheated]
      fail:
        - defaults: {laying: {method: preheat, preheat_temperature: 60}}

  - id: preheat-cooling
    title: Fall below the preheat temperature
    clause: "1.10"
    for: pipeline
    when: *preheated_steel
    let: *allowances
    check: laying.preheat_temperature - lowest_temperature < cooling
    message: >-
      The pipe cools {actual} below the preheat temperature. With {welds_radiographed} of welds radiographed, the
      difference must stay below {limit}.
    fix: lower the preheat temperature by {excess}{', or radiograph more welds' if welds_radiographed < 100 % else ''}.
    sets: *midway
    why: >-
      At every shutdown, the pipe cools to its installation temperature. The blocked part is then in tension. Less
      tension is allowed in untested welds.
    basis: interpreted
    basis_note: The manual gives no weld factor for exactly 10 % radiographed. We use the lower factor.
    examples:
      pass: [*preheated]
      fail:
        - defaults: {laying: {method: preheat, preheat_temperature: 70}, welds_radiographed: 20 %}
        - defaults: {laying: {method: preheat, preheat_temperature: 90}, temperature: {minimum: 50}}

  - id: preheat-elongation
    title: Room to lengthen on preheating
    maker: any
    clause: "1.10"
    for: restrained_run
    when: preheated
    check: has_one_time_compensator or laying.technique == 'anchors_cast_hot'
    message: The run from {ends} lies between fixed points, so preheating cannot lengthen it.
    fix: >-
      add a one-time compensator, or cast the anchors hot with `technique: anchors_cast_hot`.
    why: Preheating relieves no stress unless the pipe really grows before it is fixed.
    examples:
      pass:
        - defaults: {laying: {method: preheat, technique: anchors_cast_hot}}
          pipelines: &restrained [{id: main, route: [{type: anchor}, {type: straight, length: 80}, {type: anchor}]}]
      fail:
        - defaults: {laying: {method: preheat, technique: backfill_hot}}
          pipelines: *restrained

  - id: compensator-spacing
    title: Pipe that slides towards a one-time compensator
    maker: any
    source: This checker, makers
    clause: one-time compensators
    for: one_time_compensator
    when: not by_manual and preheated and material == 'steel'
    limits: {most: 190 MPa}
    let:
      held_back: min(friction_stress, thermal_stress('steel', max(preheat_change, 0 K)))
    check: thermal_stress('steel', max(temperature.supply - laying.preheat_temperature, 0 K)) + held_back <= most
    message: In a filled trench, the stress furthest from the compensator is {actual}; at most {limit} is allowed.
    fix: >-
      put the compensators nearer together, or raise the preheat temperature. If the trench stays open, record this in
      a waiver.
    why: Friction holds the pipe back while it is preheated, so only the pipe near a compensator loses its stress.
    basis: interpreted
    basis_note: We assume that the trench is filled before preheating. The limit is the same as in `beam-axial-stress`.
    examples:
      pass:
        - defaults: &filled {maker: generic, pipe: {wall: 3.6}, laying: {method: preheat, preheat_temperature: 70, start_temperature: 10}}
          pipelines: [{id: main, route: [{type: anchor}, {type: straight, length: 15}, {type: one_time_compensator},
            {type: straight, length: 15}, {type: anchor}]}]
      fail:
        - defaults: *filled
          pipelines: [{id: main, route: [{type: anchor}, {type: straight, length: 15}, {type: one_time_compensator},
            {type: straight, length: 100}, {type: anchor}]}]

  - id: preheat-protocol
    title: Protocol of the preheating
    maker: any
    clause: "1.10"
    for: pipeline
    when: (is_held or given(laying.method)) and preheated
    check: laying.protocol
    if_missing: warning
    message: No protocol of the preheating is planned.
    fix: "plan to record both temperatures and the elongation reached. Then set `laying.protocol: true`."
    why: Once the trench is filled, only the record shows that the pipe was fixed at its full length.
    examples:
      pass: [*preheated]
      fail:
        - defaults: {laying: {method: preheat, protocol: false}}

figures:
  - id: preheat-recommended
    title: Recommended preheat temperature
    total: true
    for: pipeline
    when: preheated
    value: (temperature.supply + lowest_temperature) / 2
  - id: preheat-elongation-needed
    title: Elongation to reach on preheating
    for: run
    when: preheated
    value: free_expansion(material, length, preheat_change)
