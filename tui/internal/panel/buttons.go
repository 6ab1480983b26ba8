package panel

import (
	"strings"

	"github.com/charmbracelet/x/ansi"

	"districts/tui/internal/style"
)

// A Button is some words on the screen. A click on them presses its key, if it has one.
type Button struct{ Key, Text string }

// Buttons stand in a row.
type Buttons []Button

const buttonGap = "  "

// Key is a button that shows its key and what that does.
func Key(key, help string) Button { return Button{Key: key, Text: style.Hint(key, help)} }

// Tip is a hint that is no one key.
func Tip(gesture, help string) Button { return Button{Text: style.Hint(gesture, help)} }

func (row Buttons) String() string {
	texts := make([]string, len(row))
	for i, b := range row {
		texts[i] = b.Text
	}
	return strings.Join(texts, buttonGap)
}

// Width is in columns.
func (row Buttons) Width() int { return ansi.StringWidth(row.String()) }

// KeyAt returns the key of the button at a column, if any.
func (row Buttons) KeyAt(column int) string {
	for _, b := range row {
		width := ansi.StringWidth(b.Text)
		if 0 <= column && column < width {
			return b.Key
		}
		column -= width + len(buttonGap)
	}
	return ""
}
