# A plate exchanger, water to water, in counter-flow.
design_format: 1
project: {name: My substation}

exchangers:
  - id: X1
    duty: 200 kW
    primary:                     # the hot side; temperatures in °C
      inlet: 110
      outlet: 60
      flow: 0.95 kg/s
      pressure: 1.6 MPa
      rating: 2.5 MPa
      pressure_drop: 3 kPa       # from the vendor's sheet
      allowed_pressure_drop: 20 kPa
    secondary:
      inlet: 50
      outlet: 70
      flow: 2.39 kg/s
      pressure: 0.4 MPa
      rating: 0.6 MPa
      pressure_drop: 15 kPa
      allowed_pressure_drop: 20 kPa
    plates: {count: 50, area: 0.09 m2}
    clean_coefficient: 3200 W/m2K   # or give the plates' geometry and the channels
    fouling: 0.00005 m2K/W          # on each side
    min_area_margin: 10 %
