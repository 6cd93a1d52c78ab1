# Arithmetic surfaces over Z with a singular point at (p, x, y). Each is blown up
# until it is regular. To see how the depth grows: blowup stats DIR --by b,c
name: first-look
note: Arithmetic surfaces x^a + y^b + p^c over Z
ring: Z
variables: [x, y]
goal: regular
record: charts
family:
  ideal: ["x^a + y^b + p^c"]
  parameters: {a: 2..4, b: 2..7, c: 1..7, p: [2, 3, 5]}
  where: a <= b
