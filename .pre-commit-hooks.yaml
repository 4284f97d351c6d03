- id: pipe-design-check
  name: Check pipeline designs
  description: Checks every changed design, and passes over other YAML.
  entry: pipe-design-check --skip-other
  language: python
  files: (?i)\.ya?ml$
  # One process makes one report, and shares out the files itself where that pays.
  require_serial: true
