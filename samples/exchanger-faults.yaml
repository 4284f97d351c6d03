# The same duty as the thesis works it out. Its primary flow cannot carry 300 kW at 130/70 °C.
design_format: 1
project: {name: Knecht substation, location: Martin}
exchangers:
  - id: X1
    duty: 300 kW
    primary:
      {inlet: 130, outlet: 70, flow: 0.97 kg/s, pressure: 1.6 MPa, rating: 25 bar,
       pressure_drop: 0.888 kPa, allowed_pressure_drop: 20 kPa}
    secondary:
      {inlet: 55, outlet: 70, flow: 4.777 kg/s, pressure: 600 kPa, rating: 6 bar,
       pressure_drop: 17.8 kPa, allowed_pressure_drop: 20 kPa}
    plates: {count: 54, area: 0.089 m2}   # the thesis's 52, and two end plates
    clean_coefficient: 2531.6 W/m2K       # its 2020.2 W/m²K, without the fouling
    fouling: 0.00005 m2K/W
