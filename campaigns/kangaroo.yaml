# Purely inseparable hypersurfaces around an example of Hauser and Perlega, which is
# (a, b, c) = (2, 2, 3). Its residual order rises from 5 to 7 in the first blow-up:
#   blowup rises DIR residual-order --show rose
name: kangaroo
note: Rises of the residual order of z^4 + x^a y^b w^c (w (x+y)^4 + x^13) over F2
ring: F2
variables: [x, y, w, z]
boundary: [x, y, w]
goal: first-drop
invariants: [residual-order, delta, directrix, hilbert-samuel]
limits: {depth: 2}
family:
  ideal: ["z^4 + x^a*y^b*w^c*(w*(x+y)^4 + x^13)"]
  parameters: {a: 1..3, b: 1..3, c: 1..3}
