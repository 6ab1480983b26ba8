package mapview

import (
	"maps"
	"slices"

	"github.com/charmbracelet/x/ansi"

	"districts/maps/draw"
)

// A district's number goes on the stretch of free cells that has the most of the district around it.

// longestNumber is in columns. A longer label is cut, so that it hides little and still tells districts apart.
const longestNumber = 8

// outside stands for no district.
const outside = -1

// A berth is a stretch of one row that is free, and in one district.
type berth struct {
	column, row, length int
	inland              int // its cells that have the district both above and below
}

// inlandBonus is what an inland cell adds to a berth's length. More keeps a number further from the borders.
const inlandBonus = 2

func (b berth) worth() int { return b.length + inlandBonus*b.inland }

// cellsPerDigit is the least room that earns a district its number. With less, the number would hide the district.
const cellsPerDigit = 2

// numbers writes the number of each district in view that has room for it.
func (p *painting) numbers() {
	switch {
	case p.Number == nil:
	case p.Scene.Kind == draw.Network:
		p.numbersOverCenters()
	case len(p.visible) > 0 || p.Plan.Len() <= p.Columns:
		p.numbersInside()
	}
}

func (p *painting) label(center int) string {
	return ansi.Truncate(draw.Safe(p.Number(center)), longestNumber, "…")
}

func (p *painting) numbersOverCenters() {
	if p.pitch < roomForSpokes {
		return
	}
	for _, unit := range p.visible {
		if star := p.Plan.District(unit); star != nil && star.Center == unit {
			column, row := p.cellOf(unit)
			p.Tag(column, row-1, "#"+p.label(unit))
		}
	}
}

func (p *painting) numbersInside() {
	best, cells := p.berths()
	centers := slices.Sorted(maps.Keys(best))
	// On a lattice all districts look alike, so that some with numbers and some without would puzzle.
	widest := 0
	if p.Scene.Kind == draw.Cells {
		for _, center := range centers {
			widest = max(widest, ansi.StringWidth(p.label(center)))
		}
	}
	for _, center := range centers {
		b, label := best[center], p.label(center)
		width := ansi.StringWidth(label)
		if width <= b.length && cells[center] > cellsPerDigit*max(width, widest) {
			p.Tag(b.column+(b.length-width)/2, b.row, label)
		}
	}
}

// berths returns the best berth of each district in view, and how many cells it has, by its center.
func (p *painting) berths() (best map[int]berth, cells map[int]int) {
	best, cells = map[int]berth{}, map[int]int{}
	owners := p.owners()
	owner := func(column, row int) int {
		if p.At(column, row) == nil {
			return outside
		}
		return owners[row*p.Columns+column]
	}
	for row := range p.Rows {
		b := berth{row: row}
		for column := range p.Columns {
			center := owner(column, row)
			if center == outside {
				continue
			}
			cells[center]++
			if p.At(column, row).Marked {
				b.length = 0
				continue
			}
			if b.length == 0 || owner(column-1, row) != center {
				b = berth{column: column, row: row}
			}
			b.length++
			if owner(column, row-1) == center && owner(column, row+1) == center {
				b.inland++
			}
			if b.worth() > best[center].worth() {
				best[center] = b
			}
		}
	}
	return best, cells
}

// owners returns the center of the district that fills most of each cell, or outside.
func (p *painting) owners() []int {
	owners := make([]int, 0, p.Columns*p.Rows)
	for _, unit := range p.grounds {
		if star := p.Plan.District(int(unit)); star != nil {
			owners = append(owners, star.Center)
		} else {
			owners = append(owners, outside)
		}
	}
	return owners
}
