# For `check import --defaults`. The cover is that of the house connections, which have no profile.
system: single
pipe: {insulation_class: 1}
cover: 0.7 m
temperature: {supply: 95, return: 55, minimum: 10, installation: 10}
pressure: {operating: 1.0 MPa, test: 1.5 MPa, rating: 1.6 MPa}
welds_radiographed: 100 %
laying: {method: no_preheat}
leak_detection: true
