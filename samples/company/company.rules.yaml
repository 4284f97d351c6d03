# A company's own pack, with a table and a physics function. See docs/writing-rules.md.
rule_format: 1
pack: company
source: Company standard 12, edition 3
example_base: ../manual/l-bend.yaml
rules:
  - id: company-cover-by-size
    title: Cover by size
    clause: "4.2"
    for: straight
    when: buried
    tables:
      least:
        by: {dn: number}
        gives: {cover: m}
        match: up_to
        rows: [[80, 0.6], [200, 0.7], [400, 0.9]]
    check: cover >= least(dn)
    message: The cover is {actual}; at DN {dn} we ask for {limit}.
    fix: lay the pipe {excess} deeper.
    why: Larger mains are harder to repair, so we keep them further from diggers.
    examples:
      pass: [{}]
      fail:
        - pipelines: [{id: main, cover: 0.6 m}]
      unchecked:
        - pipelines: [{id: main, pipe: {dn: 500}}]

  - id: company-fire-engine
    title: Cover for a fire engine
    severity: warning
    clause: "4.3"
    for: straight
    when: buried and not given(slab)
    limits: {axle_load: 13 t}
    let:
      needed: traffic_cover(axle_load)
    check: cover - pavement >= needed
    message: The cover is {actual}; a fire engine of {axle_load} an axle needs {limit}.
    fix: lay the pipe {excess} deeper.
    why: A fire engine may drive where no traffic is planned.
    translations:
      cs:
        title: Krytí pro hasičský vůz
        source: Podniková norma 12, 3. vydání
        message: Krytí je {actual}; hasičský vůz s nápravou {axle_load} vyžaduje {limit}.
        fix: uložte potrubí o {excess} hlouběji.
        why: Hasičský vůz může vjet i tam, kde se s dopravou nepočítá.
        words: {needed: potřebné krytí}
    examples:
      pass: [{}]
      fail:
        - pipelines: [{id: main, cover: 0.5 m}]
