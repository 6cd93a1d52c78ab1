package stats

import (
	"testing"

	"github.com/blowup/blowup/consumer/internal/fixture"
)

func BenchmarkCompute(b *testing.B) {
	f := fixture.Folder(b, fixture.SyntheticLayout, fixture.Synthetic(20_000))
	for b.Loop() {
		_, err := Compute(b.Context(), f, nil, 8)
		fixture.Check(b, err)
	}
}
