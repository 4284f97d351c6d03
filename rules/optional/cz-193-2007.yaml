rule_format: 1
pack: cz-193-2007
source: Decree 193/2007 Sb. (2007 wording)
example_base: ../examples/l-bend.yaml
rules:
  - id: cz-u-value
    title: Heat transfer coefficient of buried pipe
    clause: annex 3
    for: straight
    when: buried and dn <= largest_dn
    limits: {largest_dn: 200}
    tables:
      highest:
        by: {dn: number}
        gives: {rigid: W/mK, flexible: W/mK}
        rows: [
          [20, 0.14, 0.16], [25, 0.17, 0.19], [32, 0.18, 0.20], [40, 0.21, 0.24], [50, 0.23, 0.26],
          [65, 0.25, 0.30], [80, 0.27, 0.31], [100, 0.28, 0.32], [125, 0.32, 0.36], [150, 0.36, 0.40],
          [175, 0.38, 0.44], [200, 0.39, 0.46]]
      surround:
        by: {kind: text}
        gives: {resistance: m2K/W}
        rows: [[sand, 1.11], [rock, 0.42], [below_groundwater, 0]]
    let:
      u_value: >-
        decree_u_value(pipe.inside_diameter, pipe.outside_diameter, pipe.casing_bore, pipe.insulation_conductivity,
        surround(soil.kind))
    check: u_value <= (highest.flexible(dn) if system == 'twin' else highest.rigid(dn))
    message: U is {actual}; at most {limit} is allowed at DN {dn}.
    fix: lower U by {excess} with a higher insulation class.
    why: The decree limits the heat that a buried pipe may lose.
    basis: interpreted
    basis_note: >-
      The insulation is taken to reach the inside of the casing. The surface resistance inside the pipe is ignored.
    examples:
      pass:
        - defaults: {soil: {kind: sand}}
      fail:
        - defaults: {soil: {kind: below_groundwater}}
      unchecked: [{}]

  - id: cz-insulation-conductivity
    title: Conductivity of the insulation
    clause: §5(8)
    for: section
    limits: {most: 0.045 W/mK}
    check: pipe.insulation_conductivity <= most
    message: The insulation's conductivity is {actual}; at most {limit} is allowed.
    fix: use insulation of {limit} or less.
    why: The decree forbids poor insulation in heat networks, even if the insulation is thick.
    examples:
      pass: [{}]
      fail:
        - defaults: {pipe: {insulation_conductivity: 0.07}}

  - id: cz-insulated
    title: Warm pipe is insulated
    clause: §5(1)
    for: section
    when: system == 'site_insulated' and season_supply > warm
    limits: {warm: 40 °C, thinnest: 10 mm}
    check: (pipe.casing_bore - pipe.outside_diameter) / 2 >= thinnest
    unit: mm
    message: The pipe has {actual} of insulation; less than {limit} counts as bare.
    fix: insulate the pipe. Calculate the thickness as the decree describes.
    why: Bare pipe loses about ten times as much heat.
    basis: interpreted
    basis_note: The decree asks for insulation, but leaves the thickness to a calculation. We chose 10 mm.
    examples:
      pass:
        - defaults: {system: site_insulated, pipe: {insulation_thickness: 60}}
      fail:
        - defaults: {system: site_insulated, pipe: {insulation_thickness: 0}}

  - id: cz-return-temperature
    title: Return temperature
    clause: §3(2)
    for: pipeline
    when: given(temperature.return) or medium == 'water' and heat.pipes == 2
    at: temperature.return
    limits: {most: 70 °C}
    check: given(justified_return) or season_return <= most
    message: The return is at {actual}; without a justification at most {limit} is allowed.
    fix: lower the return temperature by {excess}, or give the reason in `justified_return`.
    why: A hot return wastes pumping power and heat.
    examples:
      pass:
        - defaults: {temperature: {return: 70}}
        - defaults: {justified_return: Absorption chillers need it}
      fail: [{}]

  - id: cz-tank-insulation
    title: Insulation of a hot-water tank
    clause: §8(1)
    for: hot_water_plant
    at: tank
    limits: {thickness: 100 mm, conductivity: 0.045 W/mK}
    check: tank.insulation_thickness >= thickness * tank.insulation_conductivity / conductivity
    message: >-
      The tank has {actual} of insulation; at a conductivity of {tank.insulation_conductivity}, {limit} is needed.
    fix: add {excess} of insulation.
    why: A tank is hot all day, so it loses heat all day.
    basis: interpreted
    basis_note: Other insulation counts as equal if its thickness divided by its conductivity is the same.
    examples:
      pass:
        - plant: {hot_water: [{id: H1, tank: {insulation_thickness: 100 mm, insulation_conductivity: 0.045}}]}
      fail:
        - plant: {hot_water: [{id: H1, tank: {insulation_thickness: 100 mm, insulation_conductivity: 0.07}}]}
