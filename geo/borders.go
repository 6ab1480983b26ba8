package geo

import (
	"cmp"
	"slices"

	"github.com/paulmach/orb"
)

// Borders are found in passes, the cheapest first:
//
//  1. Identical segments are paired by hashing (match.go). That settles nearly all of a clean map.
//  2. The loose segments, which have no twin, are compared with those near them (loose.go). They
//     may share a line exactly, as bricks do, or run so close that they are snapped (snap.go).
//  3. Where outlines prove to be sloppy, whole outlines are compared (simplified.go).
//
// A pass only adds stretches of border. Between passes they are merged: sorted, and one to a pair of shapes.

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
	matched := matchSegments(s, shapes)
	exact := matched.stretches
	if options.Queen {
		exact = append(exact, sharedCorners(shapes)...)
	}
	boxes := shapeBoxes(shapes)
	contacts := Contacts{
		Borders:    merged(exact),
		Duplicates: matched.duplicates,
		Covers:     s.covers(shapes, boxes),
	}

	everyPair := func(a, b int) bool { return true }
	meetings := meetLoose(s, shapes, matched.loose, options, everyPair)
	sloppy := sloppyShapes(len(shapes), meetings)
	contacts.addMeetings(meetings, sloppy, options.Queen)

	if options.Snap < 0 && slices.Contains(sloppy, true) {
		contacts.addSnapped(s.pulledApart(shapes, boxes, sloppy, contacts.Borders))
	}
	contacts.Overlaps = withCovers(contacts.Overlaps, contacts.Covers)
	return contacts
}

// addMeetings adds the borders and overlaps that loose segments make.
func (c *Contacts) addMeetings(meetings []meeting, sloppy []bool, queen bool) {
	exact := len(c.Borders)
	for _, m := range meetings {
		pair := [2]int{m.a, m.b}
		if m.overlap {
			c.Overlaps = append(c.Overlaps, pair)
		}
		length := max(m.shared, m.snapped)
		if sloppy[m.a] && sloppy[m.b] {
			length = max(length, m.ifSloppy)
		}
		needsNoSnap := m.shared > 0 || queen && m.touch
		if length > 0 || needsNoSnap {
			c.Borders = append(c.Borders, Border{m.a, m.b, length})
			if !needsNoSnap && !hasBorder(c.Borders[:exact], m.a, m.b) {
				c.Snapped = append(c.Snapped, pair)
			}
		}
	}
	if len(c.Borders) > exact {
		c.Borders = merged(c.Borders)
	}
}

// addSnapped adds borders that only snapping found.
func (c *Contacts) addSnapped(borders []Border) {
	for _, border := range borders {
		c.Snapped = append(c.Snapped, [2]int{border.A, border.B})
	}
	c.Borders = merged(append(c.Borders, borders...))
}

// hasBorder reports whether sorted borders join two shapes.
func hasBorder(borders []Border, a, b int) bool {
	_, found := slices.BinarySearchFunc(borders, Border{A: min(a, b), B: max(a, b)}, Border.Compare)
	return found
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
		last := len(borders) - 1
		if last >= 0 && borders[last].Compare(stretch) == 0 {
			borders[last].Length += stretch.Length
		} else {
			borders = append(borders, stretch)
		}
	}
	return borders
}

// sharedCorners pairs the shapes that have a point in common.
func sharedCorners(shapes []orb.MultiPolygon) (borders []Border) {
	// The visits to one point are a linked list, from the latest back to visit 0, which stands for none.
	type visit struct{ shape, earlier int32 }
	visits := []visit{{}}
	latest := map[orb.Point]int32{}
	pairedWith := make([]int, len(shapes)) // of each shape, its latest partner
	for b, shape := range shapes {
		for _, segment := range segments(shape) {
			point := segment[0]
			last := latest[point]
			if last != 0 && int(visits[last].shape) == b {
				continue
			}
			for at := last; at != 0; at = visits[at].earlier {
				a := int(visits[at].shape)
				if pairedWith[a] != b {
					pairedWith[a] = b
					borders = append(borders, Border{A: a, B: b})
				}
			}
			latest[point] = int32(len(visits))
			visits = append(visits, visit{int32(b), last})
		}
	}
	return borders
}
