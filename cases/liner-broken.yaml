# The table liner that broke in service, from Lee, Hong, Cho and Joo, "A study on the safety estimation
# of table liner for vertical roller mill using HDM" (2004). The names and numbers of records are placeholders.
format: 1
kind: table_liner

report:
  number: IR-2026-014
  revision: A
  date: 2026-12-21
  organisation: Example Cement Works
  prepared_by: {name: Example Engineer, title: Integrity engineer}
  reviewed_by: {name: Example Reviewer, title: Senior integrity engineer}
  approved_by: {name: Example Manager, title: Plant reliability manager}

asset: {tag: RM1-TL, name: Raw mill table liner, site: Example works}

inspection:
  date: 2026-12-01
  method: Fractography and hole drilling
  record: INSP-0412
  findings: >-
    A fatigue crack started at the outer edge of the grinding path, and grew around and through the liner
    until the remaining section broke. Holes were drilled in the fracture surface at the origin, in steps of 0.1 mm.

notes: >-
  The data are those of Lee, Hong, Cho and Joo (2004), whose liners broke after 4×10⁶ to 8×10⁶ cycles. Their
  coefficient, 0.0457, is the slope of a fitted line whose intercept they then drop. The same three points,
  fitted through the origin, give a larger coefficient, so this report shows the outcome under both.

material:
  name: SC450 cast steel, after service
  yield_strength: 241.6 MPa
  tensile_strength: 474 MPa

fatigue_limit:
  specimen_amplitude: 181.9 MPa
  factors: {load: 1, size: 0.6, surface: 0.814, temperature: 1, reliability: 0.897}

load_response: {slope: 12.518 MPa/MN, intercept: 0.5282 MPa}   # from their finite-element model
design_load: 2.9 MN

failure:
  plastic_zone_depth: 0.5 mm
  plastic_zone_coefficient: 0.0457
  calibration:                     # bend specimens of the same steel
    - {k_max: 14.28 MPa√m, depth: 0.3 mm}
    - {k_max: 20.47 MPa√m, depth: 0.5 mm}
    - {k_max: 26.66 MPa√m, depth: 0.7 mm}
  crack: {depth: 20 mm, length: 51.2 mm}
  thickness: 423 mm
  cycles: 6e6

service:
  required_cycles: 4e7
  temperature: 260 °C

assumed:
  fatigue_limit.specimen_amplitude: Not printed in the paper. It is their modified limit of 79.7 MPa over their factors.
  failure.cycles: The middle of the range that the paper gives.

sources:
  material: Lee, Hong, Cho and Joo (2004)
  fatigue_limit.factors: Lee, Hong, Cho and Joo (2004)
  load_response: Lee, Hong, Cho and Joo (2004)
  design_load: Lee, Hong, Cho and Joo (2004)
  failure.plastic_zone_depth: Lee, Hong, Cho and Joo (2004)
  failure.plastic_zone_coefficient: Lee, Hong, Cho and Joo (2004)
  failure.calibration: Lee, Hong, Cho and Joo (2004)
