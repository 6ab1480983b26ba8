package export_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"districts/maps"
	"districts/maps/audit"
	"districts/maps/export"
	"districts/solvers"
	"districts/solvers/graph"
)

// withVotesAndRegions makes up votes, and a contiguous region for about every three units.
func withVotesAndRegions(b *testing.B, m *maps.Map) *maps.Map {
	random := rand.New(rand.NewPCG(1, 1))
	g := m.Graph()
	queue := random.Perm(g.Len())[:g.Len()/3]
	region := map[int]int{}
	for _, seed := range queue {
		region[seed] = seed
	}
	for next := 0; next < len(queue); next++ {
		for _, neighbour := range g.Neighbours(queue[next]) {
			if _, isTaken := region[neighbour]; !isTaken {
				region[neighbour] = region[queue[next]]
				queue = append(queue, neighbour)
			}
		}
	}
	table := []string{"OURS,THEIRS,ZONE"}
	for unit := range graph.Vertices(g) {
		table = append(table, fmt.Sprintf("%d,%d,z%d", random.IntN(1e6), random.IntN(1e6), region[unit]))
	}
	path := filepath.Join(b.TempDir(), "votes.csv")
	os.WriteFile(path, []byte(strings.Join(table, "\n")), 0o600) // a fault shows in the join
	joined, err := m.JoinOn(path, "@index=@index")
	if err != nil {
		b.Fatal(err)
	}
	return joined
}

// BenchmarkAudit audits Iowa's counties, and the maps that $DISTRICTS_NESTING lists, at size 3.
// The standards are those of a plan drawn at random, so each rules out about half: the dearest case.
func BenchmarkAudit(b *testing.B) {
	check := func(err error) {
		if err != nil {
			b.Fatal(err)
		}
	}
	for _, name := range append([]string{"iowa"}, filepath.SplitList(os.Getenv("DISTRICTS_NESTING"))...) {
		m, err := maps.Load(name, maps.Options{})
		check(err)
		if m.Graph().Live()%3 != 0 {
			continue
		}
		m = withVotesAndRegions(b, m)
		sampler, err := m.Sample(b.Context(), solvers.Options{})
		check(err)
		drawn, err := sampler.Draw(0)
		check(err)
		plan := &maps.Assignment{Groups: maps.Groups(solvers.NewPlan(drawn))}
		election, err := audit.NewElection(m, 1, "OURS", "THEIRS")
		check(err)
		seats := audit.Request{Elections: []*audit.Election{election}}
		whole := audit.Request{Elections: seats.Elections, Least: true, Most: true, Pairs: true}

		run := func(work string, request audit.Request, limits ...string) {
			var standards []audit.Standard
			for _, limit := range limits {
				standard, err := audit.ParseStandard(m, limit, plan)
				check(err)
				standards = append(standards, standard)
			}
			ensemble, err := audit.NewEnsemble(m, standards...)
			check(err)
			b.Run(filepath.Base(name)+"/"+work, func(b *testing.B) {
				for b.Loop() {
					findings, err := ensemble.Audit(b.Context(), request, solvers.Options{})
					if err == nil && request.Least {
						report := export.Report{Ensemble: ensemble, Findings: findings, Plan: plan}
						err = export.Write(report.Files(filepath.Join(b.TempDir(), "report.html"))...)
					}
					if err != nil {
						b.Fatal(err)
					}
				}
			})
		}
		run("count", audit.Request{})
		run("pairs", audit.Request{Pairs: true})
		run("one-standard", seats, "cut-edges=plan")
		run("two-standards", seats, "cut-edges=plan", "splits:ZONE=plan")
		run("report", whole)
	}
}
