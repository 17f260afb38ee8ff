# The cracked SS41 specimen of Kwon, Song, Kim, Kang and Yang, "Life prediction by lethargy coefficient
# under dynamic load". The names and numbers of records are placeholders.
format: 1
kind: specimen

report:
  number: LR-2026-031
  revision: A
  date: 2026-12-21
  organisation: Example Test Laboratory
  prepared_by: {name: Example Engineer, title: Test engineer}
  reviewed_by: {name: Example Reviewer, title: Senior integrity engineer}
  approved_by: {name: Example Manager, title: Laboratory manager}

asset: {tag: SS41-C4, name: SS41 specimen with a 4 mm crack}

notes: >-
  The data are those of Kwon, Song, Kim, Kang and Yang, who print a predicted life of 1.99×10⁴ cycles. That figure
  does not follow from the inputs that they print. This report works from those inputs, with no fitting factor.

material: {name: SS41 structural steel, yield_strength: 343 MPa, tensile_strength: 450.8 MPa}
specimen: {thickness: 3.2 mm, initial_crack: 4 mm}
tensile_test: {time_to_fracture: 103 s, temperature: 300 K}
kinetics: {element: Fe}

loading:
  mean_stress: 299.39 MPa
  stress_amplitude: 132.3 MPa
  frequency: 15 Hz
  temperature: 300 K

measured_cycles: 2.3e4
service: {required_cycles: 1e4}

assumed:
  service.required_cycles: The paper asks for no life. This one is an example.

sources:
  material: Kwon, Song, Kim, Kang and Yang
  specimen: Kwon, Song, Kim, Kang and Yang
  tensile_test: Kwon, Song, Kim, Kang and Yang
  loading: Kwon, Song, Kim, Kang and Yang
  measured_cycles: Kwon, Song, Kim, Kang and Yang
