# Drying a buried gas line under high vacuum. Pressures are absolute.
design_format: 1
project: {name: My drying job}

drying:
  - id: D1
    pipe: {dn: 200, outside_diameter: 219, wall: 6}   # mm
    length: 800                  # m
    coating: pe                  # or bitumen, pe_concrete
    soil_temperature: 10         # °C
    free_water: 300 ml/m         # what the pigs leave behind
    pigged: true
    mode: cyclic                 # or continuous
    target_pressure: 0.8 kPa
    pump_speed: 1000 m3/h
    planned_duration: 48 h       # with the verification
    verification:
      period: 6 h                # long enough for any ice to melt
      allowed_rise: 20 Pa
      # Add the log when the job is done:
      # readings: [{time: 0 h, pressure: 100 Pa}, {time: 6 h, pressure: 105 Pa}]
