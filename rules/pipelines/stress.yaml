rule_format: 1
pack: stress
source: Wehotherm design manual 6/2014
method: manual
example_base: ../examples/l-bend.yaml
symbols: {tie: σ_w, blocked_heating: σ_Δt+, blocked_cooling: σ_Δt−, hot: σ_eq1, cold: σ_eq2}
rules:
  - id: allowable-stress
    title: Allowable stress of the steel
    clause: 1.7, 3.4
    for: pipeline
    when: material == 'steel'
    at: allowable_stress
    limits: {yield_strength: 235 MPa, twin_yield_strength: 225 MPa, safety_factor: 1.5}
    check: allowable_stress <= (twin_yield_strength if system == 'twin' else yield_strength) / safety_factor
    message: The design allows a stress of {actual}; the steel takes at most {limit}.
    fix: set `allowable_stress` to {limit} or less, or leave it out.
    why: >-
      Friction lengths and temperature limits depend on the allowable stress, so a design must not choose the value
      freely.
    examples:
      pass: [{}]
      fail:
        - defaults: {allowable_stress: 190 MPa}

  - id: equivalent-stress
    title: Equivalent stress in the steel
    maker: wehotherm
    clause: 1.7, 3.4
    for: span
    when: material == 'steel' and laying.method != 'cold'
    limits: {low_pressure: 1.6 MPa, low_in_a_dip: 1.76 MPa, small_dn: 600, small_twin_dn: 80}
    let:
      pressure_is_small: >-
        pressure.operating <= low_pressure and highest_pressure <= max(low_pressure, low_in_a_dip) and not has_bellows
        and largest_dn <= (small_twin_dn if system == 'twin' else small_dn)
      hoop: >-
        0 MPa if pressure_is_small
        else hoop_stress(highest_pressure, pipe.outside_diameter, pipe.wall - pipe.wall_tolerance)
      tie: thermal_stress('steel', (temperature.supply - lowest_return) / 2) if system == 'twin' else 0 MPa
      blocked_heating: thermal_stress('steel', max(temperature.supply - fixing_temperature, 0 K))
      blocked_cooling: thermal_stress('steel', max(fixing_temperature - lowest_temperature, 0 K))
      compression: blocked_heating if restrained else min(blocked_heating, friction_stress + tie)
      tension: blocked_cooling if restrained else max(min(blocked_cooling, friction_stress), tie)
      hot: equivalent_stress(hoop, -compression, compression_weld_factor(welds_radiographed))
      cold: >-
        equivalent_stress(hoop, tension, tension_weld_factor(welds_radiographed)) if tension > 0 MPa else 0 MPa
    derivations: {friction_stress: total_friction / pipe.area}
    check: max(hot, cold) <= allowable_stress
    message: >-
      The equivalent stress is {actual} in {'tension' if cold > hot else 'compression'}; at most {limit} is
      allowed ({utilisation}).
    fix: >-
      lower the stress by {excess}. {'Reduce the temperature change, or let the run expand' if restrained else
      'Shorten the leg, or reduce the temperature
      change'}{', or radiograph more welds' if welds_radiographed < 100 % else ''}.
    why: Temperature and pressure together must not make the steel or its welds yield.
    basis: interpreted
    basis_note: >-
      In a leg, friction limits the thermal stress. In a twin, the ties add half the difference between the two pipes.
      Where the manual ignores the pressure, a dip may raise this pressure by 10 %.
    examples:
      pass: [{}]
      fail:
        - defaults: {welds_radiographed: 5 %}
        - defaults: {pressure: {operating: 2.5 MPa}, pipe: {wall_tolerance: 30 %}}

  - id: hoop-stress
    title: Stress from pressure alone
    clause: "1.7"
    for: section
    when: material == 'steel' and given(pressure.operating)
    check: >-
      hoop_stress(highest_pressure, pipe.outside_diameter, pipe.wall - pipe.wall_tolerance) <= allowable_stress
    message: The pressure causes a stress of {actual} in the wall; at most {limit} is allowed.
    fix: >-
      use a wall of {highest_pressure * pipe.outside_diameter / (2 * allowable_stress) + pipe.wall_tolerance:mm up}
      or more.
    why: The wall must hold the pressure, even where the equivalent stress ignores the pressure or is not checked.
    examples:
      pass: [{}]
      fail:
        - defaults: {pipe: {dn: 600, wall: 2}, placement: above_ground}

  - id: cold-laying
    title: Cold laying
    clause: "1.10"
    for: pipeline
    when: (is_held or given(laying.method)) and laying.method == 'cold'
    limits: {most: 120 K}
    check: temperature_range <= most
    message: The temperature range is {actual}; the manual covers cold laying up to {limit}.
    fix: lower the temperature range by {excess}, or use expansion bends.
    also:
      - check: laying.approval != ''
    why: >-
      The steel yields on the first heating. Its life then depends on the load cycles, which the manufacturer must
      assess.
    examples:
      pass:
        - defaults: {laying: {method: cold, approval: Letter 24-117}}
      fail:
        - defaults: {laying: {method: cold, approval: Letter 24-117}, temperature: {supply: 140}}
      unchecked:
        - defaults: {laying: {method: cold}}

  - id: reducer-temperature
    title: Temperature change with a reducer in a blocked run
    maker: wehotherm
    clause: 1.11.3
    for: run
    when: has_reducer and material == 'steel' and blocked
    check: (working_change if preheated else temperature_range) <= allowed_change
    message: The temperature changes by {actual}; the blocked part from {ends} takes at most {limit}.
    fix: >-
      lower the temperature change by {excess}. Or move the reducer towards the larger pipe, or keep the larger size.
      Or add an anchor or a compensator.
    why: The larger pipe pushes with more force than the smaller pipe can bear.
    examples:
      pass:
        - defaults: {temperature: {supply: 55, return: 40}}
          pipelines: &reduced
            - id: main
              route:
                - {type: anchor}
                - {type: straight, length: 20}
                - {type: reducer, pipe: {dn: 80}}
                - {type: straight, length: 20}
                - {type: anchor}
      fail:
        - defaults: {temperature: {supply: 70, return: 40}}
          pipelines: *reduced

  - id: reducer-stress
    title: Pressure in a blocked run with a reducer
    maker: wehotherm
    clause: 1.7, 1.11.3
    for: run
    when: >-
      has_reducer and material == 'steel' and blocked
      and (pressure.operating > low_pressure or highest_pressure > low_in_a_dip or has_bellows
      or smallest_blocked.dn > (small_twin_dn if system == 'twin' else small_dn))
    limits: {low_pressure: 1.6 MPa, low_in_a_dip: 1.76 MPa, small_dn: 600, small_twin_dn: 80}
    let:
      small: smallest_blocked
      hoop: hoop_stress(highest_pressure, small.outside_diameter, small.wall - small.wall_tolerance)
      compression: allowable_stress * max(temperature.supply - fixing_temperature, 0 K) / allowed_change
      tension: allowable_stress * (fixing_temperature - lowest_temperature) / allowed_change
      hot: equivalent_stress(hoop, -compression, compression_weld_factor(welds_radiographed))
      cold: >-
        equivalent_stress(hoop, tension, tension_weld_factor(welds_radiographed)) if tension > 0 MPa else 0 MPa
    check: max(hot, cold) <= allowable_stress
    message: >-
      Including the pressure, the stress in the {small.outside_diameter} pipe of the run from {ends} is {actual}; at
      most {limit} is allowed.
    fix: >-
      lower the stress by {excess}. Put an anchor at the reducer, use a thicker wall, or reduce the temperature
      change.
    why: The smaller pipe bears both the force of the larger pipe and the pressure.
    basis: interpreted
    basis_note: The manual's reducer example has a low pressure. We also apply the equivalent stress of clause 1.7.
    examples:
      pass:
        - defaults: {temperature: {supply: 55, return: 40}, pressure: {operating: 2.5 MPa}}
          pipelines: *reduced
      fail:
        - defaults: {temperature: {supply: 61, return: 40}, pressure: {operating: 2.5 MPa}}
          pipelines: *reduced

  - id: reducer-welds
    title: Untested welds in a blocked run with a reducer
    maker: wehotherm
    clause: 1.7, 1.11.3
    for: run
    when: has_reducer and material == 'steel' and blocked and welds_radiographed < 100 %
    check: fixing_temperature - lowest_temperature <= allowed_change * tension_weld_factor(welds_radiographed)
    message: The pipe cools by {actual}. With these welds, the blocked part from {ends} allows at most {limit}.
    fix: radiograph every weld, or reduce the cooling by {excess}.
    also:
      - check: temperature.supply - fixing_temperature <= allowed_change * compression_weld_factor(welds_radiographed)
        message: The pipe warms by {actual}. With these welds, the blocked part from {ends} allows at most {limit}.
        fix: radiograph more welds, or reduce the warming by {excess}.
    why: The smaller pipe and its welds bear the force of the larger pipe.
    basis: interpreted
    basis_note: The manual's reducer example uses a weld factor of 1. We apply the weld factors of clause 1.7.
    examples:
      pass:
        - defaults: {temperature: {supply: 55, return: 40}, welds_radiographed: 20 %}
          pipelines: *reduced
      fail:
        - defaults:
            {temperature: {supply: 80, return: 40}, welds_radiographed: 5 %,
             laying: {method: preheat, preheat_temperature: 45}}
          pipelines: *reduced

figures:
  - id: cold-laying-approved
    title: Rests on an approval that is not checked here
    caveat: true
    for: pipeline
    when: given(laying.approval) and laying.method == 'cold'
    value: laying.approval
