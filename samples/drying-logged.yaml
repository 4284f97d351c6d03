# A line of two sections, verified by a logger's file. The readings are made up; the clocks go back during them.
design_format: 1
project: {name: Gas line DN 300/200, description: Vacuum drying to a dew point of −20 °C}
drying:
  - id: G1
    soil_temperature: 9          # for each section that states none
    free_water: 400 ml/m
    sections:
      - {id: trunk, pipe: {dn: 300, outside_diameter: 323.9, wall: 6.3}, length: 1800, coating: pe}
      - id: spur
        pipe: {dn: 200, outside_diameter: 219.1, wall: 4.5}
        length: 600
        soil_temperature: 7
        coating_layers: [{thickness: 0.4 mm, conductivity: 0.3}]   # epoxy
    pigged: true
    mode: cyclic
    target_dew_point: -20
    pump_speed: 8000 m3/h
    planned_duration: 96 h
    verification:
      period: 24 h
      allowed_rise: 20 Pa
      log: {file: drying-log.csv, pump_stopped: 24.10.2026 16:00}
