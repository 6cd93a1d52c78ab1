package field

import "github.com/blowup/blowup/internal/algebra/num"

// MaxTable is the order of the largest field that can be tabulated.
const MaxTable = 1 << 16

// table is a field in Zech's logarithms. With g a generator of the units, the
// power gⁱ is stored as i, for 1 ≤ i ≤ units, so that 0 is free to stand for itself.
type table struct {
	base      word
	degree    int
	units     uint64
	successor []uint16 // a + 1, by a
	integers  []uint16 // the images of 0, …, p-1
}

// Tabulate returns a faster copy of an extension field with at most MaxTable elements.
func Tabulate(field Field[uint64]) Field[uint64] {
	k := field.(*extension)
	powers := k.generatorPowers()
	logs := make(map[uint64]uint16, len(powers))
	for i, a := range powers {
		logs[a] = uint16(i + 1)
	}
	t := &table{base: k.base, degree: k.Degree(), units: uint64(len(powers)), successor: []uint16{logs[1]}}
	for _, a := range powers {
		t.successor = append(t.successor, logs[k.Add(a, 1)])
	}
	for a := range k.base.p {
		t.integers = append(t.integers, logs[a])
	}
	return t
}

// generatorPowers returns g, g², …, 1 for the first generator g of the units.
func (k *extension) generatorPowers() []uint64 {
	powers := make([]uint64, 0, k.order-1)
	for i := k.base.p; len(powers) < k.order-1; i++ {
		g := k.Pick(i)
		powers = append(powers[:0], g)
		for a := g; a != 1; {
			a = k.Mul(g, a)
			powers = append(powers, a)
		}
	}
	return powers
}

// wrap brings a logarithm from (0, 2·units] into (0, units].
func wrap(a, units uint64) uint64 { return min(a-1, a-1-units) + 1 }

func (k *table) One() uint64               { return k.units }
func (k *table) Neg(a uint64) uint64       { return k.Mul(a, uint64(k.integers[k.base.p-1])) }
func (k *table) Inv(a uint64) uint64       { return wrap(2*k.units-a, k.units) }
func (k *table) FromInt(a num.Int) uint64  { return uint64(k.integers[k.base.FromInt(a)]) }
func (k *table) Pick(random uint64) uint64 { return random >> 32 * (k.units + 1) >> 32 }
func (k *table) Char() num.Int             { return k.base.Char() }
func (k *table) Degree() int               { return k.degree }
func (k *table) Cost() int                 { return 2 }

func (k *table) ToInt(a uint64) num.Int {
	n := 0
	for uint64(k.integers[n]) != a {
		n++
	}
	return num.Of(int64(n))
}

func (k *table) Mul(a, b uint64) uint64 {
	if a == 0 || b == 0 {
		return 0
	}
	return wrap(a+b, k.units)
}

// Add uses a + b = b·(a/b + 1).
func (k *table) Add(a, b uint64) uint64 {
	if a == 0 || b == 0 {
		return a | b
	}
	return k.Mul(b, uint64(k.successor[wrap(a+k.units-b, k.units)]))
}

func (k *table) AddMul(dst []uint64, c uint64, src []uint64) {
	if c == 0 {
		return
	}
	units, successor := k.units, k.successor
	dst = dst[:len(src)]
	for i, b := range src {
		if b == 0 {
			continue
		}
		b = wrap(b+c, units)
		if a := dst[i]; a == 0 {
			dst[i] = b
		} else if s := uint64(successor[wrap(a+units-b, units)]); s == 0 {
			dst[i] = 0
		} else {
			dst[i] = wrap(b+s, units)
		}
	}
}
