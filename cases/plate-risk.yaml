# A flaw that passes on its own figures, and the risk once those figures scatter. An illustrative case.
format: 1
kind: cracked_plate

report:
  number: IR-2026-029
  revision: A
  date: 2026-12-21
  organisation: Example Cement Works
  prepared_by: {name: Example Engineer, title: Integrity engineer}
  reviewed_by: {name: Example Reviewer, title: Senior integrity engineer}
  approved_by: {name: Example Manager, title: Plant reliability manager}

asset: {tag: FN3-AR, name: Fan support arm, site: Example works}

inspection:
  date: 2026-12-07
  method: Phased-array ultrasonics
  record: INSP-0427
  sizing_error: {depth: 0.5 mm, length: 2 mm}

material:
  name: S355 structural steel
  yield_strength: 355 MPa
  tensile_strength: 510 MPa
  elastic_modulus: 207 GPa
  toughness: 120 MPa√m
  toughness_temperature: -20 °C
  yield_plateau: true

plate: {thickness: 20 mm, width: 200 mm}

flaws:
  - {id: F1, depth: 1.2 mm, length: 5 mm}

loading: {max_membrane_stress: 90 MPa, stress_ratio: 0, residual_stress: 0 MPa}

growth:
  law: {kind: paris, c: 1e-11, m: 3, rate_unit: m/cycle, k_unit: MPa√m}

uncertainty:
  allowed_probability: 0.01
  samples: 200000
  seed: 1
  growth_rate_log10_sd: 0.15
  stress_cov: 0.1
  toughness_cov: 0.15
  depth_sd: 0.3 mm
  length_sd: 1 mm

service: {required_life: 2 year, cycles_per_year: 2e5}

sources:
  inspection.sizing_error: Example inspection procedure
  material: Example mill certificate
  plate: Example drawing
  flaws: Example inspection record
  loading: Example stress analysis
  service: Example operating plan
  growth.law: Example test report
