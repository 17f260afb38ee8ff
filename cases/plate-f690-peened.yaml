# Severely ground and then shot-peened F690 in bending, after Lee (2019).
format: 1
kind: cracked_plate

report:
  number: IR-2026-026
  revision: A
  date: 2026-12-21
  organisation: Example Laboratory

asset: {tag: F690-SP, name: Shot-peened F690 plate}

notes: >-
  The plate, steel and limits are those of Lee (2019). The ground and the peened example have the same flaw and
  stress, so that they show what peening gains.

checks: [threshold]                # the thesis gives no toughness; page one says that the scope is narrowed

material: {name: DNV F690, yield_strength: 850.32 MPa}
plate: {thickness: 10 mm, width: 50 mm}

flaws:
  - {id: F1, depth: 0.1 mm, length: 0.5 mm}

loading: {max_bending_stress: 230 MPa, stress_ratio: 0, residual_stress: 0 MPa}

threshold:
  long_crack_range: 5.75 MPa√m
  smooth_limit_range: 614 MPa
  surface: shot peened
  treated_depth: 0.25 mm           # a deeper flaw gains nothing from the peening
  untreated_limit_range: 338 MPa
  curves: {}

assumed:
  threshold.long_crack_range: Illustrative. The thesis takes it from a correlation with yield strength, not from tests.
  threshold.smooth_limit_range: Illustrative. The thesis takes it from a general S-N chart, not from tests on F690.
  loading: Chosen for the example.
  threshold.treated_depth: A usual depth for shot peening. The thesis gives none.

sources:
  material: Lee (2019)
