package dialog

import (
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"
)

// A clickable dialog takes left clicks, at a place in its content.
type clickable interface {
	Click(column, row int) Action
}

// Click gives a dialog a click on a screen of some size. It returns what Press would.
func Click(d Dialog, columns, rows, column, row int) Action {
	b := layOut(d, columns, rows)
	column -= b.left + frame.GetBorderLeftSize() + frame.GetPaddingLeft()
	row -= b.top + frame.GetBorderTopSize()
	isInside := 0 <= row && row < len(b.content) && 0 <= column && column < b.width-frame.GetHorizontalFrameSize()
	if !isInside {
		return nil
	}
	switch d := d.(type) {
	case clickable:
		return d.Click(column, row)
	case *Picker:
		return d.chooseRow(b.content, row)
	}
	return nil
}

// chooseRow chooses the item on a row of the picker's lines, if there is one.
func (p *Picker) chooseRow(lines []string, row int) Action {
	marked := slices.IndexFunc(lines, func(line string) bool { return strings.HasPrefix(ansi.Strip(line), "▸") })
	firstRow := 2 // under the title and the text
	if p.Preview != nil {
		firstRow++
	}
	item := p.selected + row - marked
	isHint := row == len(lines)-1
	if marked < 0 || row < firstRow || isHint || item < 0 || item >= len(p.list()) {
		return nil
	}
	p.selected = item
	return p.Press(tea.KeyMsg{Type: tea.KeyEnter})
}
