package draw

import (
	"slices"
	"testing"

	"github.com/paulmach/orb"

	"districts/maps"
	"districts/solvers"
)

// A labelList is a painter that keeps only the text.
type labelList struct {
	page   orb.Bound
	labels []Label
}

func (l *labelList) Begin(width, height int, _ string) {
	l.page = orb.Bound{Max: orb.Point{float64(width), float64(height)}}
}
func (l *labelList) Path([]orb.Ring, Style)        {}
func (l *labelList) Dot(orb.Point, float64, Style) {}
func (l *labelList) Text(label Label)              { l.labels = append(l.labels, label) }

// wantLegible checks that a picture's labels are on its page and apart, and that some words are among them.
func wantLegible(t *testing.T, name string, picture Picture, words ...string) {
	t.Helper()
	var painted labelList
	picture.Paint(&painted)
	for i, label := range painted.labels {
		box := label.box()
		if !painted.page.Contains(box.Min) || !painted.page.Contains(box.Max) {
			t.Errorf("%s: %q is off the page", name, label.Text)
		}
		for _, other := range painted.labels[:i] {
			if box.Intersects(other.box()) {
				t.Errorf("%s: %q overlaps %q", name, label.Text, other.Text)
			}
		}
		words = slices.DeleteFunc(words, func(word string) bool { return word == label.Text })
	}
	if len(words) > 0 {
		t.Errorf("%s lacks %q", name, words)
	}
}

func TestLabelsOfMapsNeverOverlap(t *testing.T) {
	for _, name := range []string{"iowa", "texas", "georgia", "house", "rota"} {
		m, err := maps.Load(name, maps.Options{})
		if err != nil {
			t.Fatal(err)
		}
		result, _ := m.Solve(t.Context(), solvers.Options{})
		scene := NewTrueScene(m)
		legend := []string{"center"}
		if result.Verdict != solvers.Partition {
			legend = append(legend, "left over")
		}
		wantLegible(t, name, PlanPicture{Scene: scene, Plan: result.Plan, Caption: name}, legend...)

		shaded := ShadedMap{Scene: scene, Scale: VoteScale("A")}
		for _, group := range maps.Groups(result.Plan) {
			shaded.Areas = append(shaded.Areas, Area{Label: group.Label, Units: group.Units})
		}
		wantLegible(t, name+", shaded", shaded, "1", "Share of A", "50%")
	}
}

func TestLabelsOfHistogramsNeverOverlap(t *testing.T) {
	for _, columns := range []int{1, 7, 30, 400} {
		h := Histogram{Title: "Seats", Axis: "seats", First: 95, Marked: new(96)}
		for i := range columns {
			h.Shares = append(h.Shares, float64(1+i%3)/7919)
		}
		wantLegible(t, "large", h, "this plan", "96")
		h.Small = true
		wantLegible(t, "small", h, "this plan", "96")
	}
}

func TestScalesHaveRoundBreaks(t *testing.T) {
	rising := RisingScale("people", 1234, 5900, false)
	if want := []string{"2000", "3000", "4000", "5000"}; !slices.Equal(rising.Labels, want) {
		t.Errorf("breaks %q, want %q", rising.Labels, want)
	}
	votes := VoteScale("A")
	if votes.Colour(0.5) != votes.Colour(0.49) || votes.Colour(0.5) == votes.Colour(0.501) {
		t.Error("a tie must look like a loss, since it is no seat")
	}
}

func TestLabelsSortByTheirNumbers(t *testing.T) {
	want := []string{"2", "10", "10a", "Clwyd", "Ward 9", "Ward 10"}
	got := slices.Clone(want)
	slices.Reverse(got)
	slices.SortFunc(got, CompareLabels)
	if !slices.Equal(got, want) {
		t.Errorf("sorted as %q", got)
	}
}
