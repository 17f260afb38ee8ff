# A growth law from four compact-tension specimens. The readings are illustrative: they were generated from
# C = 7e-12 and m = 3 (m/cycle, MPa√m), with scatter between specimens, along each crack and in each reading.
format: 1
kind: specimen

report:
  number: LR-2026-034
  revision: A
  date: 2026-12-21
  organisation: Example Test Laboratory
  prepared_by: {name: Example Engineer, title: Test engineer}
  reviewed_by: {name: Example Reviewer, title: Senior integrity engineer}
  approved_by: {name: Example Manager, title: Laboratory manager}

asset: {tag: FCG-12, name: Crack growth tests on a structural steel}

inspection:
  date: 2026-12-01
  method: Travelling microscope, mean of both faces

material: {name: Structural steel, yield_strength: 355 MPa}

growth_test:
  geometry: compact_tension
  width: 50 mm                     # from the load line, like the crack's length
  thickness: 12.5 mm
  max_load: 8 kN
  stress_ratio: 0.1
  temperature: 20 °C
  readings: {file: data/specimen-growth.csv}

assumed:
  growth_test.readings: Illustrative. They were generated for this example, not measured.

sources:
  growth_test: Example test record
