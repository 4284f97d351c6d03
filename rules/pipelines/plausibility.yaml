rule_format: 1
pack: plausibility
source: This checker, plausible values
example_base: ../examples/l-bend.yaml
rules:
  - id: plausible-installation-temperature
    title: The installation temperature is plausible
    severity: warning
    clause: temperatures
    for: pipeline
    when: is_held and given(temperature.installation)
    at: temperature.installation
    limits: &open_air {least: -20 °C, most: 35 °C}
    check: least <= temperature.installation <= most
    message: The installation temperature is {actual}; {least} to {most} is plausible in an open trench.
    fix: "give the temperature of the pipe when it is welded, usually 10 °C. For preheated pipe, use `laying.method: preheat`."
    why: >-
      All expansion and stress are calculated from this temperature. A value that is too high makes the results too
      low.
    basis: interpreted
    basis_note: We chose the range. The manual's examples use 10 °C.
    examples:
      pass: [{}]
      fail:
        - defaults: {temperature: {installation: 60}}

  - id: plausible-start-temperature
    title: The start temperature of preheating is plausible
    severity: warning
    clause: temperatures
    for: pipeline
    when: is_held and given(laying.start_temperature)
    at: laying.start_temperature
    limits: *open_air
    check: least <= laying.start_temperature <= most
    message: Preheating starts at {actual}; {least} to {most} is plausible in an open trench.
    fix: give the temperature of the pipe just before it is heated.
    why: The expansion in the open trench is calculated from this temperature.
    basis: interpreted
    basis_note: We chose this range.
    examples:
      pass:
        - defaults: {laying: {method: preheat, preheat_temperature: 70, start_temperature: 10}}
      fail:
        - defaults: {laying: {method: preheat, preheat_temperature: 70, start_temperature: 55}}

  - id: plausible-lowest-temperature
    title: The lowest temperature is near the ground temperature
    severity: warning
    clause: temperatures
    for: pipeline
    when: is_held and given(temperature.minimum)
    at: temperature.minimum
    limits: {usual_ground: 10 °C, warmest_ground: 20 °C, above_ground: 15 K}
    let:
      ground: min(temperature.ground, warmest_ground) if given(temperature.ground) else usual_ground
    check: temperature.minimum <= ground + above_ground
    message: >-
      The lowest temperature is {actual}; up to {limit} is plausible. A line that is shut down cools to the ground
      temperature of {ground}.
    fix: give the temperature of the line when it is shut for a repair, usually 10 °C.
    why: >-
      The stress range is calculated from this temperature. A value that is too high makes the stress range too small.
    basis: interpreted
    basis_note: We chose the margin. The manual's examples use 10 °C.
    examples:
      pass: [{}]
      fail:
        - defaults: {temperature: {minimum: 60, ground: 8}}

  - id: plausible-soil
    title: The soil's values are plausible for backfill
    severity: warning
    clause: soil
    for: pipeline
    when: is_held or typed(soil.density) or typed(soil.friction) or typed(soil.friction_angle)
    at: soil
    limits: &backfill {lightest: 1500 kg/m3, heaviest: 2200 kg/m3, smoothest: 0.3, roughest: 0.6, loosest: 25 deg, densest: 40 deg}
    check: not typed(soil.density) and maker == 'wehotherm' or lightest <= soil.density <= heaviest
    message: The soil's density is {soil.density}; compacted backfill has {lightest} to {heaviest}.
    fix: &survey correct the value, or ask the owner to accept the soil survey in a waiver.
    also:
      - check: not typed(soil.friction) and maker == 'wehotherm' or smoothest <= soil.friction <= roughest
        message: The friction coefficient is {soil.friction}; a casing in sand has {smoothest} to {roughest}.
        fix: *survey
      - check: not typed(soil.friction_angle) and maker == 'wehotherm' or loosest <= soil.friction_angle <= densest
        message: The friction angle is {soil.friction_angle}; sand has {loosest} to {densest}.
        fix: *survey
    why: &soil_why The friction is calculated from these values. Every stress and movement depends on the friction.
    basis: interpreted
    basis_note: &soil_note We chose the ranges. The manual uses 1800 kg/m3, and a friction of 0.35 to 0.45.
    examples:
      pass:
        - defaults: {soil: {density: 1700, friction: 0.35}}
      fail:
        - defaults: {soil: {density: 1000}}
        - defaults: {soil: {friction: 0.1}}

  - id: plausible-pipe
    title: Another maker's dimensions are plausible for bonded pipe
    clause: pipe
    for: section
    when: not by_manual and material == 'steel' and system in ['single', 'twin'] and given(pipe.wall) and given(pipe.casing_diameter)
    otherwise: unchecked
    limits: {thinnest: 0.95 %, thickest: 2.5 %, allowance: 5 mm, least_foam: 15 mm}
    check: pipe.wall <= thickest * pipe.outside_diameter + allowance
    message: the wall is {actual}, and bonded pipe of this size has at most {limit}
    fix: &data_sheet >-
      compare the value with the maker's data sheet. If the value is right, ask the owner to accept it in a waiver.
    also:
      - check: pipe.wall >= thinnest * pipe.outside_diameter
        message: the wall is {actual}; under {limit} it may buckle locally, which no method here covers
        fix: *data_sheet
      - check: pipe.casing_diameter >= pipe.outside_diameter + 2 * least_foam
        message: the casing is {actual}, and bonded pipe of this size has at least {limit}
        fix: *data_sheet
    why: If the stated wall is too thick or the casing too small, every calculated stress is too low.
    basis: interpreted
    basis_note: We chose these ranges.
    examples:
      pass:
        - defaults: {maker: generic, pipe: {wall: 3.6}}
      unchecked:
        - defaults: {maker: generic, pipe: {wall: 36}}
        - defaults: {maker: generic, pipe: {dn: 600, wall: 2.6, outside_diameter: 610, casing_diameter: 800}}
        - defaults: {maker: generic, pipe: {wall: 3.6, casing_diameter: 130}}

  - id: plausible-local-soil
    title: The soil's values along a straight are plausible for backfill
    severity: warning
    clause: soil
    for: straight
    when: typed(local_soil.density) or typed(local_soil.friction) or typed(local_soil.friction_angle)
    at: local_soil
    limits: *backfill
    check: not typed(local_soil.density) or lightest <= local_soil.density <= heaviest
    message: The soil's density is {local_soil.density}; compacted backfill has {lightest} to {heaviest}.
    fix: *survey
    also:
      - check: not typed(local_soil.friction) or smoothest <= local_soil.friction <= roughest
        message: The friction coefficient is {local_soil.friction}; a casing in sand has {smoothest} to {roughest}.
        fix: *survey
      - check: not typed(local_soil.friction_angle) or loosest <= local_soil.friction_angle <= densest
        message: The friction angle is {local_soil.friction_angle}; sand has {loosest} to {densest}.
        fix: *survey
    why: *soil_why
    basis: interpreted
    basis_note: *soil_note
    examples:
      pass:
        - pipelines: [{id: main, route: [{id: S1, local_soil: {density: 2000}}]}]
      fail:
        - pipelines: [{id: main, route: [{id: S1, local_soil: {density: 1000}}]}]

  - id: plausible-voltage
    title: The voltage of a power cable is plausible
    clause: voltage
    for: neighbour
    when: given(voltage) and voltage < least and given(kind) and kind == 'power_cable'
    at: voltage
    limits: {least: 120 V}
    otherwise: unchecked
    check: voltage >= least
    message: a power cable has at least {least:V}, but this one has {voltage:V}
    fix: "correct the unit, as in `22 kV`. For a control cable, write `kind: telecom_cable` and no `voltage`."
    why: A voltage in V in place of kV would switch off the clearances to high voltage.
    examples:
      unchecked:
        - pipelines: [{id: main, route: [{id: S1, neighbours: [{kind: power_cable, voltage: 110 V}]}]}]

  - id: plausible-surroundings
    title: The data for heat loss are plausible
    severity: warning
    clause: heat loss
    for: pipeline
    when: is_held or given(soil.conductivity) or given(temperature.ground) or given(temperature.return)
    limits: {driest: 0.4 W/mK, wettest: 3.5 W/mK, warmest_ground: 25 °C, coolest_return: 20 °C}
    check: not given(soil.conductivity) or driest <= soil.conductivity <= wettest
    message: The soil's conductivity is {soil.conductivity}; soil has {driest} to {wettest}.
    fix: *survey
    also:
      - check: not given(temperature.ground) or any(s.placement == 'channel' for s in straights) or temperature.ground <= warmest_ground
        message: >-
          The ground temperature is {temperature.ground}; at most {warmest_ground} is plausible at the depth of a
          trench.
        fix: give the mean temperature of the soil, usually 5 °C to 10 °C.
      - check: not (given(temperature.return) and given(temperature.supply)) or temperature.supply < 50 °C or temperature.return >= coolest_return
        message: The return temperature is {temperature.return}; heating does not cool the water below {coolest_return}.
        fix: give the highest temperature of the return at the design load.
    why: Dry soil, warm ground or a cold return make the calculated heat loss and flow lower.
    basis: interpreted
    basis_note: We chose these ranges.
    examples:
      pass: [{}]
      fail:
        - defaults: {soil: {conductivity: 0.15}}
        - defaults: {temperature: {ground: 45}}
        - defaults: {temperature: {return: 10}}

  - id: plausible-consumer
    title: A consumer's return temperature is plausible
    severity: warning
    clause: heat loss
    for: consumer
    when: given(return_temperature) and given(temperature.supply) and temperature.supply >= 50 °C
    at: return_temperature
    limits: {coolest_return: 20 °C}
    check: return_temperature >= coolest_return
    message: The return temperature is {return_temperature}; heating does not cool the water below {coolest_return}.
    fix: give the highest temperature of the return at the design load.
    why: A cold return makes the calculated flow and heat loss lower.
    basis: interpreted
    basis_note: We chose these ranges.
    examples:
      pass:
        - pipelines: [{id: main, route: [{type: anchor}, &run {type: straight, length: 9}, {type: consumer, return_temperature: 40}, {type: wall_entry}]}]
      fail:
        - pipelines: [{id: main, route: [{type: anchor}, *run, {type: consumer, return_temperature: 10}, {type: wall_entry}]}]
