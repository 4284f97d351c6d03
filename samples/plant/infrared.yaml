# Fourné's gym (1959) needs 292 W/m², printed as about 290. Its width and height are ours.
design_format: 1
plant:
  infrared:
    - id: gym
      use: gym
      floor_area: 500 m2
      width: 20 m
      height: 7.5 m
      outdoor_temperature: -15
      construction: [concrete_walls]
      position: [windy_detached]
      installed_power: 150 kW
