rule_format: 1
pack: plant-transmitters
source: Zdravotní technika a vzduchotechnika 2 (1959), no. 5
example_base: ../examples/plant.yaml
rules:
  - id: transmitter-air-flow
    title: Cooling air of a transmitter (1959)
    clause: &holzmann A. Holzmann, p. 216
    for: transmitter
    at: air_flow
    check: air_flow >= cooling_air(heat_load, inlet_temperature, max_outlet_temperature)
    message: The air flow is {actual}; taking away {heat_load} needs {limit}.
    fix: increase the air flow by {excess}.
    why: The valves (electron tubes) overheat unless the air removes all their waste heat.
    examples:
      pass: [{}]
      fail:
        - plant: {transmitters: [{id: mast, air_flow: 1.5 m3/s}]}

  - id: transmitter-fan-pressure
    title: Pressure of the fans (1959)
    clause: *holzmann
    for: transmitter
    at: fans
    scope:
      - check: count(resistances) > 0
        message: no resistance is listed
        fix: list the valves, filters and ducts under `resistances`.
    check: sum(fan.pressure for fan in fans) >= sum(part.pressure for part in resistances)
    message: The fans give {actual}; the air path needs {limit}.
    fix: add {excess} of fan pressure, or lower the resistance of the ducts.
    why: A fan that cannot overcome the resistances moves less than the design flow.
    examples:
      pass: [{}]
      fail:
        - plant: {transmitters: [{id: mast, fans: [{pressure: 1500 Pa}]}]}

  - id: transmitter-cut-off-gap
    title: Gap at the impeller (1959)
    severity: warning
    clause: *holzmann
    for: transmitter
    at: fans
    limits: {least: 5 %}
    check: min(fan.cut_off_gap / fan.impeller_diameter for fan in fans) >= least
    message: The narrowest gap is {actual} of its impeller's diameter; at least {limit} is advised.
    fix: move the edge of the housing out to {least} of the diameter.
    why: Blades that pass close to the edge howl like a siren.
    examples:
      pass: [{}]
      fail:
        - plant: {transmitters: [{id: mast, fans: [{impeller_diameter: 630 mm, cut_off_gap: 20 mm}]}]}

  - id: transmitter-dummy-load
    title: Air speed in the dummy load (1959)
    clause: *holzmann
    for: transmitter
    when: typed(dummy_load)
    at: dummy_load
    limits: {least: 9 m/s}
    check: dummy_load.air_flow / dummy_load.cross_section >= least
    message: The air passes the dummy load at {actual}; at least {limit} is needed.
    fix: blow {least * dummy_load.cross_section:m3/s up} through the dummy load, or make the cabinet narrower.
    why: In slower air the resistors glow and burn out.
    basis: interpreted
    basis_note: The article asks for about 10 m/s; a tenth less is accepted.
    examples:
      pass: [{}]
      fail:
        - plant: {transmitters: [{id: mast, dummy_load: {air_flow: 2 m3/s}}]}

  - id: transmitter-interlock
    title: Interlock with the cooling air (1959)
    clause: *holzmann
    for: transmitter
    at: interlock
    check: interlock
    message: The transmitter can be switched on without cooling air.
    fix: add an interlock that keeps the voltage off until air flows.
    why: Without cooling air, a valve (electron tube) is destroyed at once.
    examples:
      pass: [{}]
      fail:
        - plant: {transmitters: [{id: mast, interlock: false}]}

  - id: transmitter-standby-fan
    title: Standby fan (1959)
    severity: warning
    clause: *holzmann
    for: transmitter
    at: standby_fan
    check: standby_fan
    message: There is no standby fan.
    fix: add a second fan with a motor of its own.
    why: Without a standby fan, the transmitter stops when one fan fails.
    examples:
      pass: [{}]
      fail:
        - plant: {transmitters: [{id: mast, standby_fan: false}]}
