# A campaign for blowup. See its cases with: blowup run FILE --dry-run

# Z, Q, F7, or GF(p) with p from primes below. A list runs every case over each.
ring: Z
variables: [x, y]

# Each case draws its own value from a range or a list.
random:
  count: 200
  terms: 3..5
  degree: 6           # the most for one term
  order: 2..3         # at the point below and, over Z, at the prime p
  primes: [2, 3, 5]   # leave this out over a fixed field
  coefficients: 9     # the largest size, apart from a power of p
  point: [0, 0]
