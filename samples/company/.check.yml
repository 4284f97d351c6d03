# The utility's terms for the designs in this folder. The catalogue is condition 9, and the cover is 10.
config_format: 1
rule_paths: [utility.rules.yaml]
catalogues: {wehotherm: utility-pipes.csv}
rules:
  cover-minimum: {limits: {minimum: 0.6 m}}
