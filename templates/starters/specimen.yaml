# A laboratory specimen. This case runs as it is: replace its values with your own.
# Every dimension needs its unit. Check it with `assess check FILE`, and print it with `assess report FILE`.
format: 1
kind: specimen

# Page one warns of example values while any of these lines stays. Delete each once that block holds your own.
assumed:
  material: Example values from the starter
  specimen: Example values from the starter
  tensile_test: Example values from the starter
  loading: Example values from the starter

# Where each key or block comes from. The report prints this beside its values.
# sources:
#   material: Mill certificate 0000
#   specimen: Drawing 0000

report:
  number: LR-0001
  revision: A
  organisation: Your laboratory
  # logo: logo.png
  # prepared_by: {name: Name on the signing key, title: Test engineer}   # also reviewed_by, approved_by
  # recommendations:
  #   - Your own advice for page one

asset:
  tag: SP-1
  name: Mild-steel fatigue specimen

material:
  name: SS41
  yield_strength: 332 MPa
  tensile_strength: 472.4 MPa       # measure it well: 1 % moves the life nearly fourfold
  # fatigue_limit_amplitude: 230 MPa  # for the S-N estimate; half the tensile strength if left out

# The kinetic life. It gives a verdict only for iron at 290 to 310 K and 10 to 20 Hz, with a stress ratio of
# 0.15 to 0.4, a peak of at least 0.94 of the tensile strength, and a crack of at most 4 mm.
specimen:
  diameter: 10 mm                   # or, if flat: thickness, and any initial_crack

tensile_test:
  time_to_fracture: 103 s           # from no load to the tensile strength, at a steady rate
  temperature: 27 °C
  # In place of time_to_fracture and tensile_strength, the machine's export of time with load or stress:
  # readings: {file: tensile.csv}
  # diameter: 10 mm                 # or width and thickness, to turn a load into stress

kinetics:
  element: Fe                       # or bond_energy: 418.4 kJ/mol

loading:
  mean_stress: 263 MPa
  stress_amplitude: 183 MPa         # half the range
  frequency: 15 Hz
  temperature: 27 °C
  waveform: sine                    # or triangle; or trapezoid, with hold_at_peak and hold_at_trough

# measured_cycles: 5.35e5           # the verdict takes the shorter of this and the prediction

service:
  required_cycles: 1e5
  life_factor: 2

# A crack growth test, to fit Paris's law to. For that alone, delete everything from `specimen:` to here.
# growth_test:
#   geometry: compact_tension       # or edge_bend, middle_tension, surface_crack
#   width: 50 mm
#   thickness: 12.5 mm
#   max_load: 8 kN                  # or max_stress, max_moment or max_bending_stress, to suit the geometry
#   stress_ratio: 0.1
#   temperature: 20 °C
#   reduction: secant               # or incremental_polynomial
#   readings: {file: readings.csv}  # headed: specimen, cycles, crack length [mm]
