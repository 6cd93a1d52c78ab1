// Package resolve computes embedded resolutions of singularities over ℤ, ℚ and
// 𝔽_p: a problem goes in, and a result comes out.
//
// A problem that is invalid, or too hard for the limits, is not a Go error. It
// has a result, whose outcome and reason say what happened. Limits count work and
// not time, so a result is the same on every machine and in every campaign,
// unless its reason names the wall clock.
package resolve
