// Package poly provides sparse polynomials over ℤ, ℚ and 𝔽_p.
//
// Variables are numbered from 0 to MaxVars-1, and every polynomial may use any
// of them, so adjoining a variable costs nothing. A Ring supplies only the
// coefficients and the work budget, and arithmetic is done by its methods.
//
// A Poly is immutable: results may share memory with operands, and nobody may
// write to the slice that Terms returns. Terms are sorted by degree and then
// lexicographically, largest first. Coefficients are integers. Over 𝔽_p they lie
// in [0, p), so such a polynomial is also its own lift to ℤ. Over ℚ they stand
// over one common denominator, so a polynomial over ℤ is also one over ℚ.
package poly
