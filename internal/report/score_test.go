package report_test

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"districts/internal/report"
	"districts/internal/score"
	"districts/internal/whole"
	"districts/maps"
	"districts/maps/audit"
	"districts/solvers"
)

// writeScore returns the path of the score of the town's plan, beside that of its columns.
func writeScore(t *testing.T) string {
	m := must(maps.Read("town.geojson", strings.NewReader(town()), maps.Options{Fingerprint: true}))
	q := m.Question()
	q.Regions, q.Shares = []string{"NAME:12"}, []maps.Share{{Name: markup, Parts: []string{"A"}, Total: "B"}}
	m = must(m.Ask(q))
	elections := []*audit.Election{must(audit.NewElection(m, 1, "A", "B"))}
	first := score.New(m, markup, must(m.FieldAssignment("PLAN")), elections)
	second := score.New(m, "columns", must(m.FieldAssignment("A")), elections)
	second.Beside(first)
	path := filepath.Join(t.TempDir(), "report.html")
	must(0, whole.Write(report.ScoreFiles([]*score.Card{first, second}, report.Origin{Command: markup}, "", path)...))
	return path
}

func TestAScoreIsRepeatableAndKeepsNamesAsText(t *testing.T) {
	page := string(must(os.ReadFile(writeScore(t))))
	if again := must(os.ReadFile(writeScore(t))); string(again) != page {
		t.Error("the same plans gave other bytes")
	}
	if strings.Contains(page, "<img") || strings.Contains(page, "<b>") || !strings.Contains(page, "18 units, or 75%") {
		t.Error(page)
	}
}

func stateCard(tb testing.TB, districts int) *score.Card {
	m := must(maps.Load("state", maps.Options{}))
	m = must(m.Ask(maps.Question{
		Size: 1, MaxSize: maps.AnySize, Connected: true, Districts: districts,
		Population: "POP", MaxDeviation: new(0.1), Regions: []string{"COUNTY", "TOWN"},
	}))
	plan := must(m.Solve(tb.Context(), solvers.Options{Decide: true})).Plan
	return score.New(m, "drawn", maps.Assignment{Groups: maps.Groups(plan)}, nil)
}

func TestEveryDistrictOfACrowdedMapIsNumbered(t *testing.T) {
	const districts = 150
	path := filepath.Join(t.TempDir(), "plan.svg")
	must(0, whole.Write(report.ScoreFiles([]*score.Card{stateCard(t, districts)}, report.Origin{}, "", path)...))
	picture := string(must(os.ReadFile(path)))
	for label := 1; label <= districts; label++ {
		if !strings.Contains(picture, fmt.Sprintf(">%d</text>", label)) {
			t.Errorf("district %d has no number", label)
		}
	}
	if paths := len(regexp.MustCompile("<path").FindAllString(picture, -1)); !strings.Contains(picture, ">A</text>") || paths > 1500 {
		t.Errorf("there is no detail, or %d paths draw units", paths)
	}
}

// BenchmarkScore times loading, then the figures too, then the report too. $DISTRICTS_PLANS may list more of MAP=FIELD.
func BenchmarkScore(b *testing.B) {
	for _, named := range append([]string{"state=ENACTED"}, filepath.SplitList(os.Getenv("DISTRICTS_PLANS"))...) {
		name, field, _ := strings.Cut(named, "=")
		for stage, work := range []string{"load", "figures", "report"} {
			b.Run(filepath.Base(name)+"/"+work, func(b *testing.B) {
				for b.Loop() {
					m := must(maps.Load(name, maps.Options{}))
					if stage == 0 {
						continue
					}
					cards := []*score.Card{score.New(m, field, must(m.FieldAssignment(field)), nil)}
					if stage == 2 {
						must(0, whole.Write(report.ScoreFiles(cards, report.Origin{}, "", filepath.Join(b.TempDir(), "r.html"))...))
					}
				}
			})
		}
	}
}
