# The payback of replacing one network by another.
design_format: 1
project: {name: My conversion}

conversions:
  - id: C1
    # In place of a known loss, `pipelines: [ids]` computes it from pipelines that have a `season`.
    old: {yearly_loss: 9000 GJ}
    new: {yearly_loss: 1200 GJ}
    fuel_per_heat: 1.2           # fuel burnt for each unit of heat lost
    fuel_price: 8 EUR/GJ         # EUR or CZK, the same throughout
    investment:
      - {item: Pipe DN 100, length: 1600 m, price_per_length: 45 EUR/m}
      - {item: Exchangers, power: 3 MW, price_per_power: 5 EUR/kW}
      - {item: Civil works, cost: 210000 EUR}
    max_payback: 6 years
