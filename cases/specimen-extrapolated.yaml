# A tensile test read from the machine's export, and a fatigue load well below those that the kinetic method was
# made for. Its life is absurdly long, and the verdict is inconclusive. Every figure here is illustrative.
format: 1
kind: specimen

report:
  number: LR-2026-033
  revision: A
  date: 2026-12-21
  organisation: Example Test Laboratory
  prepared_by: {name: Example Engineer, title: Test engineer}
  reviewed_by: {name: Example Reviewer, title: Senior integrity engineer}
  approved_by: {name: Example Manager, title: Laboratory manager}

asset: {tag: MS-7, name: Mild-steel specimen at a working stress}

material: {name: Mild steel, yield_strength: 330 MPa}    # the tensile strength comes from the readings
specimen: {diameter: 10 mm}

tensile_test:
  readings: {file: data/specimen-tensile.csv}
  diameter: 10 mm                                        # turns the load into stress
  temperature: 23 °C

kinetics: {element: Fe}

loading:
  mean_stress: 240 MPa
  stress_amplitude: 140 MPa
  frequency: 10 Hz
  temperature: 23 °C
  waveform: trapezoid
  hold_at_peak: 20 ms
  hold_at_trough: 20 ms

service: {required_cycles: 1e6}

assumed:
  tensile_test.readings: Illustrative. The curve was made up for this example, and is no measurement.
  loading: Illustrative.

sources:
  specimen: Example test record
  tensile_test: Example test record
