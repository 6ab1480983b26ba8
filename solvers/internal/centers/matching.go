package centers

import "slices"

// Leaves are dealt out along augmenting paths: a free unit joins a full center,
// which passes a leaf on to another, and so on to a center that has room.

const nobody = -1

// The steps charged to a meter.
const (
	stepsPerMove   = 70
	stepsPerChange = 10 // of a unit's owner
	stepsPerBorder = 2  // looked across in the search for a path
)

// A change is a unit and the owner that it had.
type change struct{ unit, owner int32 }

// A link says how the search for a path reached a center: by a leaf that could pass between it and another.
type link struct{ leaf, other int32 }

type matching struct {
	near    [][]int32
	size    int32
	owner   []int32 // a unit's center, which may be itself, or nobody
	members []int32 // by center, itself included
	free    []int32
	freeAt  []int32 // a free unit's place in free
	log     []change
	steps   int // not yet charged to a meter

	// The search for a path.
	queue    []int32
	links    []link
	seen     []int // the last search that reached each center
	searches int
}

func newMatching(near [][]int32, size int) matching {
	units := len(near)
	m := matching{
		near:    near,
		size:    int32(size),
		owner:   slices.Repeat([]int32{nobody}, units),
		members: make([]int32, units),
		free:    make([]int32, units),
		links:   make([]link, units),
		seen:    make([]int, units),
	}
	for u := range m.free {
		m.free[u] = int32(u)
	}
	m.freeAt = slices.Clone(m.free)
	return m
}

// give changes a unit's owner, in a way that undo can take back.
func (m *matching) give(unit, owner int32) {
	m.log = append(m.log, change{unit, m.owner[unit]})
	m.setOwner(unit, owner)
}

// undo takes back the changes in the log.
func (m *matching) undo() {
	for _, c := range slices.Backward(m.log) {
		m.setOwner(c.unit, c.owner)
	}
}

func (m *matching) setOwner(unit, owner int32) {
	m.steps += stepsPerChange
	if old := m.owner[unit]; old != nobody {
		m.members[old]--
	} else {
		last := m.free[len(m.free)-1]
		m.free[m.freeAt[unit]] = last
		m.freeAt[last] = m.freeAt[unit]
		m.free = m.free[:len(m.free)-1]
	}
	m.owner[unit] = owner
	if owner != nobody {
		m.members[owner]++
	} else {
		m.freeAt[unit] = int32(len(m.free))
		m.free = append(m.free, unit)
	}
}

func (m *matching) startSearch() {
	m.searches++
	m.queue = m.queue[:0]
}

// visit queues a center, unless this search has been there.
func (m *matching) visit(center int32, by link) {
	if m.seen[center] != m.searches {
		m.seen[center] = m.searches
		m.links[center] = by
		m.queue = append(m.queue, center)
	}
}

// house finds room for a free unit, if there is any among so many centers.
func (m *matching) house(unit int32, centers int) {
	m.startSearch()
	m.offer(link{unit, nobody})
	for at := 0; at < min(centers, len(m.queue)); at++ {
		center := m.queue[at]
		if m.members[center] < m.size {
			for ; center != nobody; center = m.links[center].other {
				m.give(m.links[center].leaf, center)
			}
			return
		}
		if len(m.queue) >= centers {
			continue
		}
		for _, leaf := range m.near[center] {
			if m.owner[leaf] == center {
				m.offer(link{leaf, center})
			}
		}
	}
}

// offer queues the centers that could take a leaf.
func (m *matching) offer(by link) {
	m.steps += stepsPerBorder * len(m.near[by.leaf])
	for _, u := range m.near[by.leaf] {
		if m.owner[u] == u {
			m.visit(u, by)
		}
	}
}

// fill gives a center leaves while it has room, and there is a free unit beside one of so many centers.
func (m *matching) fill(center int32, centers int) {
	for m.members[center] < m.size {
		last := m.findFree(center, centers)
		if last.leaf == nobody {
			return
		}
		for by := last; by.leaf != nobody; by = m.links[by.other] {
			m.give(by.leaf, by.other)
		}
	}
}

// findFree returns the last link of a path from a center to a free unit. Its leaf is nobody if there is none.
func (m *matching) findFree(start int32, centers int) link {
	none := link{nobody, nobody}
	m.startSearch()
	m.visit(start, none)
	for at := 0; at < min(centers, len(m.queue)); at++ {
		center := m.queue[at]
		m.steps += stepsPerBorder * len(m.near[center])
		for _, u := range m.near[center] {
			switch owner := m.owner[u]; owner {
			case nobody:
				return link{u, center}
			case u: // a center is nobody's leaf
			default:
				m.visit(owner, link{u, center})
			}
		}
	}
	return none
}
