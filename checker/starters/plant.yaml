# Plant is checked by methods from 1959. Beside `rooms` there are `bodies`, `hot_water`,
# `conveying`, `infrared` and `transmitters`; `check schema design` prints their keys.
design_format: 1
project: {name: My building}

plant:
  rooms:
    - id: workshop
      temperature: 18                  # °C
      surfaces:                        # all that lose heat
        - {name: outside wall, area: 42 m2, u_value: 1.3 W/m2K, outside_temperature: -15}
        - {name: windows, area: 9 m2, u_value: 2.7 W/m2K, outside_temperature: -15}
      interruption_surcharge: 15 %     # z_D
      orientation_surcharge: 0 %       # z_H
      ventilation_loss: 900 W
      installed_output: 4.2 kW
