# One shallow surface flaw in parent metal, which passes. An illustrative case.
format: 1
kind: cracked_plate

report:
  number: IR-2026-021
  revision: A
  date: 2026-12-21
  organisation: Example Cement Works
  prepared_by: {name: Example Engineer, title: Integrity engineer}
  reviewed_by: {name: Example Reviewer, title: Senior integrity engineer}
  approved_by: {name: Example Manager, title: Plant reliability manager}

asset: {tag: CV4-TB, name: Conveyor take-up tie bar, site: Example works}

inspection:
  date: 2026-12-01
  method: Phased-array ultrasonics
  record: INSP-0421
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
  - {id: F1, depth: 1 mm, length: 4 mm}

loading:
  max_membrane_stress: 100 MPa
  stress_ratio: 0.1
  residual_stress: 0 MPa           # parent metal, clear of any weld

growth:
  law: {kind: paris, c: 1e-11, m: 3, rate_unit: m/cycle, k_unit: MPa√m}

service:
  required_life: 3 year
  cycles_per_year: 2e5

sources:
  inspection.sizing_error: Example inspection procedure
  material: Example mill certificate
  plate: Example drawing
  flaws: Example inspection record
  loading: Example stress analysis
  service: Example operating plan
  growth.law: Example test report
