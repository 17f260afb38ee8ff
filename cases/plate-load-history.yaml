# A flaw under ten minutes of strain-gauge data from a Campbell logger. The record is illustrative.
format: 1
kind: cracked_plate

report:
  number: IR-2026-027
  revision: A
  date: 2026-12-21
  organisation: Example Cement Works
  prepared_by: {name: Example Engineer, title: Integrity engineer}
  reviewed_by: {name: Example Reviewer, title: Senior integrity engineer}
  approved_by: {name: Example Manager, title: Plant reliability manager}

asset: {tag: CR2-BF, name: Crane girder bottom flange, site: Example works}

inspection:
  date: 2026-11-10
  method: Phased-array ultrasonics
  record: INSP-0388
  sizing_error: {depth: 0.5 mm, length: 2 mm}

material:
  name: S355 structural steel
  yield_strength: 355 MPa
  tensile_strength: 510 MPa
  elastic_modulus: 207 GPa
  toughness: 120 MPa√m
  toughness_temperature: -20 °C
  yield_plateau: true

plate: {thickness: 30 mm, width: 450 mm}

flaws:
  - {id: F1, depth: 2.5 mm, length: 14 mm, centre: 160 mm}

loading:
  history:
    file: data/girder-strain.dat
    column: flange
    acts_as: membrane
    duration: 10 min
    offset: 45 MPa                 # the gauge was zeroed under dead load
  extreme: {max_membrane_stress: 190 MPa}

growth:
  law: {kind: bs7910_steel_air}

service: {required_life: 1 year}

assumed:
  loading.history: An illustrative record, not a measurement.

sources:
  inspection.sizing_error: Example inspection procedure
  material: Example mill certificate
  plate: Example drawing
  flaws: Example inspection record
  loading: Example stress analysis
  service: Example operating plan
