# The utility's terms for the designs in this folder. Conditions 9 and 10 need no rule.
config_format: 1
rule_paths: [utility.rules.yaml]
rules:
  cover-minimum: {limits: {minimum: 0.6 m}}
