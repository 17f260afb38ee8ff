# A plate in which an inspection has found cracks. This case runs as it is: replace its values with your own.
# Every dimension needs its unit. Check it with `assess check FILE`, and print it with `assess report FILE`.
format: 1
kind: cracked_plate

# Page one warns of example values while any of these lines stays. Delete each once that block holds your own.
assumed:
  inspection.sizing_error: Example values from the starter
  material: Example values from the starter
  plate: Example values from the starter
  flaws: Example values from the starter
  loading: Example values from the starter
  service: Example values from the starter

# Where each key or block comes from. The report prints this beside its values.
# sources:
#   material: Mill certificate 0000
#   plate: Drawing 0000

report:
  number: IR-0001
  revision: A
  organisation: Your plant
  # logo: logo.png
  # prepared_by: {name: Name on the signing key, title: Integrity engineer}   # also reviewed_by, approved_by
  # recommendations:
  #   - Your own advice for page one

asset:
  tag: PL-01
  name: Plate with one surface crack

inspection:
  date: {{ today }}                 # the next inspection is counted from this day
  method: Phased-array ultrasonics
  sizing_error: {depth: 0.5 mm, length: 2 mm}   # added to every flaw
  # detectable: {depth: 1 mm, length: 5 mm}     # the largest flaw that it could miss; needed with `flaws: none`
  # earlier: [{report: last-time.pdf}]          # to set measured growth against predicted

material:
  grade: S355                      # or give yield_strength, tensile_strength and elastic_modulus
  toughness: 120 MPa*m^0.5         # the lowest of its tests; or charpy_energy: 40 J
  # toughness_temperature: -20 °C  # of that test; 20 °C if left out

plate:
  thickness: 20 mm
  width: 200 mm

flaws:                             # or {file: flaws.csv}, with the columns id, depth, length and centre
  - {id: F1, depth: 1 mm, length: 4 mm, centre: 100 mm}   # length is from tip to tip; centre is from the edge
  # - {id: F2, type: through, length: 12 mm, centre: 150 mm}   # or embedded, corner, edge or long

# weld: {attachment_length: 25 mm}   # for flaws at the toe of a weld

loading:
  max_membrane_stress: 100 MPa     # and/or max_bending_stress
  stress_ratio: 0                  # minimum over maximum
  # residual_stress: 355 MPa       # the yield strength at a weld, and 0 MPa in parent metal
  # For a measured load, replace the first two keys with this, and remove cycles_per_year below:
  # history: {file: gauge.csv, column: strain, acts_as: membrane, duration: 10 min}   # the time recorded

growth:
  law: {kind: bs7910_simplified}   # or {kind: paris, c: 1e-11, m: 3, rate_unit: m/cycle, k_unit: MPa*m^0.5}

service:
  required_life: 2 year            # from the inspection; or run_until: a date; or required_cycles
  cycles_per_year: 1e5             # or a speed, such as 75 rpm
  # min_temperature: -10 °C        # the coldest that it is ever loaded

# To ask whether the flaws grow at all:
# threshold: {long_crack_range: 5.75 MPa*m^0.5, smooth_limit_range: 400 MPa}

# To ask how sure the result is:
# uncertainty: {allowed_probability: 0.01, stress_cov: 0.1}
