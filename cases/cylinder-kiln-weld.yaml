# A crack at the toe of a girth weld, on the outside of a rotary kiln's shell. An illustrative case.
format: 1
kind: cracked_cylinder

report:
  number: IR-2026-031
  revision: A
  date: 2026-12-21
  organisation: Example Cement Works
  prepared_by: {name: Example Engineer, title: Integrity engineer}
  reviewed_by: {name: Example Reviewer, title: Senior integrity engineer}
  approved_by: {name: Example Manager, title: Plant reliability manager}

asset: {tag: KN1-GW4, name: Kiln shell girth weld 4, site: Example works}

inspection:
  date: 2026-12-03
  method: Magnetic particles, sized by time-of-flight diffraction
  record: INSP-0431
  findings: One crack at the weld toe, midway between the inlet and the first tyre.
  sizing_error: {depth: 1 mm, length: 5 mm}

material:
  name: A516 grade 70
  yield_strength: 260 MPa
  tensile_strength: 485 MPa
  elastic_modulus: 207 GPa
  charpy_energy: 40 J
  toughness_temperature: -20 °C

cylinder: {outside_diameter: 4200 mm, thickness: 36 mm, ends: open}
orientation: circumferential

flaws:
  - {id: G1, side: outside, depth: 2 mm, length: 30 mm}

weld: {attachment_length: 30 mm, offset: 1 mm}

loading:
  max_moment: 7500 kN*m            # from the weight of the shell, its lining and its charge
  rotating: true                   # so the moment reverses once a turn
  residual_stress: 260 MPa         # as welded
  extreme: {max_moment: 15000 kN*m} # a bent shell after a stop

growth:
  law: {kind: bs7910_steel_air}

service:
  run_until: 2027-06-15            # the next shutdown
  cycles_per_year: 1.6e6           # turns, at 3 a minute
  temperature: 95 °C
  min_temperature: -5 °C           # a winter start

sources:
  inspection.sizing_error: Example inspection procedure
  material: Example mill certificate
  cylinder: Example drawing
  weld: Example drawing
  flaws: Example inspection record
  loading: Example stress analysis
  service: Example operating plan
