# Three equal notches, after Suh, Hwang and Yoon, "Fatigue crack growth, coalescence behavior and its
# simulation on multi-surface cracks under the elevated temperature" (1995).
format: 1
kind: cracked_plate

report:
  number: IR-2026-023
  revision: A
  date: 2026-12-21
  organisation: Example Laboratory

asset: {tag: HS3, name: Three equal notches in type 304}

notes: >-
  The notches, temperature, stress ratio and three laws are those of Suh, Hwang and Yoon (1995). Their text gives no
  plate size, spacing or stress, so those are assumed, and the lives here are not comparable with theirs.
  The tests ran at 538 °C, where steel creeps, so without a creep assessment the verdict is inconclusive.
  They found that the BSI rule merges equal notches first, then the ASME rule, then contact.

material:
  name: Type 304 stainless steel
  yield_strength: 200 MPa
  tensile_strength: 400 MPa
  elastic_modulus: 160 GPa
  toughness: 100 MPa√m
  yield_plateau: false
  temperature: 538 °C

plate: {thickness: 10 mm, width: 100 mm, bending_restraint: normal}

flaws:
  - {id: N1, depth: 3 mm, length: 6 mm, centre: 35 mm}
  - {id: N2, depth: 3 mm, length: 6 mm, centre: 50 mm}
  - {id: N3, depth: 3 mm, length: 6 mm, centre: 65 mm}

loading: {max_membrane_stress: 150 MPa, stress_ratio: 0.1, residual_stress: 0 MPa}

growth:
  law: {name: m = 4.5, kind: paris, c: 2e-10, m: 4.5, rate_unit: mm/cycle, k_unit: MPa√m, temperature: 538 °C}
  further_laws:
    - {name: m = 6, kind: paris, c: 1e-11, m: 6, rate_unit: mm/cycle, k_unit: MPa√m}
    - {name: m = 7, kind: paris, c: 8e-13, m: 7, rate_unit: mm/cycle, k_unit: MPa√m}
  coalescence: contact             # the paper's surface-point connection
  compare_rules: true

service: {required_cycles: 5e4, temperature: 538 °C}

assumed:
  material: Round figures for type 304 at this temperature. The paper prints none.
  plate: The paper's text gives no dimensions.
  flaws: The sizes are the paper's. Their spacing is assumed.
  loading.max_membrane_stress: The paper's text gives no stress.
  growth.law.rate_unit: The paper prints no units, and mm/cycle with MPa√m is the plausible reading.
  service.required_cycles: Chosen for the example.

sources:
  growth.law: Suh, Hwang and Yoon (1995)
