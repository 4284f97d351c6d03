rule_format: 1
pack: review
source: This checker, reviewing
example_base: ../examples/l-bend.yaml
rules:
  - id: rests-on-departure
    title: The design passes with the usual value too
    severity: warning
    clause: departures
    for: departure
    # So `check fix` still writes a detail that suits the typed value.
    advisory: key != ''
    check: not carries_a_pass
    message: >-
      `{key}` is {typed_value}; the usual value is {usual_value}. With the usual value, these results would fail:
      {resting_results}.
    fix: >-
      remove the value, and correct the design until these results pass. Or show the source of the value, and ask the
      owner to accept it in a waiver.
    remarks:
      - when: together_with != ''
        message: The same calculation also used the usual value of {together_with}.
    why: One typed number can turn a failure into a pass. A reviewer must see which passes depend on this number.
    examples:
      pass:
        - defaults: {soil: {density: 1750}}
          pipelines: [{id: main, route: [{id: S1, length: 30}]}]
      fail:
        - defaults: {soil: {density: 1500}}
          pipelines: [{id: main, route: [{id: S1, length: 58}]}]

  - id: required-family
    title: A family that the owner requires is checked
    clause: required families
    for: required_family
    otherwise: unchecked
    check: has_results
    message: the owner requires `{family}`, and none of its rules applies to {where}
    fix: >-
      add the data that the rules of this family need. `check list-rules` names the rules, and `check explain RULE`
      shows their keys.
    why: >-
      A rule reports nothing if its section of the design is missing. Deleting the section must not turn a failure
      into a pass.
    examples:
      unchecked: [{}]
