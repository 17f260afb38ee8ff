# A liner assessed from ten minutes of roller load, as logged. The record is illustrative.
format: 1
kind: table_liner

report:
  number: IR-2026-018
  revision: A
  date: 2026-12-21
  organisation: Example Cement Works
  prepared_by: {name: Example Engineer, title: Integrity engineer}
  reviewed_by: {name: Example Reviewer, title: Senior integrity engineer}
  approved_by: {name: Example Manager, title: Plant reliability manager}

asset: {tag: CM2-TL, name: Cement mill 2 table liner, site: Example works}

inspection: {date: 2026-11-17, method: Visual and magnetic-particle examination, record: INSP-0396}

material:
  name: SC450 cast steel
  yield_strength: 238.2 MPa
  tensile_strength: 480 MPa

fatigue_limit:
  specimen_amplitude: 181.9 MPa
  factors: {load: bending, size: 423 mm, surface: machined, temperature: 90 °C, reliability: 90 %}

load_response: {slope: 12.518 MPa/MN, intercept: 0.5282 MPa}
design_load: 2.9 MN

flaws: none                        # the inspection found no cracks

loading:
  history: {file: data/roller-history.csv, column: roller load, duration: 10 min}

service:
  required_life: 3 year
  time_to_date: 2 year
  max_interval: 3 year

assumed:
  loading.history: An illustrative record, not a measurement.

sources:
  material: Example mill certificate
  loading: Example stress analysis
  service: Example operating plan
  design_load: Example mill data sheet
  load_response: Example stress analysis
