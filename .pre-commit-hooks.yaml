- id: pipe-design-check
  name: Check pipeline designs
  description: Checks every changed design and each whose log or profile has changed, and passes over other files.
  entry: pipe-design-check --skip-other
  language: python
  files: (?i)\.(ya?ml|json|csv|tsv|txt|xlsx?|ods)$
  # One process makes one report, and shares out the files itself where that pays.
  require_serial: true
  # A pass shows its config and changed rules too.
  verbose: true
