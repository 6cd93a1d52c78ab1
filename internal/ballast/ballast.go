// Package ballast makes the garbage collector run less often in a process with a small heap.
//
// Algebra makes much short-lived garbage and keeps almost none, so by default a collection
// starts every few megabytes. The ballast is never touched, and so takes no physical memory itself.
package ballast

// size is set by BenchmarkPipelineThroughput: a quarter of it doubles the time spent collecting when charts are recorded.
const size = 64 << 20

var ballast []byte

// Load adds the ballast, for the life of the process.
func Load() {
	if ballast == nil {
		ballast = make([]byte, size)
	}
}
