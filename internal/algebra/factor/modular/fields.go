package modular

import (
	"math/bits"
	"sync"

	"github.com/blowup/blowup/internal/algebra/factor/dense"
	"github.com/blowup/blowup/internal/algebra/factor/field"
	"github.com/blowup/blowup/internal/algebra/work"
)

// The first attempts use a field whose tables are quick to build and stay in the
// cache, the next ones the largest field with tables, and the rest ever larger ones.
const (
	smallAttempts = 3
	tableAttempts = 8
	smallOrder    = 280 // the least order of an extension
	smallPrime    = 50  // above which the first attempts take no extension
)

// fieldFor returns the field of characteristic p in which an attempt takes its points.
func fieldFor(p uint64, attempt int, b *work.Budget) field.Field[uint64] {
	degree, order := 1, p
	for order*p <= field.MaxTable && (order < smallOrder && p < smallPrime || attempt >= smallAttempts) {
		degree, order = degree+1, order*p
	}
	if attempt >= tableAttempts {
		degree = min(1+(16+attempt)/(bits.Len64(p)-1), field.MaxDegree(p))
	}
	switch {
	case degree == 1:
		return field.NewWord(p)
	case attempt >= tableAttempts:
		return newExtension(p, degree, b)
	}
	return tabulated(p, degree)
}

// tables holds the tabulated fields, by p and degree. They are constants, made
// on first use, and making them is charged to nobody, so that counted work does
// not depend on what ran before.
var tables sync.Map

func tabulated(p uint64, degree int) field.Field[uint64] {
	key := p<<8 | uint64(degree)
	k, ok := tables.Load(key)
	if !ok {
		k, _ = tables.LoadOrStore(key, field.Tabulate(newExtension(p, degree, nil)))
	}
	return k.(field.Field[uint64])
}

func newExtension(p uint64, degree int, b *work.Budget) field.Field[uint64] {
	r := dense.NewRing(field.NewWord(p), b, 0)
	for {
		m := r.Zeros(degree + 1)
		for i := range degree {
			m[i] = r.Random()
		}
		m[degree] = 1
		if r.ByDegree(m).Blocks[0].Degree == degree {
			return field.NewExtension(p, m)
		}
	}
}
