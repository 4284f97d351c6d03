# Use it with `check design.yaml --rules company.rules.yaml`, or list it in .check.yaml.
rule_format: 1
pack: company                    # the family in reports
source: Company standard 12, edition 3
rules:
  - id: company-cover
    title: Cover on long straights
    severity: error              # or warning, note
    clause: "4.2"
    for: straight                # the kind of subject
    when: buried and length > long
    limits: {long: 20 m, minimum: 0.6 m}   # a config can change these
    check: cover >= minimum      # the design's value on the left
    message: The cover is {actual}; on a long straight we ask for {limit}.
    fix: lay the pipe {excess} deeper.
    why: Long straights tend to be dug over later.
    examples:                    # `check test-rules` runs them
      pass:
        - pipelines:
            - {id: main, system: single, pipe: {dn: 80}, cover: 0.7 m,
               route: [{type: anchor}, {type: straight, length: 30}, {type: wall_entry}]}
      fail:
        - pipelines:
            - {id: main, system: single, pipe: {dn: 80}, cover: 0.5 m,
               route: [{type: anchor}, {type: straight, length: 30}, {type: wall_entry}]}
