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

// BenchmarkPipelineThroughput compares run with resolve --cases, and two cores with one, on copies of
// corpus files. The programs take turns, so that a machine whose speed drifts slows all alike.
func BenchmarkPipelineThroughput(b *testing.B) {
	b.Run("surfaces", func(b *testing.B) { throughput(b, 100, "surfaces") })
	b.Run("both", func(b *testing.B) { throughput(b, 40, "surfaces", "elliptic") })
	b.Run("elliptic", func(b *testing.B) { throughput(b, 70, "elliptic") })
}

func (c *cost) add(d cost) {
	c.wall, c.cpu = c.wall+d.wall, c.cpu+d.cpu
	c.traffic.Messages, c.traffic.Bytes = c.traffic.Messages+d.traffic.Messages, c.traffic.Bytes+d.traffic.Bytes
	c.traffic.Charts, c.traffic.WorkSeconds = c.traffic.Charts+d.traffic.Charts, c.traffic.WorkSeconds+d.traffic.WorkSeconds
}

func throughput(b *testing.B, copies int, names ...string) {
	var lines strings.Builder
	for i := range testtool.Trials(copies) {
		for _, name := range names {
			corpus, err := os.ReadFile("../../testdata/corpus/" + name + ".jsonl")
			succeed(b, err)
			lines.WriteString(strings.ReplaceAll(string(corpus), `"`+name+`-`, fmt.Sprintf(`"%d-%s-`, i, name)))
		}
	}
	file := inputFile(b, "cases.jsonl", lines.String())
	campaign := func(detail string) string { return inputFile(b, "c.yaml", "cases: "+file+"\nrecord: "+detail) }
	var direct, cases, charts, alone cost
	for b.Loop() {
		direct.add(measure(b, 2, "resolve", "--cases", file, "--json"))
		cases.add(measureRun(b, 2, campaign("cases")))
		charts.add(measureRun(b, 2, campaign("charts")))
		alone.add(measureRun(b, 1, campaign("cases")))
	}
	count := float64(b.N * strings.Count(lines.String(), "\n"))
	b.ReportMetric(1000*direct.cpu/count, "ms/case")
	b.ReportMetric(float64(charts.traffic.Charts)/count, "charts/case")
	b.ReportMetric(alone.wall/cases.wall, "two-core-speedup")
	for detail, run := range map[string]cost{"cases": cases, "charts": charts} {
		work := run.traffic.WorkSeconds
		b.ReportMetric(100*direct.wall/run.wall, detail+"-%")
		b.ReportMetric(float64(run.traffic.Messages)/work, detail+"-messages/work-s")
		b.ReportMetric(float64(run.traffic.Bytes)/1e3/work, detail+"-kB/work-s")
	}
}
