# A roller mill's table liner. This case runs as it is: replace its values with your own.
# Every dimension needs its unit. Check it with `assess check FILE`, and print it with `assess report FILE`.
format: 1
kind: table_liner

# Page one warns of example values while any of these lines stays. Delete each once that block holds your own.
assumed:
  material: Example values from the starter
  fatigue_limit: Example values from the starter
  load_response: Example values from the starter
  design_load: Example values from the starter
  service: Example values from the starter

# Where each key or block comes from. The report prints this beside its values.
# sources:
#   material: Mill certificate 0000
#   design_load: Data sheet 0000

report:
  number: IR-0001
  revision: A
  organisation: Your plant
  # logo: logo.png
  # prepared_by: {name: Name on the signing key, title: Integrity engineer}   # also reviewed_by, approved_by
  # recommendations:
  #   - Your own advice for page one

asset:
  tag: RM1-TL
  name: Raw mill table liner

inspection:
  date: {{ today }}                 # the next inspection is counted from this day
  method: Visual and magnetic-particle examination
  # attachments: [{file: liner.jpg, caption: The outer edge of the grinding path}]

material:
  grade: SC450                     # or give yield_strength and tensile_strength

fatigue_limit:
  specimen_amplitude: 180 MPa      # polished specimen, fully reversed: half the range
  factors:                         # each may also be the factor itself, such as 0.6
    load: bending                  # or axial
    size: 420 mm
    surface: machined              # or ground, hot_rolled, forged
    temperature: 20 °C
    reliability: 90 %

load_response:                     # or points: [{load: 3 MN, stress: 38 MPa}, ...] from a finite-element model
  slope: 12.5 MPa/MN

design_load: 2.9 MN                # each roller pass goes from no load to this

flaws: none                        # no cracks were found; remove this to give the flaws below

service:
  required_cycles: 4e7             # or run_until: the date of the next shutdown
  # cycles_per_year: 25 rpm        # the table's speed, with the line below; or the passes in a year
  # rollers: 4
  temperature: 20 °C                # of the metal; add material.temperature if the strengths are not for 20 °C
  max_interval: 2 year             # the longest time between inspections

# For a liner with a crack in it. Give these too: material.toughness or charpy_energy, inspection.sizing_error,
# service.cycles_per_year and min_temperature, and loading.residual_stress (0 MPa, if stress-relieved and never welded).
# liner: {thickness: 120 mm, width: 800 mm}
# flaws: [{depth: 4 mm, length: 40 mm}]
# growth: {law: {kind: bs7910_steel_air}}

# For a liner that has broken:
# failure:
#   plastic_zone_depth: 0.5 mm     # or hole_drilling: {file: drilling.csv}
#   plastic_zone_coefficient: 0.06 # or calibration: [{k_max: 20 MPa√m, depth: 0.5 mm}, ...]
#   crack: {depth: 20 mm, length: 50 mm}
#   thickness: 420 mm

# For loads that vary (give service.cycles_to_date too):
# loading:
#   blocks: [{load: 2.9 MN, cycles: 99900}, {load: 8 MN, cycles: 100}]
#   duration: 1 day
