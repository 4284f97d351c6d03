# Holds for the designs in this folder and below. Every report shows what it changes.
config_format: 1
language: en                     # cs for Czech reports
packs: []                        # cz-193-2007, csn-73-6005-1994
rule_paths: []                   # rule files or folders, relative to this file
required_families: []            # such as flow: a design without it is then unchecked
accepted_calculations: []        # those that count under --no-waivers
# allowed_makers: [wehotherm]    # without it, a design may choose any maker
rules: {}
# rules:
#   trench-depth: {severity: error}            # error, warning, note or off
#   cover-minimum: {limits: {minimum: 0.5 m}}  # `check explain RULE` lists the limits
