package mapview

import (
	"strconv"
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"
	"github.com/muesli/termenv"

	"districts/maps"
	"districts/maps/draw"
	"districts/solvers"
	"districts/tui/internal/canvas"
)

func iowa(t *testing.T) Frame {
	m, err := maps.Load("iowa", maps.Options{})
	if err != nil {
		t.Fatal(err)
	}
	result, _ := m.Solve(t.Context(), solvers.Options{})
	scene := draw.NewScene(m)
	return Frame{
		Scene: scene, Camera: Fit(scene, 120, 40), Cursor: NoUnit,
		Plan: result.Plan, Colours: draw.ColourPlan(m.Graph(), result.Plan),
	}
}

func paint(frame Frame, profile termenv.Profile) *canvas.Canvas {
	view := View{Palette: canvas.NewPalette(profile)}
	return view.Paint(frame)
}

func text(c *canvas.Canvas) string { return ansi.Strip(strings.Join(c.Lines(), "\n")) }

func TestLinesPartDistrictsWhereColoursCannot(t *testing.T) {
	frame := iowa(t)
	hasLines := func(profile termenv.Profile) bool { return strings.Contains(text(paint(frame, profile)), "▕") }
	if !hasLines(termenv.ANSI) || !hasLines(termenv.ANSI256) || hasLines(termenv.TrueColor) {
		t.Error("want lines in 16 and 256 colours, and none in all colours")
	}
	frame.Shading = &Shading{draw.VoteScale("A"), func(int) (float64, bool) { return 0.5, true }}
	if !hasLines(termenv.TrueColor) {
		t.Error("districts of one shade have no lines between them")
	}
}

func TestEveryDistrictShowsItsNumberOnce(t *testing.T) {
	frame := iowa(t)
	frame.Number = func(unit int) string { return strconv.Itoa(100 + frame.Plan.District(unit).Center) }
	shown := text(paint(frame, termenv.TrueColor))
	for _, star := range frame.Plan.Districts() {
		if number := frame.Number(star.Center); strings.Count(shown, number) != 1 {
			t.Errorf("%s is not shown once:\n%s", number, shown)
		}
	}
}

func TestClassesOfAScaleDifferOnAnyTerminal(t *testing.T) {
	scales := []draw.Scale{draw.VoteScale("A"), draw.RisingScale("people", 0, 690, false)}
	for _, profile := range []termenv.Profile{termenv.Ascii, termenv.ANSI, termenv.ANSI256, termenv.TrueColor} {
		for _, scale := range scales {
			palette := canvas.NewPalette(profile).WithShades(scale.Colours)
			looks := map[string]bool{}
			for class := range scale.Colours {
				patch, ink := canvas.New(1, 1, palette), canvas.Shade(class)
				patch.Fill(0, 0, [4]canvas.Ink{ink, ink, ink, ink})
				looks[patch.Lines()[0]] = true
			}
			if len(looks) != len(scale.Colours) {
				t.Errorf("%s has %d looks for %d classes in %s", scale.Title, len(looks), len(scale.Colours), profile.Name())
			}
		}
	}
}
