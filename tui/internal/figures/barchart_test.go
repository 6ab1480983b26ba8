package figures

import (
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"

	"districts/maps/draw"
)

func TestBarChart(t *testing.T) {
	h := draw.Histogram{First: 8, Shares: []float64{1e-9, 0.25, 0.5, 0, 0.125}, Marked: new(9)}
	want := strings.Join([]string{
		"        ███         ",
		"▁▁▁ ███ ███     ▄▄▄ ",
		" 8   9  10  11  12  ",
		"     ▲ this plan",
	}, "\n")
	if got := ansi.Strip(strings.Join(barChart(h, 20, 4), "\n")); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}

	h.Shares = make([]float64, 500)
	h.Shares[100] = 1
	h.Marked = new(505)
	lines := barChart(h, 26, 5)
	if chart := ansi.Strip(strings.Join(lines, "\n")); !strings.Contains(chart, "505") || !strings.Contains(chart, "this plan ▲") {
		t.Error(chart)
	}
	for _, line := range lines {
		if ansi.StringWidth(line) > 26 {
			t.Errorf("too wide: %s", line)
		}
	}
}
