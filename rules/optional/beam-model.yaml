# This pack has no rules of its own: with it, `by_beam` holds at any size, so those of pipelines/beam.yaml run.
rule_format: 1
pack: beam-model
source: Beam model
figures:
  - id: beam-second-opinion
    title: Second opinion
    total: true
    for: pipeline
    when: is_held and not is_branch
    value: "'where the manual decides, the findings of the beam model are warnings'"
