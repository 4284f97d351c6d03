# Holzmann's transmitter (1959): 170 kW, 6 m³/s, and fans of 50 and 175 mm of water in series.
# The temperatures, the gaps and the dummy load are ours.
design_format: 1
plant:
  transmitters:
    - id: mast
      heat_load: 170 kW
      air_flow: 6 m3/s
      inlet_temperature: 25
      max_outlet_temperature: 55
      resistances:
        - {name: valves, pressure: 160 mmH2O}
        - {name: filters and ducts, pressure: 65 mmH2O}
      fans:
        - {pressure: 50 mmH2O, impeller_diameter: 800 mm, cut_off_gap: 50 mm}
        - {pressure: 175 mmH2O, impeller_diameter: 1000 mm, cut_off_gap: 60 mm}
      dummy_load: {air_flow: 8 m3/s, cross_section: 0.8 m2}
      interlock: true
      standby_fan: true
