# The design that examples of plant rules start from.
design_format: 1
plant:
  bodies:
    - {id: block, shape: slab, thickness: 0.1 m, conductivity: 1.3, heat_capacity: 840 J/kgK, density: 2200,
       surface_coefficient: 60 W/m2K, start_temperature: 15, ambient_temperature: 90, target_temperature: 70,
       time: 2 h, heat_supplied: 140 MJ/m3}
  hot_water:
    - id: boiler
      tank: {volume: 1000 l, insulation_thickness: 100 mm, insulation_conductivity: 0.04}
      pipes: [{use: distribution, size: 1in, length: 30, insulated: true}]
      daily_use: 2000 l
      cold_temperature: 10
      hot_temperature: 55
      min_efficiency: 70 %
  conveying:
    - {id: ash, throughput: 100 t/h, filling_rate: 250 t/h, switching_time: 10 %, pressure: 2 at, mixing_ratio: 40,
       bulk_density: 900, particle_density: 2300, air_temperature: 35, max_energy: 1.5 kWh/t,
       compressors: {flow: 0.9 kg/s, power: 140 kW, idle_power: 30 %}}
  infrared:
    - {id: shop, use: shop, floor_area: 200 m2, width: 12 m, height: 4 m, outdoor_temperature: -15,
       construction: [large_windows], position: [], installed_power: 52 kW}
  rooms:
    - id: office
      temperature: 20
      surfaces: [{name: wall, area: 20 m2, u_value: 1.4 W/m2K, outside_temperature: -15}]
      interruption_surcharge: 15 %
      orientation_surcharge: 5 %
      ventilation_loss: 300 W
      installed_output: 1.6 kW
  transmitters:
    - id: mast
      heat_load: 50 kW
      air_flow: 2 m3/s
      inlet_temperature: 30
      max_outlet_temperature: 60
      resistances: [{name: valve, pressure: 1200 Pa}, {name: ducts, pressure: 400 Pa}]
      fans: [{pressure: 1700 Pa, impeller_diameter: 630 mm, cut_off_gap: 40 mm}]
      dummy_load: {air_flow: 3 m3/s, cross_section: 0.3 m2}
      interlock: true
      standby_fan: true
