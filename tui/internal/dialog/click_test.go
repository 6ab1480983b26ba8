package dialog

import (
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"
)

// clickOn clicks where a screen shows some words, and does what follows.
func clickOn(t *testing.T, d Dialog, words string) {
	t.Helper()
	const columns, rows = 40, 12
	for row, line := range Over(make([]string, rows), d, columns) {
		before, _, found := strings.Cut(ansi.Strip(line), words)
		if !found {
			continue
		}
		if action := Click(d, columns, rows, ansi.StringWidth(before), row); action != nil {
			action()
		}
		return
	}
	t.Fatalf("%q is not shown", words)
}

func TestAClickChoosesWhatIsUnderIt(t *testing.T) {
	var chosen string
	choose := func(name string) Action {
		return func() tea.Cmd {
			chosen = name
			return nil
		}
	}
	items := []Item{{Text: "north", Do: choose("north")}, {Text: "south", Do: choose("south")}}
	picker := &Picker{Title: "Title", Hint: "a hint", Items: func(string) []Item { return items }}
	question := &Question{Text: "Which?", Answers: []Answer{
		{Key: "a", Help: "an answer that fills a row", Do: choose("first")},
		{Key: "b", Help: "on the next row", Do: choose("second")},
	}}
	for _, c := range []struct {
		dialog      Dialog
		words, want string
	}{
		{picker, "south", "south"}, {picker, "north", "north"}, {picker, "Title", ""}, {picker, "a hint", ""},
		{question, "fills", "first"}, {question, "next row", "second"}, {question, "Which", ""},
	} {
		chosen = ""
		clickOn(t, c.dialog, c.words)
		if chosen != c.want {
			t.Errorf("a click on %q chose %q", c.words, chosen)
		}
	}
}
