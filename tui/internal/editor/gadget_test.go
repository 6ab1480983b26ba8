package editor

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/muesli/termenv"

	"districts/maps"
	"districts/tui/internal/panel"
)

func TestThePanelClaimsOnlyWhatAGadgetProves(t *testing.T) {
	for _, c := range []struct{ sample, keys, want string }{
		{"grid-yes", "", "Yes: "},
		{"bipartite-yes", "", "Yes: r1 b2 y1; r2 b1 y2."},
		{"chordal-yes", "c", "Yes: r1 b2 y1; r2 b1 y2."},
		{"split-yes", "", "Yes: a b c; d e f."},
		{"split-yes", " ", "no longer stands for its source"},
		{"split-yes", " u", "Yes: a b c; d e f."},
		{"split-yes", "-", "only with star districts of 4"},
		{"split-yes", "jc", "Your rules may be"},
		{"chordal-no", "", "No: y1 needs t1, which leaves no triple for b2."},
		{"grid-no", "", "No: d needs b–a–d or c–a–d"},
		{"grid-no", " ", "no longer stands for its source"},
	} {
		d := driveOptions(t, Options{Map: load(t, c.sample)}).typed(c.keys).settle()
		s := &panel.Section{Width: 500}
		d.describeGadget(s)
		if got := strings.Join(s.Lines, "\n"); !strings.Contains(got, c.want) {
			t.Errorf("%s after %q: got %q, want %q", c.sample, c.keys, got, c.want)
		}
	}
}

// BenchmarkDiagramFrame moves the cursor and paints, on maps near the largest that get a diagram.
func BenchmarkDiagramFrame(b *testing.B) {
	var rows, ring strings.Builder
	for v := 1; v < 9999; v++ {
		fmt.Fprintf(&rows, "v%d v%d\n", v, v-1)
		if v >= 3 {
			fmt.Fprintf(&rows, "v%d v%d\n", v, v-3)
		}
	}
	const vertices = 900
	for v := range vertices {
		fmt.Fprintf(&ring, "v%d v%d\n", v, (v+1)%vertices)
	}
	source := filepath.Join(b.TempDir(), "ring.edges")
	if err := os.WriteFile(source, []byte(ring.String()), 0o600); err != nil {
		b.Fatal(err)
	}
	for name, m := range map[string]*maps.Map{
		"two rows":    must(maps.Read("rows.edges", strings.NewReader(rows.String()), maps.Options{})),
		"grid gadget": must(maps.LoadGadget("grid", source, maps.Options{})).Map,
	} {
		b.Run(name, func(b *testing.B) {
			d := drive(b, m, 160, 48, termenv.TrueColor)
			if !d.Scene.IsLayered() && d.Scene.Gadget() == nil {
				b.Fatal("the map got no diagram")
			}
			for b.Loop() {
				d.move("l")
				d.View()
			}
			b.ReportMetric(float64(m.Graph().Len()), "units")
		})
	}
}
