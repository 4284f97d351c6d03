# Rayman's conveyor (1959): 1.052 kg/s of air, under load for 0.901 of the time, 1.08 kWh/t.
design_format: 1
plant:
  conveying:
    - id: twin
      throughput: 150 t/h
      filling_rate: 300 t/h
      switching_time: 10 %
      pressure: 2.5 at
      mixing_ratio: 50
      bulk_density: 1000
      particle_density: 2500
      air_temperature: 37
      compressors: {flow: 3790 kg/h, power: 174 kW, idle_power: 30 %}
      max_energy: 1.2 kWh/t
