package editor

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/muesli/termenv"

	"districts/maps"
	"districts/maps/audit"
	"districts/solvers/graph"
)

var seeds = flag.Uint64("seeds", 2, "how many runs of random input each map gets")

func TestAnyInputKeepsTheScreenTrue(t *testing.T) {
	house := must(load(t, "house").WithPopulation("pop"))
	shires := votingShires(t)
	starts := map[string]struct {
		m         *maps.Map
		elections []*audit.Election
	}{
		"votes":     {shires.Map, shires.Elections},
		"grid":      {m: load(t, "grid:5x6")},
		"limited":   {m: must(house.WithMaxDeviation(0.1))},
		"range":     {m: inForm(load(t, "grid:4x4"), "2-4")},
		"connected": {m: inForm(load(t, "grid:4x5"), "connected k=4")},
		"timeline":  {m: load(t, "shifts")},
		"trees":     {m: load(t, "river")},
	}
	for name, start := range starts {
		for seed := range *seeds {
			t.Run(fmt.Sprint(name, "/", seed), func(t *testing.T) {
				t.Chdir(t.TempDir())
				d := drive(t, start.m, 80, 24, termenv.ANSI)
				d.Elections = start.elections
				d.SearchTime = time.Second
				random := rand.New(rand.NewPCG(seed, 2))
				pace := rand.New(rand.NewPCG(seed, 3)) // its own, since how much it is used depends on timing
				keys := strings.Split(anyKeys, "|")
				hasOwnRules := seed%2 == 1
				if hasOwnRules {
					keys = append(keys, "c", "tl\r", "aj\r")
				}
				for range 150 {
					d.actAtRandom(keys, random)
					for pace.IntN(8) > 0 && len(d.messages) > 0 {
						d.send(<-d.messages)
					}
					wantTrueScreen(d)
					if !hasOwnRules {
						d.wantNoRules()
					}
				}
			})
		}
	}
}

// anyKeys are parted by bars. None of them pins or ties.
const anyKeys = "h|j|k|l|h|j|k|l| | |p|[|]|x|x|X|bl\r|g|m|w|1|2|3|4|\x1b|\x1b|\r|\r|z|Z|f|n|+|-|r|R|u|u|\x12|" +
	"V|E|y|Y|s|T|Tl\r|C\r|Cshare\r|Cpop\r|,|,jjj\r|,jjjjjj\r3\r\x1b|d2-3\r|B\r"

func (d *driver) actAtRandom(keys []string, random *rand.Rand) {
	switch kind := random.IntN(20); {
	case kind == 0:
		size := [][2]int{{30, 8}, {80, 24}, {80, 24}, {120, 40}}[random.IntN(4)]
		d.send(tea.WindowSizeMsg{Width: size[0], Height: size[1]})
	case kind < 4 && d.Dialog == nil:
		d.drawAtRandom(rune("gmw"[random.IntN(3)]), random)
	case kind < 9:
		buttons := []tea.MouseButton{tea.MouseButtonLeft, tea.MouseButtonLeft, tea.MouseButtonRight, tea.MouseButtonWheelUp}
		d.send(tea.MouseMsg{
			X:      random.IntN(d.columns),
			Y:      random.IntN(d.rows - 1), // a hint might quit
			Button: buttons[random.IntN(len(buttons))],
			Action: tea.MouseAction(random.IntN(3)),
		})
	default:
		d.typed(keys[random.IntN(len(keys))])
	}
}

func wantTrueScreen(d *driver) {
	d.t.Helper()
	screen := d.View()
	want := func(holds bool, what string) {
		d.t.Helper()
		if !holds {
			d.t.Fatalf("want %s:\n%s", what, screen)
		}
	}
	want(strings.Count(screen, "\n") == d.rows-1, "a full screen")
	want(d.Keep(d.Plan).Len() == d.Plan.Len(), "districts that keep the rules")
	wantDistinctLabels(d)
	isGone := func(star *graph.Star) bool { return !d.Plan.Holds(*star) }
	want(!slices.ContainsFunc(d.Locks, isGone), "locks that are in the plan")
	want(d.targets.of.equals(d.wanted()), "targets for what is in hand")
	if votes := d.figures.Election; votes != nil {
		want(slices.Equal(d.figures.Returns.Seats(), votes.Seats(d.Groups())), "the plan's seats")
		if counts := d.figures.Tally(); counts != nil && d.IsPartition(d.Plan) {
			want(counts.AsFew(d.figures.Returns.Seats()[0]) > 0 && counts.AsMany(d.figures.Returns.Seats()[0]) > 0, "a tally that has the plan")
		}
	}
}
