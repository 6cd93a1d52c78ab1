# Surfaces in 3-space with a singular origin, the same 10,000 over each field.
# Those over Z have one variable fewer, and are in random-arithmetic-surfaces.
name: random-surfaces
note: Random singular surfaces over Q, F2 and F3, with 3 to 6 terms and degree up to 8
ring: [Q, F2, F3]
variables: [x, y, z]
goal: embedded
seed: 1
record: cases
# A few cases would take most of the time. blowup retry gives them more work afterwards.
limits: {work: 3000000}
random:
  count: 10000
  terms: 3..6
  degree: 8
  order: 2..4
  coefficients: 9
