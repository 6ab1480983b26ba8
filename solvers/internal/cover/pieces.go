package cover

import "slices"

// Pieces splits the stars that are not dead into groups that share no unit.
// When that would change almost nothing, the one piece is p itself, dead stars and all.
func (p *Problem) Pieces(dead []bool) []Sub {
	piece, centered := p.group(dead)
	var sizes []struct{ units, stars int32 }
	local := make([]int32, p.Units)
	for u, at := range piece {
		if at == None {
			continue
		} else if int(at) == len(sizes) {
			sizes = append(sizes, struct{ units, stars int32 }{})
		}
		local[u] = sizes[at].units
		sizes[at].units++
		sizes[at].stars += centered[u]
	}
	pieces, members := make([]Sub, len(sizes)), make([][]int32, len(sizes))
	for i, size := range sizes {
		pieces[i].Unit = make([]int32, size.units)
	}
	for u, at := range piece {
		if at != None {
			pieces[at].Unit[local[u]] = int32(u)
		}
	}
	if len(sizes) == 1 && len(pieces[0].Unit) == p.Units && int(sizes[0].stars) >= p.Stars()-p.Stars()/64 {
		return []Sub{{Problem: p, Unit: pieces[0].Unit}}
	}
	filled := make([]int, len(sizes))
	for i, size := range sizes {
		pieces[i].Star, members[i] = make([]int32, size.stars), make([]int32, int(size.stars)*p.Size)
	}
	for star, isDead := range dead {
		if isDead {
			continue
		}
		units := p.Members(int32(star))
		at := piece[units[0]]
		renamed := members[at][filled[at]*len(units):]
		for i, u := range units {
			renamed[i] = local[u]
		}
		pieces[at].Star[filled[at]] = int32(star)
		filled[at]++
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
		for ; above[u] != u; u = above[u] {
			above[u] = above[above[u]]
		}
		return u
	}
	centered = make([]int32, p.Units)
	center, root := int32(None), int32(None)
	for star, isDead := range dead {
		if isDead {
			continue
		}
		members := p.Members(int32(star))
		if members[0] != center {
			center, root = members[0], find(members[0])
		}
		centered[center]++
		for _, u := range members[1:] {
			if above[u] != root {
				other := find(u)
				above[max(root, other)], root = min(root, other), min(root, other)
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
