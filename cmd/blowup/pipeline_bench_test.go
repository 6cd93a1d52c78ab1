//go:build linux

package main

import (
	"fmt"
	"os"
	"runtime"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/blowup/blowup/internal/testtool"
	"github.com/blowup/blowup/ops"
)

// A cost is what one run of the program has taken.
type cost struct {
	wall, cpu, megabytes float64
	traffic              ops.Traffic
}

func measure(b *testing.B, cores int, args ...string) cost {
	began := time.Now()
	p := launchWith(b, []string{fmt.Sprint("GOMAXPROCS=", cores)}, args...)
	<-p.exited
	state := p.ends(0).cmd.ProcessState
	c := cost{
		wall: time.Since(began).Seconds(), cpu: (state.UserTime() + state.SystemTime()).Seconds(),
		megabytes: float64(state.SysUsage().(*syscall.Rusage).Maxrss) / 1024,
	}
	if args[0] == "run" {
		c.traffic = p.summary().Traffic
	}
	return c
}

func measureRun(b *testing.B, cores int, campaign string) cost {
	dir := b.TempDir()
	defer os.RemoveAll(dir)
	return measure(b, cores, "run", campaign, "--out", dir, "--json", "--quiet")
}

// BenchmarkPipelineScale compares 1,000,000 cheap cases with 100,000.
func BenchmarkPipelineScale(b *testing.B) {
	for b.Loop() {
		small := measureRun(b, runtime.NumCPU(), cheapCampaign(b, "small", 100_000))
		large := measureRun(b, runtime.NumCPU(), cheapCampaign(b, "large", 1_000_000))
		b.Logf("\n  100,000: %+v\n1,000,000: %+v", small, large)
		b.ReportMetric(large.wall/small.wall, "wall-ratio")
		b.ReportMetric(large.cpu/small.cpu, "cpu-ratio")
		b.ReportMetric(large.megabytes/small.megabytes, "memory-ratio")
		b.ReportMetric(large.megabytes, "MB")
	}
}

// BenchmarkPipelineThroughput compares run with resolve --cases, and two cores with
// one. The cases are 6,000 times BLOWUP_TRIALS elliptic curves over ℤ.
func BenchmarkPipelineThroughput(b *testing.B) {
	corpus, err := os.ReadFile("../../testdata/corpus/elliptic.jsonl")
	succeed(b, err)
	var lines strings.Builder
	for i := range testtool.Trials(40) {
		lines.WriteString(strings.ReplaceAll(string(corpus), `"elliptic-`, fmt.Sprintf(`"%d-`, i)))
	}
	cases := inputFile(b, "cases.jsonl", lines.String())
	campaign := func(detail string) string { return inputFile(b, "c.yaml", "cases: "+cases+"\nrecord: "+detail) }
	for b.Loop() {
		direct := measure(b, 2, "resolve", "--cases", cases, "--json")
		b.ReportMetric(1000*direct.cpu/float64(strings.Count(lines.String(), "\n")), "cpu-ms/case")
		for _, detail := range []string{"cases", "charts"} {
			run := measureRun(b, 2, campaign(detail))
			b.Logf("\nresolve: %+v\n%7s: %+v", direct, detail, run)
			b.ReportMetric(100*direct.wall/run.wall, detail+"-wall-%")
			b.ReportMetric(100*direct.cpu/run.cpu, detail+"-cpu-%")
			b.ReportMetric(float64(run.traffic.Messages)/direct.cpu, detail+"-messages/work-s")
			b.ReportMetric(float64(run.traffic.Bytes)/1e3/direct.cpu, detail+"-kB/work-s")
			if detail == "cases" {
				b.ReportMetric(measureRun(b, 1, campaign(detail)).wall/run.wall, "two-core-speedup")
			}
		}
	}
}
