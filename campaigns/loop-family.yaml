# The whole family from which loop-hunt draws.
name: loop-family
note: All fourfolds t^5 + x^a y^b z^c + w^d z^e with exponents up to 10, under the strategy newest
ring: Q
variables: [t, x, y, z, w]
goal: first-drop
strategy: newest
record: cases
limits: {depth: 30, charts: 150, work: 2000000}
family:
  ideal: ["t^5 + x^a y^b z^c + w^d z^e"]
  parameters: {a: 1..10, b: 1..10, c: 1..10, d: 1..10, e: 1..10}
  where: a >= b  # exchanging x and y gives the others
