# The design that examples about exchangers and conversions start from.
design_format: 1
exchangers:
  - id: X1
    duty: 300 kW
    primary:
      {inlet: 130, outlet: 70, flow: 1.19 kg/s, pressure: 1.6 MPa, rating: 2.5 MPa, pressure_drop: 2 kPa,
       allowed_pressure_drop: 20 kPa}
    secondary:
      {inlet: 55, outlet: 70, flow: 4.78 kg/s, pressure: 0.4 MPa, rating: 0.6 MPa, pressure_drop: 18 kPa,
       allowed_pressure_drop: 20 kPa}
    plates: {count: 60, area: 0.089 m2}
    clean_coefficient: 2530 W/m2K
    fouling: 0.00005 m2K/W
conversions:
  - id: C1
    old: {yearly_loss: 5000 GJ}
    new: {yearly_loss: 800 GJ}
    fuel_per_heat: 1.25
    fuel_price: 6 EUR/GJ
    investment: [{item: pipe and works, cost: 120000 EUR}]
    max_payback: 5 years
