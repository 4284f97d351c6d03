rule_format: 1
pack: drying
source: Buryan and Brynychová, Tepelná bilance při sušení potrubí vysokým vakuem
example_base: ../examples/drying.yaml
rules:
  - id: drying-verification-period
    title: Length of the verification period
    clause: melting of the ice
    for: drying
    at: verification.period
    limits: {safety_factor: 1.0}
    let:
      melting: melt_time(heat_needed - heat_stored, inflow)
    check: verification.period >= safety_factor * melting
    message: The verification lasts {actual}; the soil needs {limit} to melt the ice.
    fix: verify for {limit} or longer.
    why: >-
      Water that has frozen under vacuum gives off almost no vapour, so a short test takes ice for a dry line.
      This is the physical lower bound, not the period of TPG 701 03.
    examples:
      pass: [{}]
      fail:
        - drying: [{id: D1, verification: {period: 8 h}}]
      unchecked:
        - drying: [{id: D1, soil_temperature: -2}]

  - id: drying-mode
    title: Drying without pauses
    clause: conclusions
    for: drying
    when: mode == 'continuous'
    at: mode
    limits: {small_dn: 500}
    check: heat_stored >= heat_needed
    message: The steel stores {actual}; evaporating the water takes {limit}.
    fix: >-
      use `mode: cyclic`, or remove water worth {excess} first.
    also:
      - check: pipe.dn > small_dn
        message: Continuous drying suits pipe above DN {limit}, not DN {actual}.
        fix: dry a pipe of this size in cycles.
      - check: pigged
        message: The line has not been pigged.
        fix: pig the line first, or dry it in cycles.
    why: Without pauses the water freezes, unless the steel itself holds the heat to evaporate it.
    examples:
      pass:
        - drying: [{id: D1, mode: continuous, pipe: {dn: 700, outside_diameter: 720, wall: 10}, free_water: 100 ml/m}]
      fail:
        - drying: [{id: D1, mode: continuous, pipe: {dn: 700, outside_diameter: 720, wall: 10}}]
        - drying: [{id: D1, mode: continuous, pipe: {dn: 700, outside_diameter: 720, wall: 10}, free_water: 100 ml/m, pigged: false}]
        - drying: [{id: D1, mode: continuous, free_water: 0 ml/m}]

  - id: drying-pressure
    title: Target pressure
    clause: evaporation
    for: drying
    at: target_pressure
    check: target_pressure <= saturation_pressure(soil_temperature)
    message: The target is {actual}; at {soil_temperature} water boils at {limit}.
    fix: pump down to {limit} or less.
    why: Above its saturation pressure the water does not boil off.
    examples:
      pass: [{}]
      fail:
        - drying: [{id: D1, target_pressure: 1.2 kPa}]

  - id: drying-soil-temperature
    title: Soil above freezing
    clause: heat from the soil
    for: drying
    at: soil_temperature
    limits: {freezing: 0 °C}
    check: soil_temperature > freezing
    message: The soil is at {actual}; it must be above {limit}.
    fix: dry the line when the soil is above {freezing}, or by another method.
    why: Frozen soil gives no heat, so ice in the line never melts.
    examples:
      pass: [{}]
      fail:
        - drying: [{id: D1, soil_temperature: 0}]

  - id: drying-duration
    title: Planned duration
    severity: warning
    clause: heat balance
    for: drying
    at: planned_duration
    let:
      pump_down: pump_down_time(bore, length, pump_speed, target_pressure)
      by_heat: evaporation_time(heat_needed - heat_stored, inflow)
      by_pump: water * length / vapour_drawn(pump_speed, soil_temperature)
    check: planned_duration >= pump_down + max(by_heat, by_pump) + verification.period
    message: >-
      The job is planned for {actual}; it takes at least {limit}, limited by
      {'the pump' if by_pump > by_heat else 'heat from the soil'}.
    fix: plan {excess} more{', or use a faster pump' if by_pump > by_heat else ''}.
    why: Water leaves no faster than the soil heats it or the pump draws it.
    examples:
      pass: [{}]
      fail:
        - drying: [{id: D1, planned_duration: 100 h}]

  - id: drying-pump-rate
    title: Pump speed in continuous drying
    severity: warning
    clause: heat balance
    for: drying
    when: mode == 'continuous' and heat_needed > heat_stored
    at: pump_speed
    let:
      drawn: vapour_drawn(pump_speed, soil_temperature)
      supplied: vapour_from_soil_heat(inflow, length)
    check: drawn <= supplied
    message: The pump draws {actual} of vapour; the soil's heat evaporates {limit}.
    fix: throttle the pump to {pump_speed * supplied / drawn:m3/h down}, or dry in cycles.
    why: A pump that outruns the soil's heat freezes the water.
    examples:
      pass:
        - drying: [{id: D1, mode: continuous, pump_speed: 1000 m3/h}]
      fail:
        - drying: [{id: D1, mode: continuous, pump_speed: 2000 m3/h}]

  - id: drying-log-duration
    title: Length of the pressure log
    clause: verification
    for: drying
    when: typed(verification.readings)
    at: verification.readings
    check: logged_time >= verification.period
    message: The readings span {actual}; the verification period is {limit}.
    fix: keep logging for {excess} more.
    why: Ice may melt only in the part of the period that was not logged.
    examples:
      pass: [{}]
      fail:
        - drying: [{id: D1, verification: {period: 20 h}}]

  - id: drying-log-rise
    title: Pressure rise in the log
    clause: verification
    for: drying
    when: typed(verification.readings)
    at: verification.readings
    check: largest_rise <= verification.allowed_rise
    message: The pressure rose by {actual}; at most {limit} is allowed.
    fix: look for leaks, pump again, and verify until the rise stays within {limit}.
    why: A rise with the pump off means that water is still evaporating, or that air leaks in.
    examples:
      pass: [{}]
      fail:
        - drying: [{id: D1, verification: {allowed_rise: 3 Pa}}]

  - id: drying-log-vacuum
    title: Vacuum during the log
    clause: verification
    for: drying
    when: typed(verification.readings)
    at: verification.readings
    check: max(reading.pressure for reading in verification.readings) < saturation_pressure(soil_temperature)
    message: The highest reading is {actual}; water in the line raises the pressure only below {limit}.
    fix: pump down to {limit} or less, and verify again.
    why: Above the saturation pressure, a wet line holds its pressure as well as a dry one.
    examples:
      pass: [{}]
      fail:
        - drying: [{id: D1, verification: {readings: [{time: 0 h, pressure: 90 kPa}, {time: 16 h, pressure: 90 kPa}]}}]
