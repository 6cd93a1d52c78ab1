package groebner

import (
	"math/bits"

	"github.com/blowup/blowup/internal/algebra/num"
	"github.com/blowup/blowup/internal/algebra/poly"
	"github.com/blowup/blowup/internal/algebra/work"
)

// A term is a key with a coefficient.
type term[M packed] struct {
	key  M
	coef num.Int
}

// A node is a term of an accumulator.
type node[M packed] struct {
	key M
	cell
}

// An accumulator holds the polynomial that is being reduced. A hash table finds
// the term that a product adds to, and a heap yields the terms, largest first.
// Adding a multiple of g therefore costs the length of g, however long the sum is.
type accumulator[M packed] struct {
	cells
	nodes []node[M]
	slots []int32 // one more than an index into nodes, or 0 if free
	heap  []int32 // the nodes that have not been popped
}

const (
	minSlots = 32
	maxNodes = 4 * poly.MaxTerms
)

func (a *accumulator[M]) reset() {
	a.resize(max(minSlots, 2<<bits.Len(uint(len(a.nodes)))))
	a.nodes, a.heap, a.used = a.nodes[:0], a.heap[:0], 0
}

// resize makes an empty table of n slots, a power of two.
func (a *accumulator[M]) resize(n int) {
	if n > cap(a.slots) {
		a.slots = make([]int32, n)
		return
	}
	a.slots = a.slots[:n]
	clear(a.slots)
}

func hash[M packed](key *M) uint64 {
	var h uint64
	for i := 0; i < len(*key); i++ {
		hi, lo := bits.Mul64(h^(*key)[i], 0x9e3779b97f4a7c15)
		h = hi ^ lo
	}
	return h ^ h>>32
}

// reserve makes room for n more nodes.
func (a *accumulator[M]) reserve(n int) {
	if n += len(a.nodes); n > maxNodes {
		work.Stop(work.Size, "a reduction has over four million terms")
	}
	if 2*n <= len(a.slots) {
		return
	}
	a.resize(4 << bits.Len(uint(n)))
	mask := uint64(len(a.slots) - 1)
	for i := range a.nodes {
		h := hash(&a.nodes[i].key) & mask
		for a.slots[h] != 0 {
			h = (h + 1) & mask
		}
		a.slots[h] = int32(i + 1)
	}
}

// add adds q times the terms, with shift added to their keys, and returns the work.
func (a *accumulator[M]) add(q num.Int, shift M, terms []term[M]) int {
	a.reserve(len(terms))
	factor, small := q.Int64()
	mask, cost := uint64(len(a.slots)-1), len(terms)
	var guards uint64
	for i := range terms {
		t := &terms[i]
		var key M
		for w := 0; w < len(key); w++ {
			key[w] = t.key[w] + shift[w]
			guards |= key[w]
		}
		h := hash(&key) & mask
		for a.slots[h] != 0 && a.nodes[a.slots[h]-1].key != key {
			h = (h + 1) & mask
		}
		if a.slots[h] == 0 {
			a.slots[h] = a.push(key) + 1
		}
		c := &a.nodes[a.slots[h]-1].cell
		if coef, ok := t.coef.Int64(); !ok || !small {
			cost += a.addBigProduct(c, q, t.coef)
		} else if c.addProduct(factor, coef) {
			a.spill(c)
		}
	}
	if guards&guardBits != 0 {
		overflow()
	}
	return cost
}

// scale multiplies the terms that have not been popped by c, and returns the work.
func (a *accumulator[M]) scale(c num.Int) (cost int) {
	for _, i := range a.heap {
		cost += a.multiply(&a.nodes[i].cell, c)
	}
	return cost
}

// push makes a zero term and returns its index.
func (a *accumulator[M]) push(key M) int32 {
	index, i := int32(len(a.nodes)), len(a.heap)
	a.nodes, a.heap = append(a.nodes, node[M]{key: key}), append(a.heap, index)
	for ; i > 0 && greater(&key, &a.nodes[a.heap[(i-1)/2]].key); i = (i - 1) / 2 {
		a.heap[i] = a.heap[(i-1)/2]
	}
	a.heap[i] = index
	return index
}

// pop removes the largest term. Only smaller ones may be added afterwards.
func (a *accumulator[M]) pop() *node[M] {
	nodes, n := a.nodes, len(a.heap)-1
	top, last, heap := a.heap[0], a.heap[n], a.heap
	i := 0
	for child := 1; child < n; i, child = child, 2*child+1 {
		if child+1 < n && greater(&nodes[heap[child+1]].key, &nodes[heap[child]].key) {
			child++
		}
		if greater(&nodes[last].key, &nodes[heap[child]].key) {
			break
		}
		heap[i] = heap[child]
	}
	heap[i] = last
	a.heap = heap[:n]
	return &nodes[top]
}
