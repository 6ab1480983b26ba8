package dialog

import (
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"

	"districts/maps/draw"
	"districts/tui/internal/style"
)

// A Question is answered by one key.
type Question struct {
	Text    string
	Answers []Answer
	// Insist, if not nil, follows Ctrl-C.
	Insist Action

	spots []spot // where the answers were last drawn
}

// An Answer is a key and what it does.
type Answer struct {
	Key, Help string
	Do        Action
}

// Press implements Dialog.
func (q *Question) Press(key tea.KeyMsg) Action {
	for _, answer := range q.Answers {
		if strings.EqualFold(key.String(), answer.Key) {
			return answer.Do
		}
	}
	switch {
	case key.Type == tea.KeyCtrlC && q.Insist != nil:
		return q.Insist
	case cancels(key) || key.String() == "n":
		return Nothing
	}
	return nil
}

// A spot is where an answer is drawn.
type spot struct {
	row, from, to int
	do            Action
}

// Lines implements Dialog. Where rows are few the text is cut, and never the answers.
func (q *Question) Lines(columns, rows int) []string {
	columns = min(columns, widestQuestion)
	text := style.Wrap(draw.Safe(q.Text), columns)
	back := Answer{Key: "esc", Help: "back", Do: Nothing}
	lines := q.withAnswers(append(slices.Clip(text), ""), append(slices.Clip(q.Answers), back), columns)
	if len(lines) <= rows {
		return lines
	}
	room := max(1, rows-len(q.withAnswers(nil, q.Answers, columns)))
	if len(text) > room {
		text = text[:room]
		text[room-1] = ansi.Truncate(text[room-1], columns-1, "") + "…"
	}
	return q.withAnswers(text, q.Answers, columns)
}

// withAnswers puts answers under some lines, and notes where they are.
func (q *Question) withAnswers(above []string, answers []Answer, columns int) []string {
	const gap = "  " // between answers
	lines := append(slices.Clip(above), "")
	q.spots = nil
	for _, answer := range answers {
		hint := ansi.Truncate(style.Hint(answer.Key, answer.Help), columns, "…")
		last := len(lines) - 1
		switch {
		case lines[last] == "":
		case ansi.StringWidth(lines[last]+gap+hint) <= columns:
			lines[last] += gap
		default:
			lines = append(lines, "")
			last++
		}
		from := ansi.StringWidth(lines[last])
		lines[last] += hint
		q.spots = append(q.spots, spot{row: last, from: from, to: from + ansi.StringWidth(hint), do: answer.Do})
	}
	return lines
}

// Click gives the answer under the pointer.
func (q *Question) Click(column, row int) Action {
	for _, s := range q.spots {
		if s.row == row && s.from <= column && column < s.to {
			return s.do
		}
	}
	return nil
}
