# The conversion of Martin's last steam network, from Mužila's thesis (2.3, 2.4, 3.1, 3.2 and 6).
# As there, every line is taken as insulated pipe in air or in a channel. The limit on payback is ours.
design_format: 1
project: {name: Steam to hot water, location: Martin}

seasons:
  - id: steam
    supply: [251.6, 249.5, 242, 232.6, 203.6, 203.4, 191.4, 199.4, 197.8, 219, 245.8, 259.9]
    air: &air [-1.52, -5.12, 4.76, 10.22, 16.28, 19.17, 21.3, 19.82, 15.34, 8.89, 6.66, -2.02]
    ground: &ground [5, 3.8, 3.7, 5.6, 8.9, 12.3, 14.7, 15.9, 15.6, 13.7, 10.5, 7.4]
  - {id: condensate, air: *air}
  - id: water
    supply: [110.2, 113.9, 105.6, 104.6, 99.8, 96.8, 89.8, 96.2, 95, 102.7, 102.2, 111.6]
    return: [64.5, 66.3, 65, 68.1, 73.6, 73, 68.4, 73.8, 71.7, 66.3, 61.8, 63.5]
    air: *air
    ground: *ground

defaults: {system: site_insulated, placement: above_ground, wind_speed: 2 m/s, loss_surcharge: 25 %}
x-steam: &steam {season: steam, medium: steam, pipes: 1}
x-condensate: &condensate {season: condensate, temperature: {supply: 75}, pipes: 1}
x-water: &water {season: water, pipes: 2}

pipelines:
  - <<: *steam
    id: podhaj-steam
    pipe: {outside_diameter: 610, wall: 4, insulation_thickness: 160, insulation_conductivity: 0.07}
    route:
      - {type: straight, length: 6}
      - {type: reducer, pipe: {outside_diameter: 406.4, wall: 4, insulation_thickness: 160}}
      - {type: straight, length: 1694}
  - <<: *steam
    id: podhaj-steam-channel
    placement: channel
    loss_surcharge: 15 %
    pipe: {outside_diameter: 355.6, wall: 4, insulation_thickness: 160, insulation_conductivity: 0.07}
    route:
      - {type: straight, length: 272}
  - <<: *condensate
    id: podhaj-condensate
    pipe: {outside_diameter: 168.3, wall: 4, insulation_thickness: 80, insulation_conductivity: 0.09}
    route:
      - {type: straight, length: 1972}
  - <<: *steam
    id: zts-steam
    pipe: {outside_diameter: 323.9, wall: 4, insulation_thickness: 160, insulation_conductivity: 0.07}
    route:
      - {type: straight, length: 691}
      - {type: reducer, pipe: {outside_diameter: 219.1, wall: 4, insulation_thickness: 160}}
      - {type: straight, length: 103}
      - {type: reducer, pipe: {outside_diameter: 139.7, wall: 4, insulation_thickness: 160}}
      - {type: straight, length: 96}
      - {type: reducer, pipe: {outside_diameter: 88.9, wall: 4, insulation_thickness: 160}}
      - {type: straight, length: 77}
      - {type: reducer, pipe: {outside_diameter: 76.1, wall: 4, insulation_thickness: 160}}
      - {type: straight, length: 144}
  - <<: *condensate
    id: zts-condensate
    pipe: {outside_diameter: 168.3, wall: 4, insulation_thickness: 80, insulation_conductivity: 0.09}
    route:
      - {type: straight, length: 1111}
  - <<: *water
    id: podhaj-water
    pipe: {outside_diameter: 219.1, wall: 4, insulation_thickness: 160, insulation_conductivity: 0.027}
    route:
      - {type: straight, length: 90}
  - <<: *water
    id: podhaj-water-channel
    placement: channel
    loss_surcharge: 15 %
    pipe: {outside_diameter: 219.1, wall: 4, insulation_thickness: 160, insulation_conductivity: 0.027}
    route:
      - {type: straight, length: 270}
  - <<: *water
    id: zts-water
    pipe: {outside_diameter: 76.1, wall: 4, insulation_thickness: 120, insulation_conductivity: 0.027}
    route:
      - {type: straight, length: 155}
      - {type: reducer, pipe: {outside_diameter: 60.3, wall: 4, insulation_thickness: 120}}
      - {type: straight, length: 300}
      - {type: reducer, pipe: {outside_diameter: 48.3, wall: 4, insulation_thickness: 120}}
      - {type: straight, length: 240}

conversions:
  - id: martin
    old: {pipelines: [podhaj-steam, podhaj-steam-channel, podhaj-condensate, zts-steam, zts-condensate]}
    new: {pipelines: [podhaj-water, podhaj-water-channel, zts-water]}
    fuel_per_heat: 1.2778
    fuel_price: 5.6 EUR/GJ
    investment:   # without civil works
      - {item: DN 200, length: 720 m, price_per_length: 76.92 EUR/m}
      - {item: DN 65, length: 310 m, price_per_length: 20.33 EUR/m}
      - {item: DN 50, length: 600 m, price_per_length: 18.59 EUR/m}
      - {item: DN 40, length: 480 m, price_per_length: 13.86 EUR/m}
      - {item: Plate exchangers, power: 14970 kW, price_per_power: 3.38 EUR/kW}
    max_payback: 2 years
