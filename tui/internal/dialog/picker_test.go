package dialog

import (
	"slices"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"
)

// pickerOf offers the same texts whatever is typed, and notes the one that is chosen.
func pickerOf(chosen *string, texts ...string) *Picker {
	var items []Item
	for _, text := range texts {
		items = append(items, Item{Text: text, Do: func() tea.Cmd {
			*chosen = text
			return nil
		}})
	}
	return &Picker{Items: func(string) []Item { return items }}
}

func TestTheClosestMatchComesFirst(t *testing.T) {
	for _, c := range []struct{ typed, items, want string }{
		{"pop", "totpop,pop20,POP,pop", "pop"},
		{"pop", "totpop,pop20,POP", "POP"},
		{"pop", "totpop,Pop20,pop10", "Pop20"},
		{"clay", "Clayton (43),Clay (41)", "Clay (41)"},
		{"5", "5th Ward (7),Adams (5)", "Adams (5)"},
		{"MO", "Missouri (29),Montana (30)", "Missouri (29)"},
		{"", "b,a", "b"},
	} {
		var chosen string
		pickerOf(&chosen, strings.Split(c.items, ",")...).Type(c.typed).Press(tea.KeyMsg{Type: tea.KeyEnter})()
		if chosen != c.want {
			t.Errorf("%q among %s chose %s", c.typed, c.items, chosen)
		}
	}
}

func TestAClickChoosesTheItemUnderIt(t *testing.T) {
	var chosen string
	p := pickerOf(&chosen, "ant", "bee", "cat", "dog", "eel")
	for range 4 {
		p.Press(tea.KeyMsg{Type: tea.KeyDown})
	}
	lines := p.Lines(40, 6) // which scrolls
	p.Click(3, slices.IndexFunc(lines, func(line string) bool { return strings.Contains(line, "dog") }))()
	if chosen != "dog" || p.Click(3, 0) != nil || p.Click(3, len(lines)-1) != nil {
		t.Errorf("chose %q in %q", chosen, lines)
	}
}
