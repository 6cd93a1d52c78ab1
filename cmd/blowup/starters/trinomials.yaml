# A campaign for blowup. See its cases with: blowup run FILE --dry-run

# Z, Q or F7. A list runs every case over each.
ring: [Q, F2]
variables: [x, y, z]

# All trinomials in which every variable occurs, once up to renaming the variables.
trinomials:
  exponent: 4   # the largest of one variable in one term
  order: 2      # the least degree of a term
  sample: 50    # take only so many, at random; leave this out for all
