# A sound liner that meets tramp metal a few hundred times a day. The mix of loads is illustrative.
format: 1
kind: table_liner

report:
  number: IR-2026-017
  revision: A
  date: 2026-12-21
  organisation: Example Cement Works
  prepared_by: {name: Example Engineer, title: Integrity engineer}
  reviewed_by: {name: Example Reviewer, title: Senior integrity engineer}
  approved_by: {name: Example Manager, title: Plant reliability manager}

asset: {tag: RM3-TL, name: Raw mill 3 table liner, site: Example works}

inspection: {date: 2026-11-24, method: Visual and magnetic-particle examination, record: INSP-0402}

material:
  name: SC450 cast steel
  yield_strength: 238.2 MPa
  tensile_strength: 480 MPa

fatigue_limit:
  specimen_amplitude: 181.9 MPa
  factors: {load: bending, size: 423 mm, surface: machined, temperature: 90 °C, reliability: 90 %}

load_response: {slope: 12.518 MPa/MN, intercept: 0.5282 MPa}
design_load: 2.9 MN

loading:
  blocks: {file: data/roller-loads.csv}
  duration: 1 day
  extreme: {load: 16 MN}           # a roller striking the table after a trip

service:
  required_life: 2 year
  time_to_date: 1.5 year
  max_interval: 3 year

assumed:
  loading: An illustrative mix of loads.

sources:
  material: Example mill certificate
  service: Example operating plan
  design_load: Example mill data sheet
  load_response: Example stress analysis
