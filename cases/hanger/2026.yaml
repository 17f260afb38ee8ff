# The crack grows faster than predicted, and will not last to the shutdown with the margin asked for.
# One of three inspections of a hanger. An illustrative case.
format: 1
kind: cracked_plate

report:
  number: IR-HG-07
  revision: C
  reason: The crack has grown faster than predicted.
  # supersedes: 2024.pdf           # once that report is written
  date: 2026-12-21
  organisation: Example Cement Works
  prepared_by: {name: Example Engineer, title: Integrity engineer}

asset: {tag: SC2-HG7, name: Vibrating screen hanger, site: Example works}

inspection:
  date: 2026-12-01
  method: Phased-array ultrasonics
  sizing_error: {depth: 0.3 mm, length: 1 mm}
  detectable: {depth: 1.5 mm, length: 8 mm}
  earlier:                         # or [{report: 2024.pdf}] alone, which brings both earlier inspections
    - {date: 2022-12-01, flaws: none}

material: {grade: SS400, toughness: 110 MPa√m, toughness_temperature: 0 °C}

plate: {thickness: 25 mm, width: 300 mm}

flaws: {file: flaws.csv}          # its dates make it two inspections

loading: {max_membrane_stress: 70 MPa, stress_ratio: 0, residual_stress: 0 MPa}

growth:
  law: {kind: barsom_ferrite_pearlite}

service:
  run_until: 2028-12-01             # the next shutdown
  cycles_per_year: 3.5e5
  max_interval: 3 year

sources:
  inspection.sizing_error: Example inspection procedure
  material: Example mill certificate
  plate: Example drawing
  flaws: Example inspection record
  loading: Example stress analysis
  service: Example operating plan
