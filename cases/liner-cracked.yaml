# A crack found in a table liner, and whether it will last until the next shutdown. An illustrative case.
format: 1
kind: table_liner

report:
  number: IR-2026-034
  revision: A
  date: 2026-12-21
  organisation: Example Cement Works
  prepared_by: {name: Example Engineer, title: Integrity engineer}
  reviewed_by: {name: Example Reviewer, title: Senior integrity engineer}
  approved_by: {name: Example Manager, title: Plant reliability manager}

asset: {tag: RM4-TL, name: Raw mill 4 table liner, site: Example works}

inspection:
  date: 2026-12-14
  method: Dye penetrant, sized by ultrasonics
  record: INSP-0434
  findings: One crack in segment 5, across the roller's track.
  sizing_error: {depth: 1 mm, length: 4 mm}

material:
  name: SC450 cast steel
  yield_strength: 225 MPa
  tensile_strength: 450 MPa
  elastic_modulus: 207 GPa
  toughness: 70 MPa√m
  toughness_temperature: 15 °C

fatigue_limit:
  specimen_amplitude: 181.9 MPa
  factors: {load: bending, size: 300 mm, surface: machined, temperature: 1, reliability: 90 %}

load_response: {slope: 12.518 MPa/MN, intercept: 0.5282 MPa}
design_load: 2.9 MN

liner: {thickness: 120 mm, width: 800 mm}
flaws:
  - {id: C1, depth: 9 mm, length: 70 mm}

loading: {residual_stress: 0 MPa}  # the casting was annealed

growth:
  law: {kind: bs7910_steel_air}

service:
  run_until: 2027-06-15            # the next shutdown
  cycles_per_year: 3e7             # roller passes
  temperature: 85 °C
  min_temperature: 15 °C
  max_interval: 2 year

assumed:
  material.toughness: A cautious value for this grade. No test was made.

sources:
  inspection.sizing_error: Example inspection procedure
  material.yield_strength: Example mill certificate
  material.tensile_strength: Example mill certificate
  liner: Example drawing
  flaws: Example inspection record
  loading: Example stress analysis
  service: Example operating plan
  design_load: Example mill data sheet
  load_response: Example stress analysis
