name: double-points
ring: Q
variables: [x, y, z]
goal: regular
invariants: [order-and-delta, directrix]
family:
  ideal: ["z^2 + x^a + y^b"]
  parameters: {a: 3..5, b: 5..7}
