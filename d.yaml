design_format: 1
x: @a
