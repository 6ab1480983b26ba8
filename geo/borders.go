package geo

import (
	"cmp"
	"slices"

	"github.com/paulmach/orb"
)

// A Border joins shapes A and B, with A below B. Its length is in metres for
// degrees, and zero where the shapes meet only at points.
type Border struct {
	A, B   int
	Length float64
}

// BorderOptions say what counts as a border. The zero value asks for an
// exactly shared line of positive length.
type BorderOptions struct {
	// Queen counts any contact, even at a corner.
	Queen bool
	// Snap also joins outlines that run together within this distance, in the
	// shapes' own coordinates. It may be [SnapAuto]. It never makes a corner a border.
	Snap float64
}

// Contacts are the ways in which shapes meet.
type Contacts struct {
	// Borders are sorted by A, then B.
	Borders []Border
	// Snapped are the borders that only snapping found. Overlaps are pairs whose
	// outlines cross or of which one is buried in the other, and Duplicates pairs with the same outline.
	Snapped, Overlaps, Duplicates [][2]int
	// Covers are the overlaps in which the second shape is buried in the first, in order.
	Covers [][2]int
}

// Borders finds which shapes border which. Identical segments are paired by
// hashing, which settles nearly all of a clean map; only the rest are compared
// through a spatial index.
func (s Space) Borders(shapes []orb.MultiPolygon, options BorderOptions) Contacts {
	borders, loose, alike := matchSegments(s, shapes)
	if options.Queen {
		borders = append(borders, sharedCorners(shapes)...)
	}
	borders = merged(borders)
	exact := len(borders)
	boxes := shapeBoxes(shapes)
	contacts := Contacts{Duplicates: alike, Covers: s.covers(shapes, boxes)}
	meetings := meetLoose(s, shapes, loose, options, func(a, b int) bool { return true })
	sloppy := sloppyShapes(len(shapes), meetings)
	for _, m := range meetings {
		border := Border{m.a, m.b, max(m.shared, m.snapped)}
		if sloppy[m.a] && sloppy[m.b] {
			border.Length = max(border.Length, m.ifSloppy)
		}
		_, known := slices.BinarySearchFunc(borders[:exact], border, Border.Compare)
		touches := m.shared > 0 || options.Queen && m.touch
		if border.Length > 0 || touches {
			borders = append(borders, border)
			if !known && !touches {
				contacts.Snapped = append(contacts.Snapped, [2]int{m.a, m.b})
			}
		}
		if m.overlap {
			contacts.Overlaps = append(contacts.Overlaps, [2]int{m.a, m.b})
		}
	}
	if len(borders) > exact {
		borders = merged(borders)
	}
	if options.Snap < 0 && slices.Contains(sloppy, true) {
		for _, border := range s.pulledApart(shapes, boxes, sloppy, borders) {
			borders = append(borders, border)
			contacts.Snapped = append(contacts.Snapped, [2]int{border.A, border.B})
		}
		borders = merged(borders)
	}
	contacts.Borders = borders
	contacts.Overlaps = withCovers(contacts.Overlaps, contacts.Covers)
	return contacts
}

// Compare orders borders by A, then B. Their lengths do not count.
func (x Border) Compare(y Border) int {
	if x.A != y.A {
		return cmp.Compare(x.A, y.A)
	}
	return cmp.Compare(x.B, y.B)
}

// merged sorts stretches of border and adds up those of one pair.
func merged(stretches []Border) []Border {
	slices.SortFunc(stretches, Border.Compare)
	borders := stretches[:0]
	for _, stretch := range stretches {
		if last := len(borders) - 1; last >= 0 && borders[last].Compare(stretch) == 0 {
			borders[last].Length += stretch.Length
		} else {
			borders = append(borders, stretch)
		}
	}
	return borders
}

// sharedCorners pairs the shapes that have a point in common.
func sharedCorners(shapes []orb.MultiPolygon) (borders []Border) {
	type visit struct{ shape, earlier int32 }
	visits, latest := []visit{{}}, map[orb.Point]int32{}
	pairedWith := make([]int, len(shapes))
	for b, shape := range shapes {
		for _, segment := range segments(shape) {
			last := latest[segment[0]]
			if last != 0 && int(visits[last].shape) == b {
				continue
			}
			for at := last; at != 0; at = visits[at].earlier {
				if a := int(visits[at].shape); pairedWith[a] != b {
					pairedWith[a], borders = b, append(borders, Border{A: a, B: b})
				}
			}
			latest[segment[0]], visits = int32(len(visits)), append(visits, visit{int32(b), last})
		}
	}
	return borders
}
