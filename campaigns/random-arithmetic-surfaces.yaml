# Curves over Z, which are surfaces, each singular at a point (p, x, y).
name: random-arithmetic-surfaces
note: Random singular surfaces over Z, with 3 to 6 terms and degree up to 8
ring: Z
variables: [x, y]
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
  primes: [2, 3, 5, 7]
