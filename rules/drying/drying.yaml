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
    message: The verification lasts {actual}; the soil needs {limit} to melt the ice in {slowest_name}.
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
      - check: min(part.pipe.dn for part in parts) > small_dn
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
    check: target <= saturation_pressure(coldest_soil)
    message: The target is {actual}; at {coldest_soil} water boils at {limit}.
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
    check: coldest_soil > freezing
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
      pump_down: sum(pump_down_time(part.bore, part.length, pump_speed, target) for part in parts)
      by_heat: evaporation_time(heat_needed - heat_stored, inflow)
      by_pump: sum(part.water * part.length for part in parts) / vapour_drawn(pump_speed, coldest_soil)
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
    let: &rates
      drawn: &drawn vapour_drawn(pump_speed, max(part.soil_temperature for part in buried_parts))
      supplied: &supplied sum(vapour_from_soil_heat(part.inflow, part.length) for part in buried_parts)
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
    when: has_log
    at: verification
    limits: {delay: 15 min}
    check: logged_time + min(log_delay, delay) >= verification.period
    message: The readings span {actual}; the verification period is {limit}.
    fix: keep logging for {excess} more{', or move `until` to the next reading' if given(verification.log.until) else ''}.
    why: Ice may melt only in the part of the period that was not logged.
    examples:
      pass: [{}]
      fail:
        - drying: [{id: D1, verification: {period: 20 h}}]

  - id: drying-log-rise
    title: Pressure rise in the log
    clause: verification
    for: drying
    when: has_log
    at: verification
    scope:
      - when: given(verification.log)
        check: 2 * log_resolution <= verification.allowed_rise
        message: the log is written in steps of {log_resolution}, which cannot show a rise of {limit}
        fix: export it with more decimals; if it has them, a decimal comma may have split the number.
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
    when: has_log
    at: verification
    check: highest_pressure < saturation_pressure(coldest_soil)
    message: The highest reading is {actual}; water in the line raises the pressure only below {limit}.
    fix: pump down to {limit} or less, and verify again.
    why: Above the saturation pressure, a wet line holds its pressure as well as a dry one.
    examples:
      pass: [{}]
      fail:
        - drying: [{id: D1, verification: {readings: [{time: 0 h, pressure: 90 kPa}, {time: 16 h, pressure: 90 kPa}]}}]

  - id: drying-log-start
    title: Start of the hold
    clause: verification
    for: drying
    when: has_log
    at: verification
    limits: {delay: 15 min}
    check: first_pressure <= target
    message: The hold starts at {actual}; the target is {limit}.
    fix: pump down to {limit} or less, and verify again.
    also:
      - check: log_delay <= delay
        message: The first reading comes {actual} after the pump stopped; at most {limit} is allowed.
        fix: verify again, and log from the moment the pump stops.
    why: A wet line rises fastest at first, and then stands as still as a dry one.
    basis: interpreted
    basis_note: The article does not say how soon the log must start; 15 minutes are taken.
    examples:
      pass: [{}]
      fail:
        - drying: [{id: D1, target_pressure: 90 Pa}]
        - drying: [{id: D1, verification: {readings: [{time: 1 h, pressure: 100 Pa}, {time: 17 h, pressure: 105 Pa}]}}]

  - id: drying-log-fall
    title: The pump is off during the hold
    clause: verification
    for: drying
    when: has_log
    at: verification
    limits: {drift: 5 %, noise: 2 Pa}
    check: max(first_pressure - last_pressure, 0 Pa) <= max(drift * first_pressure, noise)
    message: The pressure fell by {actual} over the hold; cooling and the gauge explain at most {limit}.
    fix: start the hold when the pump has stopped and its valve is shut.
    also:
      - check: largest_fall <= max(verification.allowed_rise, drift * first_pressure)
        message: The pressure fell by {actual} within the hold; at most {limit} can be noise.
        fix: verify again, with the pump off throughout.
    why: In a closed line the pressure does not fall. A pump that runs hides any rise.
    basis: interpreted
    basis_note: The article sets no limit to a fall; 5 % of the first reading, and at least 2 Pa, are taken.
    examples:
      pass: [{}]
      fail:
        - drying: [{id: D1, verification: {readings: [{time: 0 h, pressure: 100 Pa}, {time: 16 h, pressure: 90 Pa}]}}]

  - id: drying-log-gaps
    title: Gaps in the log
    clause: verification
    for: drying
    when: has_log
    at: verification
    limits: {shortest: 1 h, longest: 4 h, share: 50 %}
    check: longest_gap <= max(shortest, min(longest, share * verification.period))
    message: Two readings lie {actual} apart; at most {limit} is allowed.
    fix: give the readings in between, or verify again with one every {limit} or sooner.
    why: Between two readings the pressure may have risen and been pumped down again.
    basis: interpreted
    basis_note: The article names no interval; half the period, but from 1 to 4 hours, is taken.
    examples:
      pass: [{}]
      fail:
        - drying: [{id: D1, verification: {readings: [{time: 0 h, pressure: 100 Pa}, {time: 16 h, pressure: 105 Pa}]}}]

  - id: drying-log-headroom
    title: Room for the pressure to rise
    clause: verification
    for: drying
    when: has_log or given(verification.allowed_rise)
    at: verification
    advisory: not has_log
    limits: {reachable: 90 %}
    let:
      start: first_pressure if has_log else target
      ceiling: reachable * saturation_pressure(coldest_soil)
    check: start + verification.allowed_rise <= ceiling
    message: >-
      From {start}, the allowed rise ends at {actual}; water at {coldest_soil} can be relied on to raise the
      pressure only to {limit}.
    fix: lower the pressure at the start, or the allowed rise, by {excess}.
    why: A wet line rises only to its saturation pressure, so near it the test cannot fail.
    basis: interpreted
    basis_note: The water is a little colder than the soil; 90 % of the saturation pressure is taken.
    examples:
      pass: [{}]
      fail:
        - drying: [{id: D1, verification: {allowed_rise: 900 Pa}}]

  - id: drying-scope
    title: The section lies in the soil
    clause: heat from the soil
    for: drying_section
    when: not buried
    at: placement
    check: buried
    otherwise: unchecked
    message: It lies above ground, and the article's heat balance is for pipe in the soil.
    fix: have its drying calculated for the coldest air, and record that in a waiver.
    why: In air the pipe may be colder than in the soil, and keep its ice after the rest is dry.
    examples:
      unchecked:
        - drying: [{id: D1, placement: above_ground}]

  - id: drying-length
    title: The sections make up the line
    clause: heat balance
    for: drying
    when: given(sections) and given(length)
    at: length
    limits: {tolerance: 1 %}
    let:
      listed: sum(part.length for part in parts)
    check: abs(listed - length) <= tolerance * length
    message: The sections add up to {listed}; the line is {length} long.
    fix: list every section, or correct the lengths.
    why: A section that is left out may be the slowest.
    examples:
      pass:
        - drying: [{id: D1, sections: [{length: 1000}, {length: 200}]}]
      fail:
        - drying: [{id: D1, sections: [{length: 1000}]}]

figures:
  - {id: drying-melt-time, title: Ice melts in, for: drying, value: "melt_time(heat_needed - heat_stored, inflow)"}
  - id: drying-steady-pump
    title: No pauses needed up to a pump speed of
    for: drying
    when: heat_needed > heat_stored
    let: *rates
    value: pump_speed * supplied / drawn
    unit: m3/h
  - id: drying-cycle-pumping
    title: Pump for at most
    for: drying
    when: &cycles mode == 'cyclic' and heat_needed > heat_stored and drawn > supplied
    let: &cycle
      drawn: *drawn
      supplied: *supplied
      total: sum(part.length for part in buried_parts)
      stored: sum(part.heat_stored * part.length for part in buried_parts) / total
      pumping: pumping_time(stored, total, drawn, supplied)
    value: pumping
  - id: drying-cycle-pause
    title: Then pause for at least
    for: drying
    when: *cycles
    let: *cycle
    value: max(part.heat_stored / part.inflow for part in buried_parts)
    unit: h
  - id: drying-cycles
    title: Cycles
    for: drying
    when: *cycles
    let: *cycle
    value: ceil(sum(part.water * part.length for part in buried_parts) / (drawn * pumping))
  - id: drying-left-to-reviewer
    title: Left to the reviewer
    caveat: true
    for: drying
    value: "'compliance with TPG 701 03, as the periods here are physical lower bounds'"
    detail: true
