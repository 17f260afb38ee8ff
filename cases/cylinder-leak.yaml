# An axial crack inside a compressed-air main, which leaks before it breaks. An illustrative case.
format: 1
kind: cracked_cylinder

report:
  number: IR-2026-032
  revision: A
  date: 2026-12-21
  organisation: Example Cement Works
  prepared_by: {name: Example Engineer, title: Integrity engineer}
  reviewed_by: {name: Example Reviewer, title: Senior integrity engineer}
  approved_by: {name: Example Manager, title: Plant reliability manager}

asset: {tag: CA2-P7, name: Air cannon supply main, site: Example works}

inspection:
  date: 2026-12-02
  method: Phased-array ultrasonics
  record: INSP-0432
  sizing_error: {depth: 0.5 mm, length: 2 mm}

material:
  name: A106 grade B, seamless
  yield_strength: 240 MPa
  tensile_strength: 415 MPa
  elastic_modulus: 207 GPa
  toughness: 100 MPa√m
  toughness_temperature: 0 °C

cylinder: {outside_diameter: 324 mm, thickness: 8.4 mm}
orientation: axial

flaws:
  - {id: A1, side: inside, depth: 2 mm, length: 12 mm}

loading:
  max_pressure: 40 bar
  min_pressure: 4 bar
  residual_stress: 0 MPa           # clear of any weld
  extreme: {max_pressure: 46 bar}  # the relief valve's setting

growth:
  law: {kind: bs7910_steel_air}
  through_wall: true               # follow it through the wall, to see whether it leaks first

service:
  required_life: 4 year
  cycles_per_year: 250000
  min_temperature: 0 °C

sources:
  inspection.sizing_error: Example inspection procedure
  material: Example mill certificate
  cylinder: Example drawing
  flaws: Example inspection record
  loading: Example stress analysis
  service: Example operating plan
