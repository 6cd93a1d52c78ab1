# A campaign for blowup. See its cases with: blowup run FILE --dry-run

ring: F2
variables: [x, y, z]

# All z^(p^e) + g, where g is a sum of monomials in the other variables, once up to
# renaming those. The prime p is the ring's characteristic unless you give it here.
inseparable:
  e: 1
  terms: 2      # of g
  exponent: 5   # the largest of one variable in one term
  sample: 50    # take only so many, at random; leave this out for all
