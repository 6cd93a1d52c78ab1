package report

import (
	"os"
	"os/exec"
	"path/filepath"
	"syscall"
	"testing"

	"github.com/blowup/blowup/consumer/internal/fixture"
)

const memoryLimit = 500_000_000

// BenchmarkMillion runs the program on a million synthetic cases. Linux starts a
// child's peak memory at its parent's, so the figure is an upper bound.
func BenchmarkMillion(b *testing.B) {
	program := filepath.Join(b.TempDir(), "blowup")
	if log, err := exec.CommandContext(b.Context(), "go", "build", "-o", program, "../../cmd/blowup").CombinedOutput(); err != nil {
		b.Fatalf("%v\n%s", err, log)
	}
	dir := fixture.Folder(b, fixture.SyntheticLayout, fixture.Synthetic(1_000_000)).Dir
	measure := func(b *testing.B, args ...string) {
		for b.Loop() {
			cmd := exec.CommandContext(b.Context(), program, args...)
			cmd.Stderr = os.Stderr
			fixture.Check(b, cmd.Run())
			state := cmd.ProcessState
			peak := 1024 * float64(state.SysUsage().(*syscall.Rusage).Maxrss)
			b.ReportMetric(peak/1e6, "peak-MB")
			b.ReportMetric((state.UserTime() + state.SystemTime()).Seconds(), "cpu-s")
			if peak > memoryLimit {
				b.Errorf("peak memory is %.0f MB", peak/1e6)
			}
		}
	}
	b.Run("stats", func(b *testing.B) { measure(b, "stats", dir) })
	b.Run("stats-by", func(b *testing.B) { measure(b, "stats", dir, "--by", "a,b") })
	b.Run("report", func(b *testing.B) {
		measure(b, "report", dir, "--tree-time", "3s")
		info, err := os.Stat(filepath.Join(dir, "report.html"))
		fixture.Check(b, err)
		b.ReportMetric(float64(info.Size())/1e6, "page-MB")
		if info.Size() > pageLimit {
			b.Errorf("the page has %d bytes", info.Size())
		}
	})
}
