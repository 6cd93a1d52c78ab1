# Threefolds with larger exponents than those of search-threefolds. A few of them
# go round in a cycle under the strategy oldest. To list the cycles: blowup loops DIR
name: loop-oldest
note: Random threefolds t^n + x^a y^b z^c + x^d y^e z^f under the strategy oldest
ring: Q
variables: [t, x, y, z]
goal: first-drop
strategy: oldest
record: cases
seed: 1
limits: {depth: 40, charts: 2000, work: 2000000}
family:
  ideal: ["t^n + x^a y^b z^c + x^d y^e z^f"]
  parameters: {n: 2..5, a: 0..12, b: 0..12, c: 0..12, d: 0..12, e: 0..12, f: 0..12}
  sample: 5000
