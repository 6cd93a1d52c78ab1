# No theorem says that the strategy oldest ends above dimension 2. This and
# search-threefolds look for a cycle before the first drop of the order.
name: search-fourfolds
note: Trinomial fourfolds over Q, F2 and F3, under the strategy oldest
ring: [Q, F2, F3]
variables: [t, x, y, z, w]
goal: first-drop
strategy: oldest
seed: 1
record: cases
limits: {depth: 30, charts: 500, work: 2000000}
trinomials:
  exponent: 4
  sample: 60000
