# The strategy newest does not always end. This draws fourfolds at random from a
# family in which it can go round in a cycle. To list the cycles: blowup loops DIR
name: loop-hunt
note: Random fourfolds t^5 + x^a y^b z^c + w^d z^e under the strategy newest
ring: Q
variables: [t, x, y, z, w]
goal: first-drop
strategy: newest
seed: 1
record: cases
limits: {depth: 30, charts: 500, work: 2000000}
family:
  ideal: ["t^5 + x^a y^b z^c + w^d z^e"]
  parameters: {a: 1..10, b: 1..10, c: 1..10, d: 1..10, e: 1..10}
  sample: 2000
