# Nobody knows whether the strategy oldest always ends above dimension 2. This and
# search-threefolds look for a cycle before the first drop of the order.
name: search-fourfolds
note: Fourfolds t^n + x^a y^b z^c + y^d z^e w^f over Q, F2 and F3, under the strategy oldest
ring: [Q, F2, F3]
variables: [t, x, y, z, w]
goal: first-drop
strategy: oldest
seed: 1
record: cases
limits: {depth: 30, charts: 500, work: 2000000}
family:
  ideal: ["t^n + x^a y^b z^c + y^d z^e w^f"]
  parameters: {n: 2..6, a: 1..7, b: 0..7, c: 0..7, d: 0..7, e: 0..7, f: 1..7}
  where:
    - a + b + c >= n and d + e + f >= n  # the order at the origin is n
    - b + d > 0 and c + e > 0            # every variable occurs
    - a >= f and 8b + d >= 8c + e        # most renamings are left out
  sample: 140000
