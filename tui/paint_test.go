package tui

import (
	"testing"

	"github.com/muesli/termenv"
)

func TestTerminalsThatHaveColour(t *testing.T) {
	t.Setenv("COLORTERM", "")
	t.Setenv("NO_COLOR", "")
	for name, want := range map[string]bool{"screen": true, "tmux": true, "rxvt-unicode": true, "vt100": false} {
		t.Setenv("TERM", name)
		if got := colourProfile() != termenv.Ascii; got != want {
			t.Errorf("colour under %s: %v", name, got)
		}
	}
	t.Setenv("TERM", "screen")
	t.Setenv("NO_COLOR", "1")
	if colourProfile() != termenv.Ascii {
		t.Error("NO_COLOR was not obeyed")
	}
}
