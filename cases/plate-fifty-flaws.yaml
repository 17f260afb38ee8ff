# Fifty flaws from an inspection table, under blocks of load. An illustrative case.
format: 1
kind: cracked_plate

report:
  number: IR-2026-028
  revision: A
  date: 2026-12-21
  organisation: Example Cement Works
  prepared_by: {name: Example Engineer, title: Integrity engineer}
  reviewed_by: {name: Example Reviewer, title: Senior integrity engineer}
  approved_by: {name: Example Manager, title: Plant reliability manager}

asset: {tag: SL1-SH, name: Silo 1 shell plate, site: Example works}

inspection:
  date: 2026-12-08
  method: Phased-array ultrasonics
  record: INSP-0430
  sizing_error: {depth: 0.5 mm, length: 2 mm}

material:
  name: S355 structural steel
  yield_strength: 355 MPa
  tensile_strength: 510 MPa
  elastic_modulus: 207 GPa
  toughness: 120 MPa√m
  toughness_temperature: -20 °C
  yield_plateau: true

plate: {thickness: 25 mm, width: 3000 mm}

notes: The silo's radius is 300 times its wall and the flaws are short, so one shell plate is assessed as flat.

flaws: {file: data/shell-flaws.csv}

loading:
  blocks:
    - {max_membrane_stress: 150 MPa, stress_ratio: 0.1, cycles: 400}     # filling from empty
    - {max_membrane_stress: 140 MPa, stress_ratio: 0.6, cycles: 20000}   # topping up
  duration: 1 year
  residual_stress: 0 MPa

growth:
  law: {kind: paris, c: 1e-11, m: 3, rate_unit: m/cycle, k_unit: MPa√m, stress_ratio: 0.6}

service: {required_life: 15 year, max_interval: 6 year}

assumed:
  flaws: An illustrative table, not an inspection.

sources:
  inspection.sizing_error: Example inspection procedure
  material: Example mill certificate
  plate: Example drawing
  loading: Example stress analysis
  service: Example operating plan
  growth.law: Example test report
