# A campaign for blowup. See its cases with: blowup run FILE --dry-run

# A file of cases, relative to this one. It can hold
#   one polynomial to a line:  y^2 = x^3
#   a table with a header:     id,ring,variables,ideal
#   or JSON Lines:             {"id": "cusp", "ring": "Q", "ideal": ["y^2-x^3"]}
cases: cases.txt

# This and the goal and strategy below apply to the cases that give none.
ring: Q
# variables: [x, y]   # inferred for each case if they are left out
