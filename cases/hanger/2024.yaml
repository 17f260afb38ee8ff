# A crack has appeared. It is grown from the size that the first inspection could have missed.
# One of three inspections of a hanger. An illustrative case.
format: 1
kind: cracked_plate

report:
  number: IR-HG-07
  revision: B
  reason: A crack was found at the second inspection.
  # supersedes: 2022.pdf           # once that report is written
  date: 2024-12-05
  organisation: Example Cement Works
  prepared_by: {name: Example Engineer, title: Integrity engineer}

asset: {tag: SC2-HG7, name: Vibrating screen hanger, site: Example works}

inspection:
  date: 2024-12-01
  method: Phased-array ultrasonics
  sizing_error: {depth: 0.3 mm, length: 1 mm}
  detectable: {depth: 1.5 mm, length: 8 mm}
  earlier:                         # or [{report: 2022.pdf}], once that report is written
    - {date: 2022-12-01, flaws: none}

material: {grade: SS400, toughness: 110 MPa√m, toughness_temperature: 0 °C}

plate: {thickness: 25 mm, width: 300 mm}

flaws:
  - {id: A, depth: 2.6 mm, length: 9.5 mm}

loading: {max_membrane_stress: 70 MPa, stress_ratio: 0, residual_stress: 0 MPa}

growth:
  law: {kind: barsom_ferrite_pearlite}

service:
  run_until: 2026-12-01             # the next shutdown
  cycles_per_year: 3.5e5
  max_interval: 3 year

sources:
  inspection.sizing_error: Example inspection procedure
  material: Example mill certificate
  plate: Example drawing
  flaws: Example inspection record
  loading: Example stress analysis
  service: Example operating plan
