rule_format: 1
pack: exchangers
source: Mužila, Náhrada parovodu horkovodem v systému centrálního zásobování teplem
example_base: ../examples/stations.yaml
rules:
  - id: exchanger-heat-balance
    title: Heat balance of each side
    clause: "4.1"
    for: exchanger_side
    at: flow
    limits: {tolerance: 2 %}
    let:
      carried: flow * heat_capacity * abs(inlet - outlet)
    check: (1 - tolerance) * duty <= carried <= (1 + tolerance) * duty
    unit: kW
    message: >-
      A flow of {flow} between {inlet} and {outlet} carries {carried:kW}. The duty is {duty}, with a tolerance of
      {tolerance}.
    fix: use a flow of {flow * duty / carried:kg/s}, or correct the temperatures.
    why: Both sides must carry the duty, or the stated temperatures will not occur.
    examples:
      pass: [{}]
      fail:
        - exchangers: [{id: X1, primary: {flow: 0.97 kg/s}}]
        - exchangers: [{id: X1, secondary: {flow: 6 kg/s}}]

  - id: exchanger-temperature-cross
    title: Temperatures in counter-flow
    clause: "4.1"
    for: exchanger
    check: primary.outlet > secondary.inlet
    message: The primary water leaves at {actual}; it must stay above the secondary inlet of {limit}.
    fix: raise the primary outlet by {excess} or more.
    also:
      - check: secondary.outlet < primary.inlet
        message: The secondary water leaves at {actual}; it must stay below the primary inlet of {limit}.
        fix: lower the secondary outlet by {excess} or more.
    why: Heat flows only from warmer water to colder water. This must hold at both ends of the exchanger.
    examples:
      pass: [{}]
      fail:
        - exchangers: [{id: X1, primary: {outlet: 50}}]
        - exchangers: [{id: X1, secondary: {outlet: 135}}]

  - id: exchanger-area
    title: Area of an exchanger
    clause: "4.1"
    for: exchanger
    let:
      needed: exchanger_area(duty, coefficient, mean_difference)
    check: area >= (1 + min_area_margin) * needed
    message: The area is {actual}; with fouling and a margin of {min_area_margin}, the duty needs {limit}.
    fix: add {excess} of plates.
    why: With too little area, the secondary side stays cold and the return stays hot.
    examples:
      pass: [{}]
      fail:
        - exchangers: [{id: X1, min_area_margin: 20 %}]

  - id: exchanger-plate-count
    title: Number of plates
    clause: "4.1"
    for: exchanger
    when: >-
      given(plates.count) or (given(plates.area) or not given(clean_coefficient))
      and (given(primary.channels) or given(secondary.channels))
    at: plates.count
    limits: {end_plates: 2}
    check: plate_count >= plates_for((1 + min_area_margin) * needed_area, plates.area) + end_plates
    message: There are {actual} plates; the duty needs {limit}, including the {end_plates} end plates.
    fix: add {excess} plate(s).
    remarks:
      - when: not given(plates.count)
        message: >-
          The number of plates is calculated from the channels. For several passes, give `plates.count` and no
          channels.
    why: The end plates have water on one side only, so they pass no heat.
    examples:
      pass: [{}]
      fail:
        - exchangers: [{id: X1, plates: {count: 52}}]
        - exchangers: [{id: X1, area: 30 m2, plates: {count: null}, primary: {channels: 20}, secondary: {channels: 21}}]

  - id: exchanger-channels
    title: Channels between the plates
    clause: "4.1"
    for: exchanger
    when: given(primary.channels) or given(secondary.channels)
    at: plates.count
    check: primary.channels + secondary.channels >= plate_count - 1
    message: The two sides have {actual} channels in total; {plate_count} plates form {limit} channels.
    fix: correct the channels or the plates. For several passes, give the vendor's `clean_coefficient` and no channels.
    also:
      - check: abs(primary.channels - secondary.channels) <= 1
        message: >-
          The sides have {primary.channels} and {secondary.channels} channels. Channels alternate, so the numbers may
          differ by at most 1.
        fix: give each side half of the channels.
    why: >-
      If too few channels are stated, the calculated water speed is too high. The heat transfer coefficient is then
      too high as well.
    examples:
      pass:
        - exchangers: [{id: X1, primary: {channels: 29}, secondary: {channels: 30}}]
      fail:
        - exchangers: [{id: X1, primary: {channels: 10}, secondary: {channels: 10}}]
        - exchangers: [{id: X1, primary: {channels: 19}, secondary: {channels: 40}}]

  - id: exchanger-pressure-rating
    title: Pressure rating of each side
    clause: "4.1"
    for: exchanger_side
    at: pressure
    check: pressure <= rating
    message: The pressure is {actual}; this side is built for {limit}.
    fix: lower the pressure by {excess}, or choose a higher rating.
    why: Overpressure opens the joints between the plates.
    examples:
      pass: [{}]
      fail:
        - exchangers: [{id: X1, secondary: {pressure: 1 MPa}}]

  - id: exchanger-no-boiling
    title: Water does not boil on either side
    source: Decree 193/2007 Sb.
    clause: §3(4)
    for: exchanger_side
    at: pressure
    limits: {atmosphere: 101.325 kPa}
    check: pressure > saturation_pressure(max(inlet, outlet)) - atmosphere
    message: The pressure is {actual}; water of {max(inlet, outlet)} boils at {limit}.
    fix: raise the pressure by {excess}, or lower the temperature.
    also:
      - check: pressure - pressure_drop > saturation_pressure(outlet) - atmosphere
        message: After the pressure drop, the pressure is {actual}. The water leaves at {outlet} and boils at {limit}.
        fix: raise the pressure by {excess}, or lower the temperature.
    why: Steam between the plates stops the flow and causes water hammer.
    examples:
      pass: [{}]
      fail:
        - exchangers: [{id: X1, primary: {pressure: 1.6 kPa}}]
        - exchangers: [{id: X1, secondary: {outlet: 125, pressure: 0.14 MPa}}]

  - id: exchanger-pressure-drop
    title: Pressure drop of each side
    clause: "4.1"
    for: exchanger_side
    at: pressure_drop
    check: pressure_drop <= allowed_pressure_drop
    message: The pressure drop is {actual}; the circuit has {limit} available.
    fix: add channels to lower the pressure drop by {excess}, or choose a stronger pump.
    why: If the circuit has too little pressure available, the flow is less than the design flow.
    examples:
      pass: [{}]
      fail:
        - exchangers: [{id: X1, secondary: {pressure_drop: 25 kPa}}]

figures:
  - {id: exchanger-mean-difference, title: Mean temperature difference, for: exchanger, value: mean_difference}
  - {id: exchanger-coefficient, title: U with fouling, for: exchanger, value: coefficient}
  - {id: exchanger-needed-area, title: Area needed, for: exchanger, value: needed_area}
  - {id: exchanger-area-margin, title: Area margin, for: exchanger, value: area / needed_area - 1, unit: "%"}
