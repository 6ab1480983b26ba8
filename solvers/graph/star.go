package graph

import "slices"

// A Star is a center and leaves that are all its neighbours. The leaves may
// be adjacent to each other too.
type Star struct {
	Center int
	Leaves []int
}

// Members returns the center and the leaves together, in rising order.
func (s Star) Members() []int {
	members := make([]int, 0, len(s.Leaves)+1)
	members = append(members, s.Center)
	members = append(members, s.Leaves...)
	slices.Sort(members)
	return members
}

// StarOn makes a star of these distinct vertices, around the first of them
// that is adjacent to all the others, or reports that none is.
func StarOn(g View, members []int) (star Star, ok bool) {
	for _, center := range members {
		if IsCenter(g, center, members) {
			return Around(center, members), true
		}
	}
	return Star{}, false
}

// IsCenter reports whether v is adjacent to every member but itself.
func IsCenter(g View, v int, members []int) bool {
	near := g.Neighbours(v)
	if len(near) < len(members)-1 {
		return false
	}
	for _, w := range members {
		if _, found := slices.BinarySearch(near, w); !found && w != v {
			return false
		}
	}
	return true
}

// Around returns the star with this center and the other members as leaves.
func Around(center int, members []int) Star {
	leaves := make([]int, 0, max(len(members)-1, 0))
	for _, v := range members {
		if v != center {
			leaves = append(leaves, v)
		}
	}
	return Star{center, leaves}
}
