- id: pipe-design-check
  name: Check pipeline designs
  description: Checks every changed design, and passes over other files.
  entry: pipe-design-check --skip-other
  language: python
  files: (?i)\.(ya?ml(\.txt)?|json)$
  # One process makes one report, and shares out the files itself where that pays.
  require_serial: true
  # A pass shows its config and changed rules too.
  verbose: true
