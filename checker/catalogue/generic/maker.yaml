# Bonded single and twin pipe of any make.
maker_format: 1
method: beam
friction: fw401
catalogue: pipes.csv
soil: {density: 1937 kg/m3}     # the 19 kN/m3 of AGFW FW 401
foam_conductivity: 0.027 W/mK     # ours
not_checked: >-
  its sizes and bends, the trench, the kind and laying of pads, supports, reducers, welds, the stress of pressure and
  heat together, and preheating in the open trench
