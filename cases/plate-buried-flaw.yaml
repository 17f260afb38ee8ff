# A flaw buried in a thick plate, which grows until it breaks the surface. An illustrative case.
format: 1
kind: cracked_plate

report:
  number: IR-2026-033
  revision: A
  date: 2026-12-21
  organisation: Example Cement Works
  prepared_by: {name: Example Engineer, title: Integrity engineer}
  reviewed_by: {name: Example Reviewer, title: Senior integrity engineer}
  approved_by: {name: Example Manager, title: Plant reliability manager}

asset: {tag: RP1-TB, name: Roller press tie bar, site: Example works}

inspection:
  date: 2026-12-09
  method: Time-of-flight diffraction
  record: INSP-0433
  sizing_error: {depth: 1 mm, length: 4 mm}

material:
  name: S355 structural steel
  yield_strength: 345 MPa
  tensile_strength: 470 MPa
  elastic_modulus: 207 GPa
  charpy_energy: 27 J
  toughness_temperature: 0 °C
  yield_plateau: true

plate: {thickness: 40 mm, width: 300 mm}

flaws:
  - {id: E1, type: embedded, height: 4 mm, length: 20 mm, ligament: 8 mm, centre: 130 mm}

loading:
  max_membrane_stress: 95 MPa
  max_bending_stress: 20 MPa
  stress_ratio: 0.25
  residual_stress: 0 MPa

growth:
  law: {kind: bs7910_steel_air}

service:
  required_life: 3 year
  cycles_per_year: 150000
  min_temperature: 5 °C

sources:
  inspection.sizing_error: Example inspection procedure
  material: Example mill certificate
  plate: Example drawing
  flaws: Example inspection record
  loading: Example stress analysis
  service: Example operating plan
