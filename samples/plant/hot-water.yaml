# Ogoun's plant (1959): 1319 kcal/h of losses, and a daily efficiency of 34 %.
# Its tank fails the pack cz-193-2007.
design_format: 1
plant:
  hot_water:
    - id: boiler
      tank: {volume: 500 l, insulation_thickness: 40 mm, insulation_conductivity: 0.06 kcal/mh°C}
      pipes:
        - {use: heating, size: 6/4in, length: 6, insulated: true}
        - {use: distribution, size: 1in, length: 20, insulated: true}
        - {use: distribution, size: 5/4in, length: 10, insulated: true}
        - {use: distribution, size: 3/4in, length: 25, insulated: false}
      daily_use: 500 l
      cold_temperature: 10
      hot_temperature: 50
      min_efficiency: 30 %
