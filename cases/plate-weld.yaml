# Two flaws at the toe of an as-welded butt joint, which fail on life. An illustrative case.
format: 1
kind: cracked_plate

report:
  number: IR-2026-022
  revision: A
  date: 2026-12-21
  organisation: Example Cement Works
  prepared_by: {name: Example Engineer, title: Integrity engineer}
  reviewed_by: {name: Example Reviewer, title: Senior integrity engineer}
  approved_by: {name: Example Manager, title: Plant reliability manager}
  recommendations:
    - Grind out both flaws and reweld at the first kiln stop before the deadline, then dress the toe.

asset: {tag: KD1-BW, name: Kiln drive base butt weld, site: Example works}

inspection:
  date: 2026-12-04
  method: Phased-array ultrasonics
  record: INSP-0424
  findings: Two indications at the toe of the cap, close together. The rest of the weld is clear.
  sizing_error: {depth: 0.5 mm, length: 2 mm}

material:
  name: S355 structural steel
  yield_strength: 345 MPa          # the grade's least, at this thickness
  tensile_strength: 470 MPa
  elastic_modulus: 207 GPa
  charpy_energy: 60 J
  toughness_temperature: 0 °C
  yield_plateau: true

plate: {thickness: 25 mm, width: 400 mm}

flaws:
  - {id: W1, depth: 3 mm, length: 18 mm, centre: 180 mm}
  - {id: W2, depth: 2 mm, length: 10 mm, centre: 203 mm}

weld: {attachment_length: 22 mm}   # the cap's width, from toe to toe

loading:
  max_membrane_stress: 60 MPa
  max_bending_stress: 30 MPa
  stress_ratio: 0.2
  residual_stress: 345 MPa         # as welded, so the yield strength
  extreme: {max_membrane_stress: 90 MPa, max_bending_stress: 40 MPa}   # a start against a full kiln

growth:
  law: {kind: bs7910_steel_air}

service:
  required_life: 2 year
  cycles_per_year: 1e5
  temperature: 25 °C
  min_temperature: 5 °C

sources:
  inspection.sizing_error: Example inspection procedure
  material: EN 10025-2
  material.charpy_energy: Example weld procedure test
  material.toughness_temperature: Example weld procedure test
  plate: Example drawing
  weld: Example drawing
  flaws: Example inspection record
  loading: Example stress analysis
  service: Example operating plan
