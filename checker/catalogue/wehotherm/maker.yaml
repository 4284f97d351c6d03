# From the Wehotherm design manual 6/2014. Its soil is the default of a design. Its tables stand in the rules that
# say `maker: wehotherm`.
maker_format: 1
method: manual
friction: manual
catalogue: pipes.csv
foam_conductivity: 0.026 W/mK
pads: {profile: 40 mm, cushion: 65 mm}     # 1.10.1
