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

  - id: drying-least-period
    title: Least length of any hold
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
    basis_note: The limit is ours.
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
      The design allows a rise of {actual}; with a target of {target:Pa}, at most {limit} shows a dry line.
    fix: allow {limit} or less.
    remarks:
      - when: has_log and largest_rise > most
        message: The log rose by {largest_rise}.
        fix: Pump again, and verify.
    why: A line that may rise far above its target is no longer as dry as the target says.
    basis: interpreted
    basis_note: The limits are ours.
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
    message: The readings{shortest.where} span {actual}; the verification period is {limit}.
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
      - when: given(verification.log) and largest_rise <= verification.allowed_rise + log_resolution
        check: 2 * log_resolution <= verification.allowed_rise
        message: the log is written in steps of {log_resolution}, which cannot show a rise of {limit}
        fix: export it with more decimals; if it has them, a decimal comma may have split the number.
      - when: given(verification.log) and finest.rise <= verification.allowed_rise
        check: finest.rise + finest.step <= verification.allowed_rise
        message: the rise of {finest.rise} lies within one step of the gauge, {finest.step}, of the allowed {limit}
        fix: pump again and verify, or use a finer gauge.
    check: largest_rise <= verification.allowed_rise
    message: The pressure{rising.where} rose by {actual}; at most {limit} is allowed.
    fix: pump again, and verify until the rise stays within {limit}.
    remarks:
      - when: rising.cause == 'water'
        message: It levels off at {rising.last}, so water is left in the line.
      - when: rising.cause == 'ice'
        message: It quickens at the end, as when ice thaws.
      - when: rising.cause == 'leak'
        message: It goes beyond what water can give, so air leaks in.
        fix: Find the leak first.
      - when: rising.cause == 'steady'
        message: It rises at a steady rate, which points to a leak.
        fix: Find the leak first.
      - when: rising.cause == 'moisture'
        message: It levels off below saturation, so the wall still gives off moisture.
      - when: rising.cause == 'vented'
        message: It ends at the air's pressure.
        fix: If the line was vented then, end the hold before that with `until`.
      - when: rising.cause == 'unknown'
        message: The curve does not tell a leak from water.
        fix: Look for leaks too.
      - when: rising.where != ''
        fix: &no_gauge If that column is no gauge of the line, list it in `ignore_columns`.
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
    message: The hold starts{starting.where} with {actual}; the target is {limit}.
    fix: pump down to {limit} or less, and verify again.
    also:
      - check: log_delay <= delay
        message: The first reading comes {actual} after the pump stopped; at most {limit} is allowed.
        fix: verify again, and log from the moment the pump stops.
    remarks:
      - {when: starting.where != '' and first_pressure > target, fix: *no_gauge}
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
    check: max(falling.first - falling.last, 0 Pa) <= max(drift * falling.first, noise, falling.uncertainty)
    message: The pressure{falling.where} fell by {actual} over the hold; cooling and the gauge explain at most {limit}.
    fix: start the hold when the pump has stopped and its valve is shut.
    also:
      - check: largest_fall <= max(verification.allowed_rise, drift * first_pressure)
        message: The pressure fell by {actual} within the hold; at most {limit} can be noise.
        fix: &pump_off verify again, with the pump off throughout.
      - when: sawing.pumped_back > 0 Pa and largest_fall <= verification.allowed_rise
        check: sawing.last - sawing.first + sawing.pumped_back <= verification.allowed_rise
        message: The pressure{sawing.where} falls again and again, as when a pump cuts in. Without that it rises by {actual}.
        fix: *pump_off
    why: In a closed line the pressure does not fall. A pump that runs hides any rise.
    basis: interpreted
    basis_note: The article sets no limit to a fall; 5 % of the first reading, and at least 2 Pa, are taken.
    examples:
      pass: [{}]
      fail:
        - drying: [{id: D1, verification: {readings: [{time: 0 h, pressure: 100 Pa}, {time: 16 h, pressure: 90 Pa}]}}]

  - id: drying-log-quickening
    title: The rise does not quicken at the end
    source: *ours
    clause: the hold
    for: drying
    when: has_log and not (given(largest_rise) and largest_rise > verification.allowed_rise)
    at: verification
    limits: {ahead: 50 %}
    let:
      expected: quickest.rise + quickest.quickening * ahead * logged_time
    check: expected <= verification.allowed_rise
    message: With any quickening carried on for {ahead * logged_time}, the rise is {actual}; at most {limit} is allowed.
    remarks:
      - when: quickest.quickening > 0 Pa/h
        message: At the end the rise{quickest.where} quickens to {quickest.quickening}, as when ice thaws.
    fix: go on with the hold. If the pressure goes on rising, pump again.
    why: Ice gives off almost no vapour until it thaws, so a wet line may show only in the last readings.
    basis: interpreted
    basis_note: The limit is ours.
    examples:
      pass: [{}]
      fail:
        - drying:
            - id: D1
              verification:
                readings: [{time: 0 h, pressure: 101 Pa}, {time: 4 h, pressure: 101 Pa}, {time: 8 h, pressure: 102 Pa},
                  {time: 12 h, pressure: 102 Pa}, {time: 15 h, pressure: 103 Pa}, {time: 16 h, pressure: 117 Pa}]

  - id: drying-log-plateau
    title: The hold does not stand at the triple point
    source: *ours
    clause: the hold
    for: drying
    when: has_log and not (given(largest_rise) and largest_rise > verification.allowed_rise)
    at: verification
    limits: {triple_point: 611.7 Pa, band: 5 %}
    check: >-
      all(gauge.plateau_high < (1 - band) * triple_point or gauge.plateau_low > (1 + band) * triple_point
      for gauge in gauges)
    message: The hold ends within {band} of {triple_point}, where ice and water lie together. That proves no dryness.
    fix: pump down to {(1 - band) * triple_point - verification.allowed_rise:Pa down} or less, and verify again.
    why: A puddle keeps that pressure until all its ice has melted, however long that takes.
    basis: interpreted
    basis_note: The band is ours, and allows for the error of a gauge.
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
    fix: check the gauge and its cable, and verify again. If it is no gauge of the line, list it in `ignore_columns`.
    also:
      - check: not stillest.is_constant
        message: the reading{stillest.where} does not move at all, like a set point or a gauge at the end of its range
        fix: export the measured pressure, or check the gauge and verify again.
    why: A gauge that has stopped shows a wet line as a dry one.
    basis: interpreted
    basis_note: The limits are ours.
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
    fix: list it in `ignore_columns`.
    why: The gauge that is passed over may be the one that shows the water.
    examples:
      pass:
        - drying: [{id: D1, verification: {readings: null, log: {file: hold.csv, pump_stopped: "8:00", until: "12:00"}}}]
      unchecked:
        - drying: [{id: D1, verification: {readings: null, log: {file: hold.csv}}}]

  - id: drying-log-after
    title: What follows the hold shows no water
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
        fix: verify again for longer. If a valve was opened then, record that in a waiver.
    check: rising_later.later_rise <= verification.allowed_rise + rising_later.uncertainty
    message: After `until` the pressure{rising_later.where} rises by {actual}.
    remarks:
      - when: rising_later.later_shows_water
        message: It levels off at {rising_later.later_pressure}. That is water; venting would go on to the air's pressure.
    fix: pump again, and verify for longer.
    why: A hold that is cut short hides ice which thaws later.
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
