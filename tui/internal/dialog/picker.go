package dialog

import (
	"cmp"
	"slices"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"

	"github.com/charmbracelet/bubbles/cursor"
	"github.com/charmbracelet/bubbles/textinput"

	"districts/maps/draw"
	"districts/tui/internal/style"
)

// A Picker takes a line of text, and offers items that match it.
type Picker struct {
	Title, Hint string
	// Suggestion is what Enter gives when nothing is typed. Tab or an arrow takes it up to edit.
	Suggestion string
	// Items may be nil.
	Items func(text string) []Item
	// Preview says how the text is understood, on a line below it. It may be nil.
	Preview func(text string) string
	// Accept takes the text when there is no item to choose. It may be nil.
	Accept func(text string) tea.Cmd

	input    *textinput.Model
	items    []Item
	listed   bool // the items are those of the text
	selected int
	// The items as last drawn: the row of the top one, its place in the list, and how many are shown.
	topRow, topItem, shown int
}

// An Item is one choice. With no Do, choosing it types its Text, as for a folder.
type Item struct {
	Text, About string
	Do          Action
}

// Type replaces the text.
func (p *Picker) Type(text string) *Picker {
	p.line().SetValue(text)
	p.line().CursorEnd()
	p.listed = false
	return p
}

func (p *Picker) line() *textinput.Model {
	if p.input == nil {
		p.input = new(textinput.New())
		p.input.Cursor.SetMode(cursor.CursorStatic)
		p.input.Focus()
	}
	return p.input
}

func (p *Picker) list() []Item {
	if !p.listed && p.Items != nil {
		p.items = bestFirst(p.Items(p.line().Value()), p.line().Value())
		p.selected = 0
		p.shown = 0
		p.listed = true
	}
	return p.items
}

// Press implements Dialog.
func (p *Picker) Press(key tea.KeyMsg) Action {
	items := p.list()
	switch {
	case cancels(key):
		return Nothing
	case key.Type == tea.KeyUp || key.Type == tea.KeyCtrlP:
		p.selected = max(p.selected-1, 0)
	case key.Type == tea.KeyDown || key.Type == tea.KeyCtrlN:
		p.selected = max(0, min(p.selected+1, len(items)-1))
	case len(items) > 0 && key.Type == tea.KeyEnter:
		return p.choose(items[p.selected])
	case len(items) > 0 && key.Type == tea.KeyTab:
		p.Type(items[p.selected].Text)
	case key.Type == tea.KeyEnter:
		text := cmp.Or(p.line().Value(), p.Suggestion)
		if text != "" && p.Accept != nil {
			return func() tea.Cmd { return p.Accept(text) }
		}
	default:
		p.editLine(key)
	}
	return nil
}

// Click chooses the item on a row of the picker's content.
func (p *Picker) Click(_, row int) Action {
	at := row - p.topRow
	if !p.listed || at < 0 || at >= p.shown {
		return nil
	}
	return p.choose(p.items[p.topItem+at])
}

func (p *Picker) choose(item Item) Action {
	if item.Do == nil {
		p.Type(item.Text)
	}
	return item.Do
}

func (p *Picker) editLine(key tea.KeyMsg) {
	if p.line().Value() == "" && slices.Contains([]tea.KeyType{tea.KeyTab, tea.KeyLeft, tea.KeyRight, tea.KeyEnd}, key.Type) {
		p.Type(p.Suggestion)
	}
	before := p.line().Value()
	key.Runes = slices.DeleteFunc(slices.Clone(key.Runes), draw.Unsafe)
	*p.input, _ = p.input.Update(key)
	p.listed = p.listed && p.input.Value() == before
}

// Lines implements Dialog.
func (p *Picker) Lines(columns, rows int) []string {
	const otherRows = 3 // the title, the text and the hint
	columns = min(columns, widestPicker)
	lines := []string{style.Title.Render(p.Title), p.textLine(columns)}
	if p.Preview != nil {
		lines = append(lines, "  "+draw.Safe(p.Preview(cmp.Or(p.line().Value(), p.Suggestion))))
	}
	if p.Items != nil {
		room := max(1, min(rows-otherRows, mostItemsShown))
		p.topRow = len(lines)
		lines = append(lines, p.itemLines(columns, room)...)
	}
	lines = append(lines, style.Faint.Render(draw.Safe(p.Hint)))
	for i, line := range lines {
		lines[i] = style.Fit(line, columns, "…")
	}
	return lines
}

// itemLines fills its rows with items, scrolled to show the selected one.
func (p *Picker) itemLines(columns, rows int) []string {
	items := p.list()
	first := max(0, p.selected-rows+1)
	shown := items[first:min(len(items), first+rows)]
	p.topItem = first
	p.shown = len(shown)

	width := 0
	for _, item := range shown {
		width = max(width, ansi.StringWidth(draw.Safe(item.Text)))
	}
	width = min(width, 2*columns/3) // the rest is for About

	lines := make([]string, rows)
	for i, item := range shown {
		text := style.Fit(draw.Safe(item.Text), width, "…")
		if first+i == p.selected {
			text = style.Title.Render("▸ " + text)
		} else {
			text = "  " + text
		}
		lines[i] = text + "  " + style.Faint.Render(draw.Safe(item.About))
	}
	return lines
}

// textLine shows what is typed, scrolled to show the caret.
func (p *Picker) textLine(columns int) string {
	text, caret := []rune(p.line().Value()), p.line().Position()
	if len(text) == 0 {
		return "> " + style.Caret(" ") + style.Faint.Render(draw.Safe(p.Suggestion))
	}
	const reserved = 6 // columns for the prompt, the ellipsis, the caret and a little beyond it
	before := draw.Safe(string(text[:caret]))
	before = ansi.TruncateLeft(before, ansi.StringWidth(before)-columns+reserved, "…")
	after := []rune(draw.Safe(string(text[caret:])) + " ")
	return "> " + before + style.Caret(string(after[0])) + string(after[1:])
}
