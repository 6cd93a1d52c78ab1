# No theorem says that the strategy oldest ends above dimension 2. This and
# search-fourfolds look for a cycle before the first drop of the order.
name: search-threefolds
note: Trinomial threefolds over Q, F2 and F3, under the strategy oldest
ring: [Q, F2, F3]
variables: [x, y, z, w]
goal: first-drop
strategy: oldest
seed: 1
record: cases
limits: {depth: 30, charts: 500, work: 2000000}
trinomials:
  exponent: 6
  sample: 280000
