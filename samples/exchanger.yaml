# The 300 kW exchanger of Mužila's thesis, 4.1, as its vendor sized it. It passes.
design_format: 1
project: {name: Knecht substation, location: Martin}
exchangers:
  - id: X1
    duty: 300 kW
    primary:
      {inlet: 130, outlet: 57, flow: 0.976 kg/s, channels: 34, pressure: 1.6 MPa, rating: 25 bar,
       pressure_drop: 0.888 kPa, allowed_pressure_drop: 20 kPa}
    secondary:
      {inlet: 55, outlet: 70, flow: 4.777 kg/s, channels: 35, pressure: 600 kPa, rating: 6 bar,
       pressure_drop: 17.8 kPa, allowed_pressure_drop: 20 kPa}
    area: 6.39 m2
    plates: {count: 70, area: 0.094 m2}   # 6.39 m² over 68 plates
    clean_coefficient: 3080 W/m2K
    fouling: 0.019 m2K/kW                 # the vendor's 0.038, over two sides
