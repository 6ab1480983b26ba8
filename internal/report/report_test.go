package report_test

import (
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"districts/maps"
	"districts/maps/audit"
	"districts/maps/export"
	"districts/solvers"
)

// markup would run if it were taken for anything but text.
const markup = `</title></script><img src=x onerror=alert(1)>`

// town is four rows of six squares. Its plan has two districts a row, and A wins those on the right.
func town() string {
	var features []string
	for cell := range 24 {
		x, y := 1000+cell%6, 1000+cell/6
		features = append(features, fmt.Sprintf(`{"type":"Feature",
			"properties":{"NAME":"%s %d","A":%d,"B":50,"PLAN":"<b>%d"},
			"geometry":{"type":"Polygon",
				"coordinates":[[[%[5]d,%[6]d],[%[7]d,%[6]d],[%[7]d,%[8]d],[%[5]d,%[8]d],[%[5]d,%[6]d]]]}}`,
			markup, cell, 10+18*(cell%6), cell/3, x, y, x+1, y+1))
	}
	return `{"type":"FeatureCollection","features":[` + strings.Join(features, ",") + `]}`
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// write returns the path of the town's report.
func write(t *testing.T, withPlan bool) string {
	m := must(maps.Read("town.geojson", strings.NewReader(town()), maps.Options{Fingerprint: true}))
	report := export.Report{Ensemble: must(audit.NewEnsemble(m)), Command: "districts audit " + markup}
	if withPlan {
		report.Plan = new(must(m.FieldAssignment("PLAN")))
	}
	election := must(audit.NewElection(m, 1, "A", "B"))
	request := audit.Request{Elections: []*audit.Election{election}, Least: true, Most: true, Pairs: true}
	report.Findings = must(report.Ensemble.Audit(t.Context(), request, solvers.Options{}))
	path := filepath.Join(t.TempDir(), "report.html")
	if err := export.Write(report.Files(path)...); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestAReportIsRepeatableAndKeepsNamesAsText(t *testing.T) {
	for withPlan, finding := range map[bool]string{true: "4 of 8 seats", false: "These 24 units have"} {
		page := string(must(os.ReadFile(write(t, withPlan))))
		if again := must(os.ReadFile(write(t, withPlan))); string(again) != page {
			t.Error("the same audit gave other bytes")
		}
		for _, want := range []string{finding, fmt.Sprintf("%x", sha256.Sum256([]byte(town())))} {
			if !strings.Contains(page, want) {
				t.Errorf("the page lacks %q", want)
			}
		}
		if strings.Contains(page, "<img") || strings.Contains(page, "<b>") {
			t.Error("a name became markup")
		}
	}
}
