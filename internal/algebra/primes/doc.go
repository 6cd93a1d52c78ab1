// Package primes provides prime ideals of A[x₀, x₁, …] and the minimal primes of
// an ideal, where A is ℤ, ℚ or 𝔽_p.
//
// Every function takes the base ring A, whose budget it spends from. Rings have
// no variable count, so the size of a prime is its height. Over ℤ a prime is
// vertical if it contains a prime number and horizontal if not.
//
// All decomposition happens over a field. The zero set is split into branches
// by steps that need no Gröbner basis (split.go), until a branch is seen to be
// irreducible or the general algorithm takes over (generic.go, points.go). That
// gives a list of primes over the ideal which includes the minimal ones. Branches
// that miss the focus are dropped (focus.go). Over ℤ the work is done over ℚ and
// then modulo finitely many primes (integers.go, sieve.go).
package primes
