# A corner room by DIN 4701:1959. The journal prints no example; this one needs 2140 kcal/h.
design_format: 1
plant:
  rooms:
    - id: corner
      temperature: 20
      surfaces:
        - {name: outside walls, area: 20 m2, u_value: 1.25 kcal/m2h°C, outside_temperature: -15}
        - {name: windows, area: 5 m2, u_value: 3 kcal/m2h°C, outside_temperature: -15}
        - {name: floor over the cellar, area: 20 m2, u_value: 1 kcal/m2h°C, outside_temperature: 10}
      interruption_surcharge: 20 %
      orientation_surcharge: -5 %
      ventilation_loss: 300 kcal/h
      installed_output: 2.6 kW
