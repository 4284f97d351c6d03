rule_format: 1
pack: flow
source: Zdravotní technika a vzduchotechnika 2 (1959), no. 5
example_base: ../examples/tee.yaml
rules:
  - id: end-temperature
    title: Temperature at the end of a pipeline
    clause: V. Mach
    for: pipeline
    when: typed(requirements.min_end_temperature) and (not is_branch and not has_rings or hydraulics.serves)
    at: requirements.min_end_temperature
    check: hydraulics.end_temperature >= requirements.min_end_temperature
    message: The supply reaches {hydraulics.coldest_delivery} at {actual}; at least {limit} is required.
    fix: raise the supply temperature by {excess}, insulate better, or increase the flow.
    why: A consumer cannot get its heat if the supply water has cooled on the way.
    examples:
      pass:
        - defaults: {requirements: {min_end_temperature: 115}}
      fail:
        - pipelines: [{id: house, flow: {mass: 10 kg/h}, requirements: {min_end_temperature: 115}}]

  - id: end-pressure
    title: Pressure at the end of a pipeline
    clause: V. Mach
    for: pipeline
    when: typed(requirements.min_end_pressure)
    at: requirements.min_end_pressure
    check: hydraulics.end_pressure >= requirements.min_end_pressure
    message: The supply reaches {hydraulics.weakest_delivery} with {actual}; at least {limit} is required.
    fix: use a larger pipe, or raise the inlet pressure by {excess}.
    why: The consumer's valves need pressure to pass the design flow.
    examples:
      pass:
        - defaults: {requirements: {min_end_pressure: 1.5 MPa}}
      fail:
        - defaults: {requirements: {min_end_pressure: 1.599 MPa}}

  - id: pressure-gradient
    title: Friction loss per metre
    source: Wehotherm design manual 6/2014
    clause: "1.6"
    for: pipeline
    when: typed(requirements.max_pressure_gradient)
    check: hydraulics.gradient <= requirements.max_pressure_gradient
    message: The pressure gradient reaches {actual} in {hydraulics.steepest}; the design allows {limit}.
    fix: >-
      {size_for_gradient(requirements.max_pressure_gradient) if medium == 'water' else 'use a larger pipe there.'}
    why: A steep pressure gradient costs pumping power. Distant consumers also get too little flow.
    examples:
      pass:
        - defaults: {requirements: {max_pressure_gradient: 200 Pa/m}}
      fail:
        - defaults: {requirements: {max_pressure_gradient: 50 Pa/m}}

  - id: flow-velocity
    title: Speed of the water
    severity: warning
    source: Mužila, Náhrada parovodu horkovodem v systému centrálního zásobování teplem
    clause: "4.1"
    for: pipeline
    when: has_flow and medium == 'water'
    limits: {least: 0.7 m/s, most: 2 m/s}
    check: hydraulics.highest_speed <= most
    message: The water reaches {actual} in {hydraulics.fastest}; at most {limit} is advised.
    fix: "{size_for_speed(most)}"
    also:
      # Where the two flows of a ring meet, the water is slow at any size.
      - when: hydraulics.flows_outside_rings
        check: hydraulics.lowest_speed >= least
        once_for: root
        message: The water slows to {actual} in {id}/{hydraulics.slowest}; at least {limit} is advised.
        fix: "{size_for_least_speed(least, most)}"
    why: Fast water is noisy and wears the pipe. Slow water cools down, because the pipe is larger than needed.
    examples:
      pass: [{}]
      fail:
        - pipelines: [{id: house, flow: {mass: 6 kg/s}}]
        - pipelines: [{id: house, flow: {mass: 1 kg/s}}]

  - id: flow-capacity
    title: The pipe carries its flow
    clause: V. Mach
    for: pipeline
    when: has_flow
    check: hydraulics.overloaded == ''
    message: All the pressure is used up in {hydraulics.overloaded}, so the pipe cannot carry {hydraulics.mass_flow}.
    fix: use a larger pipe up to {hydraulics.overloaded}, or raise the inlet pressure.
    why: Where friction uses up all the pressure, the design flow never arrives.
    examples:
      pass: [{}]
      fail:
        - pipelines: [{id: house, flow: {mass: 120 kg/s}}]
        - defaults: {medium: steam, temperature: {supply: 250}}
          pipelines: [{id: main, flow: {mass: 40 kg/s}}]

  - id: no-boiling
    title: Water does not boil
    source: Decree 193/2007 Sb.
    clause: §3(4)
    for: pipeline
    # On the level and from `sure_pressure` on, no temperature that pre-insulated pipe may carry boils.
    when: >-
      (has_flow or climb > 0 m or given(temperature.supply) and given(pressure.operating)
      and temperature.supply > 100 °C and (pressure.operating < sure_pressure or temperature.supply > sure_temperature)
      and pressure.operating + atmosphere <= saturation_pressure(temperature.supply)) and medium == 'water'
    limits: {atmosphere: 101.325 kPa, sure_pressure: 0.5 MPa, sure_temperature: 150 °C}
    let:
      hottest: hydraulics.critical_temperature if has_flow else temperature.supply
      standing: source_pressure - water_column(climb, temperature.supply)
    check: (hydraulics.critical_pressure if has_flow else standing) > saturation_pressure(hottest) - atmosphere
    unit: MPa
    message: The lowest pressure is {actual}; water at {hottest} boils at {limit}.
    fix: "raise the pressure by {excess}, or lower the temperature. If the pipe carries steam, set `medium: steam`."
    also:
      - when: >-
          has_flow and climb > 0 m and (not given(hydraulics.critical_pressure)
          or hydraulics.critical_pressure > saturation_pressure(hottest) - atmosphere)
        check: standing > saturation_pressure(temperature.supply) - atmosphere
        unit: MPa
        message: >-
          With no flow, the pressure at the highest point is {actual}; water at {temperature.supply} boils at {limit}.
        fix: raise the pressure by {excess}, or lower the temperature.
    why: Steam bubbles stop the flow. They also cause water hammer when they collapse.
    examples:
      pass: [{}]
      fail:
        - defaults: {pressure: {operating: 0.05 MPa}}
        - defaults: {pressure: {operating: 0.2 MPa}}
          pipelines: [{id: main, route: [{id: S1, rise: 15 m}]}]

  - id: static-pressure
    title: Pressure at a low point
    source: Wehotherm design manual 6/2014
    clause: 1.1, 4.1
    for: pipeline
    when: >-
      (fall > 0 m or is_relieved_by_height) and medium == 'water'
      and (typed(pressure.rating) or highest_pressure > min(of_system, tolerated))
      or has_flow and given(hydraulics.highest_pressure) and hydraulics.highest_pressure > pressure.operating
    limits: {steel: 2.5 MPa, ppr: 0.6 MPa, tolerance: 10 %}
    let:
      of_system: ppr if system == 'ppr' else steel
      tolerated: (1 + tolerance) * pressure.operating
      rated: pressure.rating if system == 'site_insulated' else min(of_system, pressure.rating)
      highest: >-
        max(highest_pressure, hydraulics.highest_pressure) if has_flow and given(hydraulics.highest_pressure)
        else highest_pressure
    check: highest <= (rated if typed(pressure.rating) else min(of_system, pressure.operating))
    message: With the route's heights{' and the further source' if has_further_source else ''}, the pressure grows to {actual}; the pipeline is designed for {limit}.
    fix: >-
      lower the inlet pressure by
      {excess}{', or give a high enough `pressure.rating`' if highest <= of_system else ''}.
    why: >-
      The weight of the water adds to the inlet pressure. The effect is greatest when the water is cold and does not
      flow.
    basis: interpreted
    basis_note: >-
      If the design gives no flow or no rating, `static-pressure-rating` checks pressures up to 10 % over the
      operating pressure.
    examples:
      pass:
        - defaults: {pressure: {rating: 2.5 MPa}}
          pipelines: &downhill [{id: main, route: [{id: S1, rise: -15 m}]}]
      fail:
        - pipelines: *downhill

  - id: static-pressure-rating
    title: Rating of the fittings in a dip
    severity: warning
    source: Wehotherm design manual 6/2014
    clause: "1.1"
    for: pipeline
    at: pressure
    when: >-
      (fall > 0 m or is_relieved_by_height) and not typed(pressure.rating) and medium == 'water'
      and pressure.operating < highest_pressure <= (1 + tolerance) * pressure.operating
    limits: {tolerance: 10 %}
    check: highest_pressure <= pressure.rating
    message: The route falls, so the pressure grows to {actual}; the fittings are rated for {limit}.
    fix: give a `pressure.rating` that is at least as high as this pressure.
    why: Even a slight dip raises the pressure above the inlet pressure.
    examples:
      unchecked:
        - pipelines: [{id: main, route: [{id: S1, rise: -2 m}]}]

  - id: no-vacuum
    title: The supply stays above atmospheric pressure
    source: Decree 193/2007 Sb.
    clause: §3(4)
    for: pipeline
    when: has_flow and (medium == 'water' or hydraulics.overloaded == '') or climb > 0 m and medium == 'water'
    let:
      standing: source_pressure - water_column(max(climb, 0 m), 10 °C)
    check: >-
      (hydraulics.lowest_pressure if medium != 'water' else min(standing, hydraulics.lowest_pressure) if has_flow
      else standing) >= 0 MPa
    unit: MPa
    message: The lowest pressure in the supply is {actual}; it must not fall below atmospheric pressure.
    fix: raise the inlet pressure by {excess}, or use a larger pipe.
    why: Below atmospheric pressure, a pipe draws in air through its vents and glands. The flow then stops.
    basis: interpreted
    basis_note: >-
      The decree asks for enough pressure to prevent boiling. We also ask for enough pressure to keep air out, at
      design flow and with no flow.
    examples:
      pass: [{}]
      fail:
        - defaults: {pressure: {operating: 0.1 MPa}}
          pipelines: [{id: main, route: [{id: S1, rise: 15 m}]}]

  - id: pump-head
    title: The water can circulate
    clause: V. Mach
    for: pipeline
    when: >-
      (not is_branch if root.has_flow else typed(requirements.min_differential_pressure)) and has_return
    let:
      back: source_return_pressure if states_return else hydraulics.least_return_pressure
    check: hydraulics.pump_head <= pressure.operating - back
    unit: kPa
    message: >-
      Supply, return and the consumer at {hydraulics.worst_consumer} need a head of {actual};
      {'the source gives' if states_return else 'at this inlet pressure no pump can give more than'} {limit}.
    fix: >-
      {size_for_head(pressure.operating - back)} Or raise the {'head' if states_return else 'inlet pressure'} by {excess}.
    why: >-
      The pressure losses in the supply and the return add up. The farthest consumer gets only the pressure that is
      left.
    basis: interpreted
    basis_note: If no return pressure is stated, we use the lowest pressure that keeps the return full.
    examples:
      pass:
        - {}
        - defaults: {pressure: {pump_head: 120 kPa}, requirements: {min_differential_pressure: 100 kPa}}
      fail:
        - defaults: {pressure: {return: 1.5 MPa}, requirements: {min_differential_pressure: 100 kPa}}
        - pipelines: [{id: house, flow: {mass: 6 kg/s}, route: [{id: S1, length: 900}]}]

  - id: return-pressure
    title: The return stays full
    source: Decree 193/2007 Sb.
    clause: §3(4)
    for: pipeline
    when: states_return and has_return
    limits: {atmosphere: 101.325 kPa}
    let:
      standing: source_return_pressure - water_column(top, highest_return)
    check: standing >= max(saturation_pressure(highest_return) - atmosphere, 0 MPa)
    unit: MPa
    message: >-
      With no flow, the return has {actual} at its highest point. Below {limit}, the water boils or air is drawn in.
    fix: raise the return pressure by {excess}.
    also:
      - when: not is_branch
        check: source_return_pressure <= pressure.operating
        message: At the source, the return pressure is {actual}, but the supply pressure is only {limit}.
        fix: correct the value that is wrong.
      - when: has_further_source and has_flow
        check: >-
          source_return_pressure + hydraulics.critical_return_rise
          >= max(saturation_pressure(hydraulics.critical_return_temperature) - atmosphere, 0 MPa)
        unit: MPa
        message: >-
          A further source lowers the return pressure to {actual}. Below {limit}, the water boils or air is drawn in.
        fix: raise the return pressure by {excess}, or use a larger pipe to that source.
    why: The return pressure is lowest when the consumers are shut, or where a further source draws from the return.
    examples:
      pass:
        - defaults: {pressure: {return: 0.3 MPa}}
      fail:
        - defaults: {pressure: {return: 0.1 MPa}}
          pipelines: [{id: main, route: [{id: S1, rise: 15 m}]}]
        - defaults: {pressure: {return: 2 MPa}}

  - id: supply-warmth
    title: The supply arrives warmer than the return
    clause: V. Mach
    for: pipeline
    when: >-
      has_flow and given(temperature.return) and has_return and hydraulics.is_drawn_from
    if_missing: warning
    check: hydraulics.least_cooled_supply >= hydraulics.least_cooled_return
    message: The supply reaches {hydraulics.least_cooled} at {actual}; the return temperature there is {limit}.
    fix: increase the flow, insulate better, or state the `heat_load` instead of the flow.
    why: A consumer can draw no heat from a supply that is colder than its return.
    examples:
      pass: [{}]
      fail:
        - pipelines: [{id: house, flow: {mass: 0.5 kg/h}}]

  - id: no-freezing
    title: Water does not freeze
    clause: V. Mach
    for: pipeline
    when: >-
      has_flow and medium == 'water' and (given(temperature.air) and temperature.air <= 0 °C
      or given(temperature.ground) and temperature.ground <= 0 °C
      or not given(temperature.air) and any(s.placement == 'above_ground' for s in straights))
    advisory: >-
      (not hydraulics.coldest_flows or hydraulics.lowest_temperature > 0 °C and given(hydraulics.coldest_return))
      and not (has_return and given(hydraulics.coldest_return) and hydraulics.coldest_return_flows
      and hydraulics.lowest_return_temperature <= 0 °C)
    if_missing: warning
    check: hydraulics.lowest_temperature > 0 °C
    message: The water cools to {actual} in {hydraulics.coldest}{'' if hydraulics.coldest_flows else ', a dead end'}.
    fix: increase the flow through {hydraulics.coldest}. Or add trace heating, or drain this pipe.
    also:
      - when: has_return and (hydraulics.lowest_temperature > 0 °C or hydraulics.coldest_return_flows)
        check: hydraulics.lowest_return_temperature > 0 °C
        message: >-
          The return cools to {actual} in
          {hydraulics.coldest_return}{'' if hydraulics.coldest_return_flows else ', a dead end'}.
        fix: >-
          increase the flow through {hydraulics.coldest_return}, raise the return temperature, or insulate the return
          better.
    why: Ice bursts the pipe. The main may keep a short dead end warm, so a short dead end gets only a warning.
    examples:
      pass:
        - defaults: &frost {placement: above_ground, wind_speed: 2 m/s, temperature: {air: -12}}
      fail:
        - defaults: *frost
          pipelines: [{id: house, flow: {mass: 0 kg/s}}]
        - defaults: {placement: above_ground, wind_speed: 2 m/s, temperature: {return: 5, air: -25}}
          pipelines: [{id: house, flow: {mass: 0.05 kg/s}, route: [{id: S1, length: 400}]}]
      unchecked:
        - defaults: {placement: above_ground}

  - id: speed-limit
    title: The speed that the design allows
    clause: V. Mach
    for: pipeline
    when: typed(requirements.max_speed)
    at: requirements.max_speed
    check: hydraulics.highest_speed <= requirements.max_speed
    message: The flow reaches {actual} in {hydraulics.fastest}; the design allows {limit}.
    fix: "{size_for_speed(requirements.max_speed) if medium == 'water' else 'use a larger pipe there.'}"
    why: An owner limits the speed to reduce noise, wear and water hammer.
    examples:
      pass:
        - defaults: {requirements: {max_speed: 1.5 m/s}}
      fail:
        - defaults: {requirements: {max_speed: 1 m/s}}

  - id: steam-speed
    title: Speed of steam or gas
    clause: V. Mach
    for: pipeline
    when: has_flow and medium != 'water'
    advisory: hydraulics.highest_speed <= excessive
    limits: {steam: 70 m/s, gas: 40 m/s, excessive: 150 m/s}
    let:
      most: steam if medium == 'steam' else gas
    check: hydraulics.highest_speed <= most
    message: The {medium} reaches {actual} in {hydraulics.fastest}; at most {limit} is advised.
    fix: use {hydraulics.size_for(most)} in {hydraulics.fastest}.
    why: Fast steam or gas is loud, shakes the pipe and wears its bends. Near the speed of sound the flow chokes.
    basis: interpreted
    basis_note: The article sets no limit; these are round figures from practice.
    examples:
      pass:
        - defaults: &steam {medium: steam, temperature: {supply: 250}}
          pipelines: &little [{id: main, flow: {mass: 1 kg/s}}, {id: house, flow: {mass: 0.3 kg/s}}]
      fail:
        - defaults: *steam
          pipelines: [{id: main, flow: {mass: 5 kg/s}}, {id: house, flow: {mass: 0.3 kg/s}}]

  - id: steam-condensation
    title: Steam stays dry
    clause: V. Mach
    for: pipeline
    when: >-
      (has_flow or typed(requirements.dry_steam)) and medium == 'steam'
      and (requirements.dry_steam if typed(requirements.dry_steam) else hydraulics.inlet_superheat > saturated)
    advisory: not typed(requirements.dry_steam)
    limits: {saturated: 5 K}
    check: hydraulics.condensate <= 0 kg/h
    unit: kg/h
    message: Along the route, {actual} of the steam condense.
    fix: >-
      supply hotter steam, insulate better, or increase the flow. Or drain the condensate, and set
      `requirements.dry_steam: false`.
    why: >-
      Condensate causes water hammer in a pipe that is not drained. Saturated steam always has some condensate, so it
      is not reported.
    examples:
      pass:
        - {defaults: *steam, pipelines: *little}
      fail:
        - defaults: {medium: steam, temperature: {supply: 210}, requirements: {dry_steam: true}}
          pipelines: [{id: main, flow: {mass: 20 kg/h}}, {id: house, flow: {mass: 10 kg/h}}]

figures:
  - id: flow-mass
    title: Flow at the inlet
    for: pipeline
    when: has_flow
    value: hydraulics.mass_flow
  - id: flow-highest-speed
    title: Highest speed
    for: pipeline
    when: has_flow
    value: hydraulics.highest_speed
  - id: flow-gradient
    title: Steepest pressure gradient
    for: pipeline
    when: has_flow
    value: hydraulics.gradient
  - id: flow-end-temperature
    title: Temperature delivered
    for: pipeline
    when: has_flow
    value: hydraulics.end_temperature
  - id: flow-end-pressure
    title: Pressure delivered
    for: pipeline
    when: has_flow
    value: hydraulics.end_pressure
  - id: flow-condensate
    title: Condensate to drain
    for: pipeline
    when: has_flow and medium == 'steam'
    value: hydraulics.condensate
  - id: flow-pump-head
    title: Pump head needed
    total: true
    for: pipeline
    when: &circulates has_flow and not is_branch and has_return
    value: hydraulics.pump_head
  - id: flow-worst-consumer
    title: Worst consumer
    for: pipeline
    when: *circulates
    value: hydraulics.worst_consumer
  - id: network-length
    title: Length with its branches
    total: true
    for: pipeline
    when: has_flow and not is_branch
    value: length_with_branches
  - id: flow-ring
    title: It closes a ring at
    for: pipeline
    when: given(closes_ring_at)
    value: closes_ring_at
