# The design that examples of drying rules start from.
design_format: 1
drying:
  - id: D1
    pipe: {dn: 150, outside_diameter: 159, wall: 4.5}
    length: 1200
    coating: pe
    soil_temperature: 7
    free_water: 1000 ml/m
    pigged: true
    mode: cyclic
    target_pressure: 0.8 kPa
    pump_speed: 1500 m3/h
    planned_duration: 130 h
    verification:
      period: 16 h
      allowed_rise: 20 Pa
      readings:
        - {time: 0 h, pressure: 100 Pa}
        - {time: 4 h, pressure: 102 Pa}
        - {time: 8 h, pressure: 103 Pa}
        - {time: 12 h, pressure: 105 Pa}
        - {time: 16 h, pressure: 105 Pa}
