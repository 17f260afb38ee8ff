# A pipe, vessel or shell in which an inspection has found cracks. This case runs as it is: replace its values with your own.
# Every dimension needs its unit. Check it with `assess check FILE`, and print it with `assess report FILE`.
format: 1
kind: cracked_cylinder

# Page one warns of example values while any of these lines stays. Delete each once that block holds your own.
assumed:
  inspection.sizing_error: Example values from the starter
  material: Example values from the starter
  cylinder: Example values from the starter
  flaws: Example values from the starter
  loading: Example values from the starter
  service: Example values from the starter

# Where each key or block comes from. The report prints this beside its values.
# sources:
#   material: Mill certificate 0000
#   cylinder: Drawing 0000

report:
  number: IR-0001
  revision: A
  organisation: Your plant
  # prepared_by: {name: Name on the signing key, title: Integrity engineer}   # also reviewed_by, approved_by
  # recommendations:
  #   - Your own advice for page one

asset:
  tag: PP-01
  name: Pipe with one axial crack

inspection:
  date: {{ today }}                 # the next inspection is counted from this day
  method: Phased-array ultrasonics
  sizing_error: {depth: 0.5 mm, length: 2 mm}   # added to every flaw
  # detectable: {depth: 1 mm, length: 5 mm}     # the largest flaw that it could miss; needed with `flaws: none`
  # earlier: [{report: last-time.pdf}]          # to set measured growth against predicted

material:
  grade: A106-B                    # or give yield_strength, tensile_strength and elastic_modulus
  toughness: 100 MPa*m^0.5         # the lowest of its tests; or charpy_energy: 40 J

cylinder:
  outside_diameter: 610 mm
  thickness: 12 mm

orientation: axial                 # the flaws run along it; or circumferential

flaws:                             # or {file: flaws.csv}
  - {id: F1, side: inside, depth: 2 mm, length: 10 mm}
  # - {id: F2, type: embedded, height: 3 mm, length: 12 mm, ligament: 4 mm}   # several flaws each need a centre

# weld: {attachment_length: 20 mm, offset: 1 mm}   # for flaws on the outside, at the toe of a weld

loading:
  max_pressure: 30 bar             # circumferential flaws also feel max_axial_force and max_moment
  min_pressure: 0 bar
  residual_stress: 0 MPa           # the yield strength at a weld
  # rotating: true                 # for a kiln: each cycle is a turn, and reverses max_moment

growth:
  law: {kind: bs7910_steel_air}
  # through_wall: true             # to ask whether it leaks before it breaks

service:
  required_life: 2 year            # from the inspection; or run_until: a date
  cycles_per_year: 20000           # or a speed, such as 3 rpm
  # min_temperature: -10 °C        # the coldest that it is ever loaded
