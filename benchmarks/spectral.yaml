# Five threshold rules: what a general linter can say about a design.
rules:
  cover:
    given: $.pipelines[*].route[*].cover
    severity: error
    then: {function: pattern, functionOptions: {notMatch: "^0\\.[0-3]"}}
  length:
    given: $.pipelines[*].route[*].length
    severity: error
    then: {function: schema, functionOptions: {schema: {maximum: 53}}}
  angle:
    given: $.pipelines[*].route[*].angle
    severity: error
    then: {function: schema, functionOptions: {schema: {maximum: 90}}}
  clearance:
    given: $.pipelines[*].route[*].neighbours[*].clearance
    severity: error
    then: {function: pattern, functionOptions: {notMatch: "^0\\.[0-3]"}}
  temperature:
    given: $.defaults.temperature.supply
    severity: error
    then: {function: schema, functionOptions: {schema: {maximum: 142}}}
