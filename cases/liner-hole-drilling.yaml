# A broken liner whose plastic zone is found from a rosette's readings. The papers print no readings, so these
# are illustrative. The calibration is that of Lee, Hong, Cho and Joo (2004).
format: 1
kind: table_liner

report:
  number: IR-2026-016
  revision: A
  date: 2026-12-21
  organisation: Example Cement Works
  prepared_by: {name: Example Engineer, title: Integrity engineer}
  reviewed_by: {name: Example Reviewer, title: Senior integrity engineer}
  approved_by: {name: Example Manager, title: Plant reliability manager}

asset: {tag: CM1-TL, name: Cement mill table liner, site: Example works}

inspection: {date: 2026-12-03, method: Hole drilling with a three-gauge rosette, record: INSP-0418}

material:
  name: SC450 cast steel, after service
  yield_strength: 241.6 MPa
  tensile_strength: 474 MPa

fatigue_limit:
  specimen_amplitude: 181.9 MPa
  factors: {load: bending, size: 423 mm, surface: machined, temperature: 90 °C, reliability: 90 %}

load_response: {slope: 12.518 MPa/MN, intercept: 0.5282 MPa}
design_load: 2.9 MN

failure:
  hole_drilling: {file: data/hole-drilling.csv}
  calibration:
    - {k_max: 14.28 MPa√m, depth: 0.3 mm}
    - {k_max: 20.47 MPa√m, depth: 0.5 mm}
    - {k_max: 26.66 MPa√m, depth: 0.7 mm}
  crack: {depth: 20 mm, length: 51.2 mm}
  thickness: 423 mm

service: {required_cycles: 4e7}

assumed:
  failure.hole_drilling: Illustrative readings, not measurements.

sources:
  failure.calibration: Lee, Hong, Cho and Joo (2004)
  design_load: Example mill data sheet
  service: Example operating plan
