package main

import (
	"fmt"
	"strings"

	"districts/maps/draw"
	"districts/solvers"
	"districts/tui"
)

// A solution is the answer to a question, ready to print.
type solution struct {
	question
	solvers.Result
}

type solveReport struct {
	Units     int              `json:"units"`
	Borders   int              `json:"borders"`
	Size      int              `json:"size"`
	Verdict   solvers.Verdict  `json:"verdict"`
	Districts []districtReport `json:"districts"`
	Leftover  []string         `json:"leftover"`
	Bound     int              `json:"bound"`
	Optimal   bool             `json:"optimal"`
	Solvers   []string         `json:"solvers"`
}

type districtReport struct {
	ID     int      `json:"id"`
	Center string   `json:"center"`
	Units  []string `json:"units"`
}

func (s solution) report() solveReport {
	report := solveReport{
		Units: s.Graph().Live(), Borders: s.BorderCount(), Size: s.size, Verdict: s.Verdict,
		Districts: make([]districtReport, 0, s.Plan.Len()), Leftover: s.IDs(s.Plan.Leftover(s.Graph())),
		Bound: s.Bound, Optimal: s.Optimal(), Solvers: listed(s.Solvers),
	}
	for number, star := range s.Plan.Districts() {
		report.Districts = append(report.Districts, districtReport{ID: number, Center: s.ID(star.Center), Units: s.IDs(star.Members())})
	}
	return report
}

func (s solution) print(c *console) error {
	if c.json {
		return printJSON(c, s.report())
	}
	summary := s.summary()
	if columns, rows, ok := c.window(); ok {
		picture := draw.PlanPicture{Scene: draw.NewScene(s.Map), Plan: s.Plan, Colours: draw.ColourPlan(s.Graph(), s.Plan)}
		c.out.WriteString(tui.Paint(picture, columns, max(rows-len(summary)-4, 10)) + "\n")
	} else {
		s.printDistricts(c)
	}
	for _, line := range summary {
		c.linef("%s", line)
	}
	return nil
}

// printDistricts lists each district, center first.
func (s solution) printDistricts(c *console) {
	width := len(fmt.Sprint(s.Plan.Len()))
	for number, star := range s.Plan.Districts() {
		leaves := make([]string, len(star.Leaves))
		for i, leaf := range star.Leaves {
			leaves[i] = s.Label(leaf)
		}
		c.linef("%*d  %s", width, number, strings.TrimSuffix(s.Label(star.Center)+": "+strings.Join(leaves, ", "), ": "))
	}
}

func (s solution) summary() []string {
	districts := fmt.Sprintf("%s of %d", draw.Count(s.Plan.Len(), "district"), s.size)
	by := ""
	if len(s.Solvers) > 0 {
		by = " (" + strings.Join(s.Solvers, ", ") + ")"
	}
	if s.Verdict == solvers.Partition {
		return []string{fmt.Sprintf("Partition: %s in %s%s.", draw.Count(s.Graph().Live(), "unit"), districts, by)}
	}
	lines := []string{"Impossible: there is no partition" + by + "."}
	if s.Verdict == solvers.Undecided {
		lines[0] = "Undecided: no partition was found, and none is ruled out. More --time may settle it."
	}
	standing := fmt.Sprintf("no plan has more than %d", s.Bound)
	if s.Optimal() {
		standing = "no plan has more"
	}
	leftover := s.Plan.Leftover(s.Graph())
	return append(lines,
		fmt.Sprintf("Best plan found: %s; %s.", districts, standing),
		fmt.Sprintf("%d left over: %s.", len(leftover), s.Labels(leftover)))
}
