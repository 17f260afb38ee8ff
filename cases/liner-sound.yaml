# A sound liner at its design load. The steel is the unused SC450 of Lee, Hong, Cho and Joo (2004). The
# fatigue factors are derived from what an engineer knows, and the load response is fitted to points.
format: 1
kind: table_liner

report:
  number: IR-2026-015
  revision: A
  date: 2026-12-21
  organisation: Example Cement Works
  prepared_by: {name: Example Engineer, title: Integrity engineer}
  reviewed_by: {name: Example Reviewer, title: Senior integrity engineer}
  approved_by: {name: Example Manager, title: Plant reliability manager}

asset: {tag: RM2-TL, name: Raw mill 2 table liner (원료 분쇄기), site: Example works}

inspection:
  date: 2026-12-02
  method: Visual and magnetic-particle examination
  record: INSP-0415
  findings: No cracks were found on the grinding face or at its outer edge.
  attachments:
    - {file: data/liner-segment.png, caption: "The segments examined. This drawing stands in for a photograph."}

material:
  name: SC450 cast steel
  yield_strength: 238.2 MPa
  tensile_strength: 480 MPa

fatigue_limit:
  specimen_amplitude: 181.9 MPa
  factors: {load: bending, size: 423 mm, surface: machined, temperature: 90 °C, reliability: 90 %}

load_response:
  points:
    - {load: 2.9 MN, stress: 36.8 MPa}
    - {load: 8 MN, stress: 100.7 MPa}
    - {load: 13 MN, stress: 163.3 MPa}
    - {load: 18 MN, stress: 225.9 MPa}
design_load: 2.9 MN

service:
  required_cycles: 4e7
  max_interval: 2 year
  temperature: 90 °C

assumed:
  load_response.points: Illustrative points on the paper's fitted line. It prints the line alone.

sources:
  material: Lee, Hong, Cho and Joo (2004)
  design_load: Example mill data sheet
  service: Example operating plan
