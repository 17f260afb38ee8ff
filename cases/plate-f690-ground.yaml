# Gently ground F690 in bending, after Lee, "The evaluation of threshold stress intensity factor and the
# fatigue limit of surface-cracked specimen considering the surface condition" (2019).
# The peened example has the same flaw and stress, to show what peening gains.
format: 1
kind: cracked_plate

report:
  number: IR-2026-025
  revision: A
  date: 2026-12-21
  organisation: Example Laboratory

asset: {tag: F690-GG, name: Gently ground F690 plate}

notes: >-
  The plate, steel and limits are those of Lee (2019). The flaw and the stress are illustrative.

checks: [threshold]                # the thesis gives no toughness; page one says that the scope is narrowed

material: {name: DNV F690, yield_strength: 850.32 MPa}
plate: {thickness: 10 mm, width: 50 mm}

flaws:
  - {id: F1, depth: 0.1 mm, length: 0.5 mm}

loading: {max_bending_stress: 230 MPa, stress_ratio: 0, residual_stress: 0 MPa}

threshold:
  long_crack_range: 5.75 MPa√m
  smooth_limit_range: 414 MPa
  surface: gently ground
  curves:                          # the thesis's families of curves
    stress_ratios: [0, 0.4, 0.8]
    aspect_ratios: [1, 0.4]
    surfaces: [{name: severely ground, smooth_limit_range: 338 MPa}]

assumed:
  threshold.long_crack_range: Illustrative. The thesis takes it from a correlation with yield strength, not from tests.
  threshold.smooth_limit_range: Illustrative. The thesis takes it from a general S-N chart, not from tests on F690.
  loading: Chosen for the example.

sources:
  material: Lee (2019)
