design_format: 1
pipelines: [a, {b: "c
