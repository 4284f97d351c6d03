rule_format: 1
pack: waivers
source: This checker, gating
example_base: ../examples/l-bend.yaml
rules:
  - id: waiver-unused
    title: A waiver matches a finding
    severity: warning
    clause: waivers
    for: waiver
    when: not rule_skipped
    check: matched
    message: The waiver of {rule} on {subject} matches no finding.{hint}
    fix: correct the waiver's `rule` or `subject`, or remove the waiver.
    why: A waiver that matches nothing is misspelt or out of date. Such a waiver could hide a later fault.
    examples:
      pass:
        - &waived
          pipelines: [{id: main, route: [{id: B1, angle: 100}]}]
          waivers: [{rule: bend-angle, subject: main/B1, reason: Report 17, approved_by: Owner, expires: 2999-12-31}]
      fail:
        - waivers: [{rule: bend-angle, subject: main/B1, reason: Report 17, approved_by: Owner, expires: 2999-12-31}]

  - id: waiver-expired
    title: A waiver is in force
    severity: warning
    clause: waivers
    for: waiver
    at: expires
    check: not expired
    message: The waiver of {rule} expired on {expires}, so its finding counts again.
    fix: ask {approved_by} to renew the waiver, or correct the design.
    why: A waiver is accepted for a limited time. After this time, the waiver must be reviewed.
    examples:
      pass: [*waived]
      fail:
        - waivers: [{rule: bend-angle, subject: main/B1, reason: Report 17, approved_by: Owner, expires: 2020-01-31}]

  - id: waiver-outgrown
    title: A finding lies within the bounds of its waiver
    severity: warning
    clause: waivers
    for: waiver
    when: typed(accepts) or typed(against)
    check: breach == ''
    message: The waiver of {rule} on {subject} does not count. {breach}
    fix: correct the design, or have {approved_by} accept the new value.
    why: A waiver is accepted for the value that was shown, not for a worse value.
    examples:
      pass:
        - pipelines: [{id: main, route: [{id: B1, angle: 100}]}]
          waivers: &bounded [{rule: bend-angle, subject: main/B1, accepts: 100°, reason: Report 17, approved_by: Owner, expires: 2999-12-31}]
      fail:
        - pipelines: [{id: main, route: [{id: B1, angle: 110}]}]
          waivers: *bounded
