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
      Water that has frozen under vacuum gives off almost no vapour. In a short test, a line with ice therefore seems
      dry. The limit is the physical minimum, not the period of TPG 701 03.
    examples:
      pass: [{}]
      fail:
        - drying: [{id: D1, verification: {period: 8 h}}]
      unchecked:
        - drying: [{id: D1, soil_temperature: -2}]

  - id: drying-least-period
    title: Minimum length of a hold
    source: &ours This checker, vacuum drying
    clause: the hold
    for: drying
    at: verification.period
    limits: {least: 2 h, delay: 15 min}
    let:
      held: max(verification.period, logged_time + min(log_delay, delay)) if has_log and given(logged_time) else verification.period
    check: held >= least
    message: The hold lasts {actual}; at least {limit} is needed, whatever the heat balance says.
    fix: verify for {limit} or longer.
    why: In a short hold, a leak or a little water raises the pressure too little to be seen.
    basis: interpreted
    basis_note: We chose this limit.
    examples:
      pass: [{}]
      fail:
        - drying: [{id: D1, verification: {period: 1 h, readings: [{time: 0 h, pressure: 100 Pa}, {time: 1 h, pressure: 101 Pa}]}}]

  - id: drying-allowed-rise
    title: The allowed rise fits the target
    source: *ours
    clause: the hold
    for: drying
    when: given(verification.allowed_rise)
    at: verification.allowed_rise
    # Only a log that needs the generous rise is stopped.
    advisory: >-
      not has_log or largest_rise > verification.allowed_rise
      or largest_rise <= most and quickest.quickening <= 0 Pa/h and rising_later.later_rise <= most
    limits: {of_target: 100 %, of_saturation: 25 %}
    let:
      most: min(of_target * target, of_saturation * saturation_pressure(max(coldest_soil, 0 °C)))
    check: verification.allowed_rise <= most
    unit: Pa
    message: >-
      The design allows a pressure rise of {actual}. With a target of {target:Pa}, only a rise of up to {limit} proves
      a dry line.
    fix: set `verification.allowed_rise` to {limit} or less.
    remarks:
      - when: has_log and largest_rise > most
        message: The logged pressure rose by {largest_rise}.
        fix: Pump again, and verify.
    why: If the pressure may rise far above the target, a line can pass although it is wetter than the target allows.
    basis: interpreted
    basis_note: We chose these limits.
    examples:
      pass: [{}]
      fail:
        - drying: [{id: D1, verification: {allowed_rise: 400 Pa}}]

  - id: drying-mode
    title: Drying without pauses
    clause: conclusions
    for: drying
    when: mode == 'continuous'
    at: mode
    limits: {small_dn: 500}
    check: heat_stored >= heat_needed
    message: The steel stores {actual} of heat; evaporating the water needs {limit}.
    fix: "use `mode: cyclic`. Or first remove enough water to save {excess} of heat."
    also:
      - check: min(part.pipe.dn for part in parts) > small_dn
        message: Continuous drying suits pipe above DN {limit}, not DN {actual}.
        fix: dry a pipe of this size in cycles.
      - check: pigged
        message: The line has not been pigged.
        fix: pig the line first, or dry the line in cycles.
    why: Without pauses the water freezes, unless the steel stores enough heat to evaporate the water.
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
    message: The target pressure is {actual}; at {coldest_soil}, water boils at {limit}.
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
      The job is planned for {actual}; at least {limit} is needed. The speed of drying is limited by
      {'the pump' if by_pump > by_heat else 'heat from the soil'}.
    fix: plan {excess} more{', or use a faster pump' if by_pump > by_heat else ''}.
    why: Drying is limited by the heat that the soil gives, and by the vapour that the pump removes.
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
    why: If the pump removes vapour faster than the soil supplies heat, the water freezes.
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
    message: The readings{shortest.where} span {actual}; the verification period is {limit}.
    fix: keep logging for {excess} more{', or move `until` to the next reading' if given(verification.log.until) else ''}.
    why: Ice might melt in the part of the period that was not logged.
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
      - when: given(verification.log) and largest_rise <= verification.allowed_rise + log_resolution
        check: 2 * log_resolution <= verification.allowed_rise
        message: the log is written in steps of {log_resolution}, which cannot show a rise of {limit}
        fix: export the log with more decimals. If the log already has them, a decimal comma may have split the number.
      - when: given(verification.log) and finest.rise <= verification.allowed_rise
        check: finest.rise + finest.step <= verification.allowed_rise
        message: the rise of {finest.rise} lies within one step of the gauge, {finest.step}, of the allowed {limit}
        fix: pump again and verify, or use a finer gauge.
    check: largest_rise <= verification.allowed_rise
    message: The pressure{rising.where} rose by {actual}; at most {limit} is allowed.
    fix: pump again, and verify until the rise stays within {limit}.
    remarks:
      - when: rising.cause == 'water'
        message: The pressure becomes steady at {rising.last}, so water is left in the line.
      - when: rising.cause == 'ice'
        message: The pressure rises faster at the end, as it does when ice melts.
      - when: rising.cause == 'leak'
        message: The pressure rises higher than water can explain, so air leaks in.
        fix: Find the leak first.
      - when: rising.cause == 'steady'
        message: The pressure rises at a steady rate, which suggests a leak.
        fix: Find the leak first.
      - when: rising.cause == 'moisture'
        message: The pressure becomes steady below saturation, so the pipe wall still gives off moisture.
      - when: rising.cause == 'vented'
        message: The log ends at atmospheric pressure.
        fix: If the line was vented, set `until` to a time before the venting.
      - when: rising.cause == 'unknown'
        message: The curve does not show whether the cause is a leak or water.
        fix: Look for leaks too.
      - when: rising.where != ''
        fix: &no_gauge If this column is not a gauge on the line, list the column in `ignore_columns`.
    why: A rise with the pump off means that water is still evaporating, or that air leaks in.
    examples:
      pass: [{}]
      fail:
        - drying: [{id: D1, verification: {allowed_rise: 3 Pa}}]

  - id: drying-log-vacuum
    title: Vacuum during the log
    clause: verification
    for: drying
    when: has_log and not (given(largest_rise) and largest_rise > verification.allowed_rise and first_pressure <= target)
    at: verification
    check: highest_pressure < saturation_pressure(coldest_soil)
    message: The highest reading is {actual}. Water in the line can raise the pressure only up to {limit}.
    fix: pump down to {limit} or less, and verify again.
    why: Above the saturation pressure, a wet line holds its pressure just as a dry line does.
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
    message: The hold starts{starting.where} with {actual}; the target is {limit}.
    fix: pump down to {limit} or less, and verify again.
    also:
      - check: log_delay <= delay
        message: The first reading comes {actual} after the pump stopped; at most {limit} is allowed.
        fix: verify again, and log from the moment the pump stops.
    remarks:
      - {when: starting.where != '' and first_pressure > target, fix: *no_gauge}
    why: In a wet line, the pressure rises fastest at the start. Later the pressure is as steady as in a dry line.
    basis: interpreted
    basis_note: The article does not say how soon the log must start. We use 15 minutes.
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
    check: max(falling.first - falling.last, 0 Pa) <= max(drift * falling.first, noise, falling.uncertainty)
    message: The pressure{falling.where} fell by {actual} over the hold; cooling and the gauge explain at most {limit}.
    fix: start the hold when the pump has stopped and its valve is shut.
    also:
      - check: largest_fall <= max(verification.allowed_rise, drift * first_pressure)
        message: The pressure fell by {actual} during the hold; gauge noise explains at most {limit}.
        fix: &pump_off verify again, and keep the pump off for the whole hold.
      - when: sawing.pumped_back > 0 Pa and largest_fall <= verification.allowed_rise
        check: sawing.last - sawing.first + sawing.pumped_back <= verification.allowed_rise
        message: >-
          The pressure{sawing.where} falls again and again, as it does when a pump starts. Without these falls, the
          pressure rises by {actual}.
        fix: *pump_off
    why: In a closed line the pressure does not fall. A running pump hides any rise.
    basis: interpreted
    basis_note: The article sets no limit for a fall in pressure. We use 5 % of the first reading, and at least 2 Pa.
    examples:
      pass: [{}]
      fail:
        - drying: [{id: D1, verification: {readings: [{time: 0 h, pressure: 100 Pa}, {time: 16 h, pressure: 90 Pa}]}}]

  - id: drying-log-quickening
    title: The rise does not speed up at the end
    source: *ours
    clause: the hold
    for: drying
    when: has_log and not (given(largest_rise) and largest_rise > verification.allowed_rise)
    at: verification
    limits: {ahead: 50 %}
    let:
      expected: quickest.rise + quickest.quickening * ahead * logged_time
    check: expected <= verification.allowed_rise
    message: >-
      If any faster rise at the end continues for {ahead * logged_time}, the total rise is {actual}; at most {limit}
      is allowed.
    remarks:
      - when: quickest.quickening > 0 Pa/h
        message: At the end, the rise{quickest.where} speeds up to {quickest.quickening}, as it does when ice melts.
    fix: continue the hold. If the pressure keeps rising, pump again.
    why: Ice gives off almost no vapour until it melts. So the water may show only in the last readings.
    basis: interpreted
    basis_note: We chose this limit.
    examples:
      pass: [{}]
      fail:
        - drying:
            - id: D1
              verification:
                readings: [{time: 0 h, pressure: 101 Pa}, {time: 4 h, pressure: 101 Pa}, {time: 8 h, pressure: 102 Pa},
                  {time: 12 h, pressure: 102 Pa}, {time: 15 h, pressure: 103 Pa}, {time: 16 h, pressure: 117 Pa}]

  - id: drying-log-plateau
    title: The hold does not end at the triple point
    source: *ours
    clause: the hold
    for: drying
    when: has_log and not (given(largest_rise) and largest_rise > verification.allowed_rise)
    at: verification
    limits: {triple_point: 611.7 Pa, band: 5 %}
    check: >-
      all(gauge.plateau_high < (1 - band) * triple_point or gauge.plateau_low > (1 + band) * triple_point
      for gauge in gauges)
    message: >-
      The hold ends within {band} of {triple_point}. At this pressure, ice and water exist together. So the hold does
      not prove that the line is dry.
    fix: pump down to {(1 - band) * triple_point - verification.allowed_rise:Pa down} or less, and verify again.
    why: A puddle keeps the pressure at the triple point until all its ice has melted. This can take a very long time.
    basis: interpreted
    basis_note: We chose the width of this band. The band allows for the error of a gauge.
    examples:
      pass: [{}]
      fail:
        - drying: [{id: D1, verification: {readings: [{time: 0 h, pressure: 600 Pa}, {time: 16 h, pressure: 611 Pa}]}}]

  - id: drying-log-frozen
    title: A gauge goes on measuring
    source: *ours
    clause: the hold
    for: drying
    when: typed(verification.log)
    at: verification.log
    otherwise: unchecked
    # Beside a gauge that measures, a column that never followed the pump is a set point without that name.
    advisory: stillest.ignores_the_pump and not liveliest.is_constant and liveliest.frozen_time <= at_the_end
    limits: {within: 1 h, at_the_end: 15 min}
    check: stillest.frozen_time <= (at_the_end if stillest.ends_frozen else within)
    message: the reading{stillest.where} stands still for {actual} after it scattered
    fix: >-
      check the gauge and its cable, and verify again. If this column is not a gauge on the line, list the column in
      `ignore_columns`.
    also:
      - check: not stillest.is_constant
        message: the reading{stillest.where} does not move at all, like a set point or a gauge at the end of its range
        fix: export the measured pressure, or check the gauge and verify again.
    why: If a gauge has stopped, a wet line seems dry.
    basis: interpreted
    basis_note: We chose these limits.
    examples:
      pass:
        - drying: [{id: D1, verification: {readings: null, log: {file: hold.csv, pump_stopped: "8:00", until: "12:00"}}}]
      unchecked:
        - drying: [{id: D1, verification: {readings: null, log: {file: hold.csv, pump_stopped: "8:00", ignore_columns: {End: a test}}}}]

  - id: drying-log-columns
    title: Every column of pressure is judged
    source: *ours
    clause: a logger's file
    for: drying
    when: typed(verification.log)
    at: verification.log
    otherwise: unchecked
    check: all_columns_read
    message: A column is not judged.
    fix: list the column in `ignore_columns`.
    why: A skipped gauge may be the only gauge that shows the water.
    examples:
      pass:
        - drying: [{id: D1, verification: {readings: null, log: {file: hold.csv, pump_stopped: "8:00", until: "12:00"}}}]
      unchecked:
        - drying: [{id: D1, verification: {readings: null, log: {file: hold.csv}}}]

  - id: drying-log-after
    title: Readings after the hold show no water
    source: *ours
    clause: the hold
    for: drying
    when: given(verification.log.until) and not (given(largest_rise) and largest_rise > verification.allowed_rise)
    at: verification.log.until
    scope:
      - when: not rising_later.later_shows_water
        check: rising_later.later_rise <= verification.allowed_rise + rising_later.uncertainty
        message: >-
          after `until` the pressure{rising_later.where} rises by {actual}, and the log does not show whether that
          is water, a leak or venting
        fix: verify again for longer. If a valve was opened at that time, record this in a waiver.
    check: rising_later.later_rise <= verification.allowed_rise + rising_later.uncertainty
    message: After `until` the pressure{rising_later.where} rises by {actual}.
    remarks:
      - when: rising_later.later_shows_water
        message: >-
          The pressure becomes steady at {rising_later.later_pressure}, so the cause is water. Venting would raise the
          pressure to atmospheric.
    fix: pump again, and verify for longer.
    why: If the hold ends too early, ice that melts later is not noticed.
    examples:
      pass:
        - drying: [{id: D1, verification: {readings: null, log: {file: hold.csv, pump_stopped: "8:00", until: "12:00", ignore_columns: {End: a test}}}}]
      fail:
        - drying: [{id: D1, verification: {readings: null, log: {file: hold.csv, pump_stopped: "8:00", until: "12:00", ignore_columns: {Pump: a test}}}}]

  - id: drying-log-gaps
    title: Gaps in the log
    clause: verification
    for: drying
    when: has_log
    at: verification
    limits: {shortest: 1 h, longest: 4 h, share: 50 %}
    check: longest_gap <= max(shortest, min(longest, share * verification.period))
    message: Two readings{sparsest.where} lie {actual} apart; at most {limit} is allowed.
    fix: add the missing readings. Or verify again, with readings at most {limit} apart.
    why: Between two readings the pressure may have risen and been pumped down again.
    basis: interpreted
    basis_note: The article gives no interval. We use half the period, but at least 1 hour and at most 4 hours.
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
      The start pressure of {start} plus the allowed rise is {actual}. Water at {coldest_soil} is sure to raise the
      pressure only to {limit}.
    fix: lower the start pressure or the allowed rise by {excess}.
    why: In a wet line, the pressure rises only to the saturation pressure. A test near this pressure cannot fail.
    basis: interpreted
    basis_note: The water is a little colder than the soil, so we use 90 % of the saturation pressure.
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
    fix: have the drying of this section calculated for the coldest air. Record the result in a waiver.
    why: Pipe in air may be colder than pipe in the soil. Ice may stay there after the rest of the line is dry.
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
    why: A missing section may be the slowest to dry.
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
  - {id: drying-gauges, title: Gauges that are judged, total: true, for: drying, when: given(verification.log.file), value: gauge_names}
  - id: drying-columns-left-out
    title: Columns that are left out
    total: true
    caveat: true
    for: drying
    when: given(verification.log.file) and left_out != ''
    value: left_out
  - id: drying-dropouts
    title: Single impossible readings that are passed over
    total: true
    for: drying
    when: has_log and dropouts != ''
    value: dropouts
  - id: drying-left-to-reviewer
    title: Left to the reviewer
    caveat: true
    for: drying
    value: "'compliance with TPG 701 03, as the periods here are physical lower bounds'"
    detail: true
