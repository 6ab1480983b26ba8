package main

import (
	"strings"

	"github.com/charmbracelet/x/ansi"

	"districts/maps/draw"
)

// usualWidth is that of text that goes to no terminal.
const usualWidth = 100

func (c *console) width() int {
	if columns, _, isTerminal := c.window(); isTerminal {
		return columns
	}
	return usualWidth
}

// paragraph wraps text, with its later lines indented.
func (c *console) paragraph(indent, text string) {
	wrapped := ansi.Wordwrap(draw.Safe(text), min(c.width(), usualWidth)-len(indent), "")
	for nth, line := range strings.Split(strings.ReplaceAll(wrapped, "\u00a0", " "), "\n") {
		c.linef("%s%s", indent[:min(nth, 1)*len(indent)], line)
	}
}

// table prints rows under so many rows of headings. Its first column is text, and the others are figures.
// Those that do not fit the width follow as a further table, which repeats the first.
func (c *console) table(rows [][]string, headings int) {
	const gap, widestCell = 2, 32
	widths := make([]int, len(rows[0]))
	for _, row := range rows {
		for at, cell := range row {
			row[at] = ansi.Truncate(draw.Safe(cell), widestCell, "…")
			widths[at] = max(widths[at], ansi.StringWidth(row[at]))
		}
	}
	for first := 1; first < len(widths); {
		end, used := first+1, widths[0]+gap+widths[first]
		for ; end < len(widths) && used+gap+widths[end] <= c.width(); end++ {
			used += gap + widths[end]
		}
		if first > 1 {
			c.linef("")
		}
		for nth, row := range rows {
			line := row[0] + strings.Repeat(" ", widths[0]-ansi.StringWidth(row[0]))
			for at := first; at < end; at++ {
				line += strings.Repeat(" ", gap+widths[at]-ansi.StringWidth(row[at])) + row[at]
			}
			if nth >= headings || strings.TrimSpace(line) != "" {
				c.linef("%s", line)
			}
		}
		first = end
	}
}
