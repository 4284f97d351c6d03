# Řehánek's cube (1959), in his units. He reads 86 °C at the core, 94.5 °C mean and 35,000 kcal/m³.
design_format: 1
plant:
  bodies:
    - id: cube
      shape: cube
      thickness: 0.2 m
      conductivity: 1.1 kcal/mh°C
      heat_capacity: 0.20 kcal/kg°C
      density: 2200
      surface_coefficient: 50 kcal/m2h°C
      start_temperature: 15
      ambient_temperature: 100
      target_temperature: 85
      time: 2 h
      heat_supplied: 40000 kcal/m3
