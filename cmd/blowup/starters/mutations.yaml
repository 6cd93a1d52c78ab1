# A campaign for blowup. See its cases with: blowup run FILE --dry-run

# Z, Q or F7. A list runs every case over each.
ring: Q
variables: [x, y, z]

# Polynomials near the seeds, once up to renaming the variables. A step changes
# an exponent by one, adds a term or drops one.
mutations:
  seeds: ["x^2 - y^2*z", "x^2 + y^3 + z^5"]
  steps: 1..3
  count: 100
