rule_format: 1
pack: tees
source: Wehotherm design manual 6/2014
example_base: ../examples/tee.yaml
rules:
  - id: tee-arm
    title: Length of a branch's arm
    clause: 1.11.4
    for: tee
    when: buried
    let:
      as_a_bend: free_arm(arm_material, arm_pipe.outside_diameter, movement, 90 deg)
    check: arm >= tee_arm(as_a_bend, style)
    message: The arm of the branch {branch.id} is {actual}; the main moves {movement} here, which needs {limit}.
    fix: lengthen the arm by {excess}, or move the tee nearer to a fixed point of the main.
    why: The main drags the branch sideways, and a short branch tears at the tee.
    basis: reconstructed
    basis_note: For steel, 61·√(d·ΔL) is fitted to the manual's examples.
    examples:
      pass: [{}]
      fail:
        - pipelines: [{id: house, route: [{id: S1, length: 2.5}]}]

  - id: tee-pads
    title: Pads opposite a large branch
    clause: 1.11.4
    for: tee
    when: buried and branch.pipe.outside_diameter > large_share * pipe.outside_diameter and movement > negligible
    limits: {large_share: 40 %, negligible: 5 mm}
    check: pads.both_sides
    if_missing: warning
    message: >-
      The branch has {branch.pipe.outside_diameter / pipe.outside_diameter:%} of the main's diameter, but the side
      opposite is not padded.
    fix: >-
      pad the side opposite the branch, and set `both_sides: true`.
    why: A large branch pushes the main sideways.
    examples:
      pass:
        - pipelines: [{id: main, route: [{id: T1, pads: {both_sides: true}}]}]
      fail:
        - pipelines: [{id: main, route: [{id: T1, pads: {length: 3 m}}]}]

  - id: tee-cover
    title: Cover over an elevated branch
    clause: "1.4"
    for: tee
    when: buried and style == 'elevated' and branch_start.buried
    limits: {minimum: 0.4 m}
    let:
      paving: max(s.pavement for s in meeting)
      needed: >-
        max(minimum, max((traffic_cover(s.traffic.axle_load) for s in meeting if given(s.traffic)), default=0 m))
    check: given(branch_start.slab) or branch_cover - paving >= needed
    message: The cover over the raised branch, without pavement, is {actual}; at least {limit} is needed.
    fix: lay the main and the branch {excess} deeper, or spread the load with a slab.
    also:
      - check: branch_cover + branch.pipe.casing_diameter <= cover
        message: The underside of the raised branch is {actual} deep, but the top of the main only {limit}.
        fix: raise the start of the branch, or lower the main, by {excess}.
    why: The raised branch is the highest point, so the cover counts from its casing.
    examples:
      pass: [{}]
      fail:
        - pipelines: [{id: house, cover: 0.35 m}]
        - pipelines: [{id: house, cover: 0.7 m}]
        - pipelines: [{id: main, route: [{id: S1, traffic: {axle_load: 11.5, pavement: 100 mm}}]}]

  - id: tee-conditions
    title: A branch takes what its main carries
    clause: "1.1"
    for: tee
    when: given(temperature.supply) and given(branch.temperature.supply)
    check: branch.temperature.supply >= temperature.supply
    message: The branch {branch.id} is designed for {actual}, but its main supplies {limit}.
    fix: design the branch for {limit}. Behind a station that lowers it, start a pipeline of its own.
    also:
      - when: given(pressure.operating) and given(branch.pressure.operating)
        check: branch.pressure.operating >= pressure.operating
        message: The branch {branch.id} is designed for {actual}, but its main runs at {limit}.
        fix: design the branch for {limit}.
    why: A tee passes on the same water, so a branch with milder figures would be checked against the wrong ones.
    basis: interpreted
    basis_note: The manual takes one temperature and pressure for a whole network.
    examples:
      pass: [{}]
      fail:
        - pipelines: [{id: house, temperature: {supply: 70}}]
        - pipelines: [{id: house, pressure: {operating: 0.6 MPa}}]

  - id: tee-size
    title: A branch is no larger than its main
    severity: warning
    clause: 1.11.4
    for: tee
    check: branch.pipe.outside_diameter <= pipe.outside_diameter
    message: The branch {branch.id} has a diameter of {actual}, and its main {limit}.
    fix: make the larger pipe the main, or start the branch at {limit} and widen it with a reducer.
    why: The method lets the branch give way to the main, which a stiffer branch does not.
    basis: interpreted
    basis_note: The manual's largest branch is as large as its main.
    examples:
      pass: [{}]
      fail:
        - pipelines: [{id: house, pipe: {dn: 125}}]
