# A campaign for blowup. See its cases with: blowup run FILE --dry-run

# Z, Q, F7, or GF(p) with a parameter. A list runs every case over each.
ring: Z
variables: [x, y]

# One case for each choice of the parameters. Each parameter becomes a column.
family:
  # Generators of the ideal. Parameters may be exponents, coefficients or primes.
  ideal: ["y^2 + x^a + p^b"]
  # A range 2..20 (perhaps with "step 2"), a list, or primes(2..50).
  parameters:
    a: 2..6
    b: 1..6
    p: [2, 3, 5]
  # Keep only some choices. There are also and, or, mod, gcd, lcm and isprime.
  where: a + b <= 10
  # sample: 50          # take only so many, at random
  # distinct: true      # skip a case that only renames the variables of another
  # boundary: ["x"]     # divisors with normal crossings
