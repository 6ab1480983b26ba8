package cover

// Stars that share no unit, even through others, can be solved apart. A
// union-find forest groups the units, and each group is renumbered from 0.

import "slices"

// deadTolerance: with under one star in so many dead, a copy without them costs more than it saves.
const deadTolerance = 64

// An extent is how much a piece holds.
type extent struct{ units, stars int32 }

// Pieces splits the stars that are not dead into groups that share no unit.
// When that would change almost nothing, the one piece is p itself, dead stars and all.
func (p *Problem) Pieces(dead []bool) []Sub {
	piece, centered := p.group(dead)
	var sizes []extent
	local := make([]int32, p.Units)
	for u, at := range piece {
		if at == None {
			continue
		}
		if int(at) == len(sizes) {
			sizes = append(sizes, extent{})
		}
		local[u] = sizes[at].units
		sizes[at].units++
		sizes[at].stars += centered[u]
	}
	pieces := make([]Sub, len(sizes))
	for i, size := range sizes {
		pieces[i].Unit = make([]int32, size.units)
	}
	for u, at := range piece {
		if at != None {
			pieces[at].Unit[local[u]] = int32(u)
		}
	}
	allInOne := len(sizes) == 1 && int(sizes[0].units) == p.Units
	if allInOne && int(sizes[0].stars) >= p.Stars()-p.Stars()/deadTolerance {
		return []Sub{{Problem: p, Unit: pieces[0].Unit}}
	}
	members := make([][]int32, len(sizes))
	for i, size := range sizes {
		pieces[i].Star = make([]int32, 0, size.stars)
		members[i] = make([]int32, 0, int(size.stars)*p.Size)
	}
	for star, isDead := range dead {
		if isDead {
			continue
		}
		units := p.Members(int32(star))
		at := piece[units[0]]
		renamed := members[at]
		for _, u := range units {
			renamed = append(renamed, local[u])
		}
		members[at] = renamed
		pieces[at].Star = append(pieces[at].Star, int32(star))
	}
	for i, s := range pieces {
		pieces[i] = p.subOf(s.Unit, s.Star, members[i])
	}
	return pieces
}

// group returns each unit's piece, numbered in order of their lowest units, or
// None; and the number of live stars around each center.
func (p *Problem) group(dead []bool) (piece, centered []int32) {
	above := slices.Repeat([]int32{None}, p.Units) // a forest in which each unit is below a lower one
	find := func(u int32) int32 {
		if above[u] == None {
			above[u] = u
		}
		for above[u] != u {
			above[u] = above[above[u]]
			u = above[u]
		}
		return u
	}
	centered = make([]int32, p.Units)
	center := int32(None) // stars come in runs with one center, whose root is found once
	root := int32(None)
	for star, isDead := range dead {
		if isDead {
			continue
		}
		members := p.Members(int32(star))
		if members[0] != center {
			center = members[0]
			root = find(center)
		}
		centered[center]++
		for _, u := range members[1:] {
			if above[u] != root {
				other := find(u)
				lower := min(root, other)
				above[max(root, other)] = lower
				root = lower
			}
		}
	}
	count := int32(0)
	for u, parent := range above { // relabelled in place, parents first
		if int(parent) == u {
			above[u] = count
			count++
		} else if parent != None {
			above[u] = above[parent]
		}
	}
	return above, centered
}
