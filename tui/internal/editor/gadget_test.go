package editor

import (
	"strings"
	"testing"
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
		s := &section{width: 500}
		d.describeGadget(s)
		if got := strings.Join(s.lines, "\n"); !strings.Contains(got, c.want) {
			t.Errorf("%s after %q: got %q, want %q", c.sample, c.keys, got, c.want)
		}
	}
}
