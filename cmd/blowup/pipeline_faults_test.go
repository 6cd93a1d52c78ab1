//go:build linux

package main

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/blowup/blowup/internal/testtool"
	"github.com/blowup/blowup/ops"
	"github.com/blowup/blowup/schema"
)

// mixedCampaign writes a campaign with every outcome but error, and slices so thin that many cases take several tasks.
func mixedCampaign(t testing.TB, slice int) string {
	var cases strings.Builder
	add := func(ring, variables, ideal, more string) {
		fmt.Fprintf(&cases, `{"ring": %q, "variables": ["%s"], "ideal": [%q]%s}`+"\n", ring, strings.Join(strings.Split(variables, ""), `", "`), ideal, more)
	}
	for i := range 40 {
		add("Z", "xy", fmt.Sprintf("y^2 + x^%d + %d^%d", 3+i%3, 2+i%2, 2+i%7), `, "goal": "regular"`)
		add("Q", "xy", fmt.Sprintf("y^%d - x^%d", 2+i%4, 7+2*i), "")
		switch i % 10 {
		case 0:
			add("Q", "xyz", fmt.Sprintf("x^2 - %d*y^2*z^2", i+1), `, "strategy": "unlabelled"`)
		case 3:
			add("Q", "xy", fmt.Sprintf("(x + y^%d)^2", i), "")
		case 5:
			add("F4", "xy", "x^^2", "")
			cases.WriteString("{a line that is no case\n")
		case 7:
			add("Q", "txyzw", fmt.Sprintf("t^5 + x^4*y^2*z^4 + w^%d*z^6", 10+i/20), `, "goal": "first-drop", "strategy": "`+[]string{"oldest", "newest"}[i/10%2]+`"`)
		}
	}
	file := inputFile(t, "cases.jsonl", cases.String())
	return inputFile(t, "mixed.yaml", fmt.Sprintf("cases: %s\nslice: %d\nlimits: {depth: 25, charts: 120}\n", file, slice))
}

const thinSlice = 10_000

var mixedReference []string

// undisturbedRows returns the rows of the mixed campaign, as one worker makes them with no case divided.
func undisturbedRows(t testing.TB) []string {
	if mixedReference == nil {
		dir := t.TempDir()
		s := launch(t, "run", mixedCampaign(t, 1e15), "--out", dir, "--workers", "1", "--json").ends(0).summary()
		for _, outcome := range schema.Outcomes[:4] {
			if s.Outcomes[outcome] == 0 {
				t.Fatalf("the campaign has no %s: %v", outcome, s.Outcomes)
			}
		}
		mixedReference = rowsOf(t, dir)
	}
	return mixedReference
}

// A crew is one process for each role, which is started again whenever it dies.
type crew struct {
	t      *testing.T
	args   [][]string
	procs  []*process
	broker *ops.Broker
}

const (
	producerRole = iota
	collectorRole
	brokerRole
)

func newCrew(t *testing.T, campaign, dir string) *crew {
	address := freeAddress(t)
	url := "nats://" + address
	c := &crew{t: t, procs: make([]*process, 5), args: [][]string{
		{"submit", campaign, "--nats", url, "--ack-wait", "500ms"},
		{"collect", campaign, "--nats", url, "--out", dir},
		{"serve", "--listen", address, "--store", t.TempDir()},
		{"worker", "--nats", url, "--workers", "1"},
		{"worker", "--nats", url, "--workers", "2"},
	}}
	c.procs[brokerRole] = launch(t, c.args[brokerRole]...)
	c.broker = dial(t, ops.Access{URL: c.procs[brokerRole].says(brokerURL)})
	return c
}

// revive accepts only a kill as a cause of death, or a start while the broker was down.
func (c *crew) revive() {
	for i, p := range c.procs {
		if p != nil && (p.alive() || c.finished(i)) {
			continue
		}
		if p != nil && p.cmd.ProcessState.Exited() && !regexp.MustCompile("no NATS server answers|cannot connect").MatchString(p.output()) {
			c.t.Fatalf("%q failed", c.args[i])
		}
		c.procs[i] = launch(c.t, c.args[i]...)
	}
}

func (c *crew) finished(role int) bool {
	return !c.procs[role].alive() && c.procs[role].cmd.ProcessState.Success()
}

// messages returns the number of tasks and reports so far, or 0 if the broker cannot say.
func (c *crew) messages() uint64 {
	ctx, cancel := context.WithTimeout(c.t.Context(), 200*time.Millisecond)
	defer cancel()
	record, err := c.broker.Find(ctx, "mixed")
	if err != nil || record.State != schema.Running {
		return 0
	}
	job, err := c.broker.Open(ctx, record)
	if err != nil {
		return 0
	}
	load, _ := job.Load(ctx)
	return load.Tasks + load.Reports
}

// advance keeps the crew going until there have been n messages, and returns their number, or 0 if the campaign has ended.
func (c *crew) advance(n uint64) (now uint64) {
	eventually(c.t, "the campaign to go on", func() bool {
		c.revive()
		now = c.messages()
		return now >= n || c.finished(collectorRole)
	})
	return now
}

// TestKillsChangeNoRow kills 10 processes, or 200 with BLOWUP_TRIALS=20, over as many
// campaigns as that takes. The moments are counted in messages, so that on a slow
// machine too they fall in the middle of the work.
func TestKillsChangeNoRow(t *testing.T) {
	want, campaign := undisturbedRows(t), mixedCampaign(t, thinSlice)
	rng, kills, runs := rand.New(rand.NewPCG(4, 1)), map[string]int{}, 0
	for left := testtool.Trials(10); left > 0; runs++ {
		dir := t.TempDir()
		c, victims := newCrew(t, campaign, dir), []int{producerRole}
		for now := c.advance(1); now > 0 && left > 0; now = c.advance(now + 1 + rng.Uint64N(100)) {
			if len(victims) == 0 {
				victims = rng.Perm(len(c.procs))
			}
			if p := c.procs[victims[0]]; p.alive() {
				p.kill()
				kills[c.args[victims[0]][0]]++
				left--
			}
			victims = victims[1:]
		}
		c.advance(math.MaxUint64)
		for _, p := range c.procs {
			p.kill()
			if strings.Contains(p.output(), "cases missing") {
				t.Log("a round of mending was needed")
			}
		}
		wantRows(t, dir, want)
	}
	t.Logf("killed %v in %d campaigns of %d rows", kills, runs, len(want))
}

func TestRunResumes(t *testing.T) {
	want, campaign, dir := undisturbedRows(t), mixedCampaign(t, thinSlice), t.TempDir()
	args := []string{"run", campaign, "--out", dir, "--ack-wait", "500ms", "--json", "--listen", ":0"}
	// With no blow-up stage, only the cases without a blow-up can end.
	halted := func() *process {
		p := launch(t, append(args, "--workers", "0")...)
		url := p.says(brokerURL)
		worker := launch(t, "worker", "--nats", url, "--stage", "center")
		job := jobNamed(t, dial(t, ops.Access{URL: url}), "mixed")
		eventually(t, "the first stage", func() bool { return storedIn(dir) > 0 && loadOf(t, job).Fresh.Taken == 0 })
		worker.kill()
		return p
	}
	first := halted()
	launch(t, args...).ends(exitBadInput, "another process")
	first.signal(os.Interrupt)
	if s := first.ends(exitInterrupted).summary(); s.Complete || s.Done == 0 {
		t.Errorf("interrupted with %+v", s)
	}
	halted().kill()
	launch(t, "run", mixedCampaign(t, 7), "--out", dir).ends(exitBadInput, "slice: was 10000, is now 7")
	before := storedIn(dir)
	if s := launch(t, args...).ends(0).summary(); s.Earlier < before {
		t.Errorf("with %d cases stored, resumed with %+v", before, s)
	}
	wantRows(t, dir, want)

	// Without the broker's store and the last part, only what is missing is computed.
	parts, _ := filepath.Glob(filepath.Join(dir, "cases", "*.parquet"))
	succeed(t, os.Remove(parts[len(parts)-1]))
	p := launch(t, append(args, "--workers", "0", "--metrics", ":0")...)
	job := jobNamed(t, dial(t, ops.Access{URL: p.says(brokerURL)}), "mixed")
	eventually(t, "all cases to be submitted", func() bool {
		cursor, err := job.Cursor(t.Context())
		return err == nil && cursor.Next == job.Campaign.Total
	})
	if n := p.metric("blowup_submitted_cases_total"); int64(n) != job.Campaign.Total-storedIn(dir) || storedIn(dir) < before {
		t.Errorf("submitted %v cases with %d stored", n, storedIn(dir))
	}
	p.kill()
	launch(t, args...).ends(0)
	wantRows(t, dir, want)
}

func TestAFullDiskLeavesAStateThatResumes(t *testing.T) {
	want, campaign, full := undisturbedRows(t), mixedCampaign(t, 1e15), []string{"LARGEST_FILE=30000"}
	for _, broker := range [][]string{nil, {"--nats", startBroker(t)}} {
		dir := t.TempDir()
		args := append([]string{"run", campaign, "--out", dir, "--ack-wait", "500ms"}, broker...)
		launchWith(t, full, args...).ends(exitFailure, "file too large", "The same command goes on")
		launch(t, args...).ends(0)
		wantRows(t, dir, want)
	}
}

func TestLostTasksAreSubmittedAgain(t *testing.T) {
	want, campaign, dir, url := undisturbedRows(t), mixedCampaign(t, 1e15), t.TempDir(), startBroker(t)
	launch(t, "submit", campaign, "--nats", url).ends(0)
	job := jobNamed(t, dial(t, ops.Access{URL: url}), "mixed")
	lost, err := job.Take(t.Context(), ops.Fresh)
	succeed(t, err)
	succeed(t, lost.Done(t.Context()))
	succeed(t, job.Send(t.Context(), ops.Center, &schema.Task{Branch: &schema.Branch{Quota: 1, Nodes: []byte("no charts")}}))
	_, err = job.Report(t.Context(), &schema.Report{Parts: []schema.Part{{Index: 1 << 40}}})
	succeed(t, err)
	worker := launch(t, "worker", "mixed", "--nats", url)
	launch(t, "collect", campaign, "--out", dir, "--nats", url).ends(0, "cases missing", "1 message set aside")
	worker.ends(0, "set a message aside")
	wantRows(t, dir, want)
}

func TestAFrozenWorkerChangesNoRow(t *testing.T) {
	want, dir, url := undisturbedRows(t), t.TempDir(), startBroker(t)
	frozen := launch(t, "worker", "--nats", url, "--workers", "4")
	launch(t, "submit", mixedCampaign(t, thinSlice), "--nats", url, "--ack-wait", "300ms").ends(0)
	job := jobNamed(t, dial(t, ops.Access{URL: url}), "mixed")
	// Without a collector, the worker ends up holding branches that wait for one.
	eventually(t, "the worker to hold tasks", func() bool {
		frozen.signal(syscall.SIGCONT)
		if loadOf(t, job).Branches.Taken == 0 {
			return false
		}
		frozen.signal(syscall.SIGSTOP)
		return loadOf(t, job).Branches.Taken > 0
	})
	// The other needs room for all branches that wait, or they could fill its hands before the second delivery.
	other := launch(t, "worker", "--nats", url, "--metrics", ":0", "--workers", "256")
	eventually(t, "a second delivery", func() bool { return other.metric("blowup_redelivered_tasks_total") > 0 })
	frozen.signal(syscall.SIGCONT)
	launch(t, "collect", "mixed", "--out", dir, "--nats", url).ends(0)
	wantRows(t, dir, want)
	frozen.signal(syscall.SIGTERM)
	frozen.ends(0)
}

// A natsCluster is three nodes that run the shipped configuration.
type natsCluster struct {
	t     *testing.T
	env   map[string][]string
	nodes map[string]*process
	url   string
}

const clusterToken = "clustertoken"

func startCluster(t *testing.T) *natsCluster {
	c := &natsCluster{t: t, env: map[string][]string{}, nodes: map[string]*process{}}
	shared := []string{"NATS_TOKEN=" + clusterToken, "NATS_ROUTE_PASSWORD=routepassword"}
	var urls []string
	for i := 1; i <= 3; i++ {
		name, client, route := fmt.Sprint("n", i), freeAddress(t), freeAddress(t)
		c.env[name] = []string{"NATS_NAME=" + name, "NATS_STORE=" + t.TempDir(), "NATS_LISTEN=" + client, "NATS_CLUSTER_LISTEN=" + route}
		shared, urls = append(shared, fmt.Sprintf("NATS_ROUTE_%d=nats://route:routepassword@%s", i, route)), append(urls, "nats://"+client)
	}
	for name := range c.env {
		c.env[name] = slices.Concat(c.env[name], shared)
		c.start(name)
	}
	c.url = strings.Join(urls, ",")
	return c
}

func (c *natsCluster) start(name string) {
	conf, err := filepath.Abs("../../ops/deploy/nats-cluster.conf")
	succeed(c.t, err)
	c.nodes[name] = spawn(c.t, c.env[name], testtool.Need(c.t, "nats-server"), "-c", conf)
	c.nodes[name].says("Server is ready")
}

// leader waits until a stream has a leader and two replicas that are up to date.
func (c *natsCluster) leader(stream string) (name string) {
	conn, err := nats.Connect(c.url, nats.Token(clusterToken))
	succeed(c.t, err)
	defer conn.Close()
	js, err := jetstream.New(conn, jetstream.WithDefaultTimeout(time.Second))
	succeed(c.t, err)
	eventually(c.t, "a leader of "+stream, func() bool {
		s, err := js.Stream(c.t.Context(), stream)
		if err != nil {
			return false
		}
		group := s.CachedInfo().Cluster
		name = group.Leader
		return name != "" && len(group.Replicas) == 2 && group.Replicas[0].Current && group.Replicas[1].Current
	})
	return name
}

func TestKillingAStreamLeaderChangesNoRow(t *testing.T) {
	want, campaign, cluster := undisturbedRows(t), mixedCampaign(t, thinSlice), startCluster(t)
	env := []string{"BLOWUP_NATS=" + cluster.url, "BLOWUP_TOKEN=" + clusterToken}
	b := dial(t, ops.Access{URL: cluster.url, Token: clusterToken})
	for i := range testtool.Trials(1) {
		name, dir, stream := fmt.Sprint("mixed", i), t.TempDir(), []string{"tasks", "reports", "board"}[i%3]
		launchWith(t, env, "submit", campaign, "--as", name, "--ack-wait", "1s").ends(0)
		job := jobNamed(t, b, name)
		leader := cluster.leader("blowup_" + job.Key + "_" + stream)
		collector := launchWith(t, env, "collect", campaign, "--as", name, "--out", dir)
		workers := []*process{launchWith(t, env, "worker", name), launchWith(t, env, "worker", name)}
		eventually(t, "work to be under way", func() bool { return loadOf(t, job).Reports > 20 })
		cluster.nodes[leader].kill()
		if storedIn(dir) == job.Campaign.Total {
			t.Fatal("the campaign ended before the leader was killed")
		}
		for _, p := range append(workers, collector) {
			p.ends(0)
		}
		wantRows(t, dir, want)
		cluster.start(leader)
	}
}
