package recombine

// packShare gives packing one step for so many of mending. More finds partitions sooner, and trims leftovers later.
const packShare = 3

// An attempt looks for the best plan of one component with a given number of districts.
type attempt struct {
	*component
	start  [][]int
	number int // 0 for any

	mender *mender
	packer *packer

	best  [][]int
	worth worth
	// settled says that, by arithmetic, no plan is better.
	settled bool
}

// run mends, and packs what mending leaves, for about so many steps.
func (a *attempt) run(steps int) {
	if a.mender == nil {
		a.begin()
	}
	if a.settled {
		return
	}
	if a.mender.run(steps) {
		a.best = a.mender.sets()
		a.worth = a.worthOf(a.allUnits())
		a.settled = true
		return
	}
	fresh := a.newPacker(a.mender.parts(), a.room())
	a.keep(fresh)
	if !a.settled {
		fresh.run(steps / packShare / 2)
		a.keep(fresh)
	}
	if !a.settled {
		a.packer.run(steps / packShare / 2)
		a.keep(a.packer)
	}
}

// begin keeps what it can of the start, so that nothing moves unless more units are placed.
func (a *attempt) begin() {
	if len(a.start) > 0 {
		var pieces [][]int
		for _, units := range a.start {
			pieces = append(pieces, a.clusters(units)...)
		}
		a.keep(a.newPacker(a.newParts(pieces), a.room()))
	}
	a.mender = a.newMender(a.start, a.number)
}

// room returns the most districts that a plan may have.
func (a *attempt) room() int {
	if a.number > 0 {
		return a.number
	}
	_, most := a.numbers(a.whole)
	return most
}

// keep takes a packer's plan if it is the best so far, and goes on with that packer.
func (a *attempt) keep(p *packer) {
	w := p.worth()
	if a.packer != nil && !w.beats(a.worth) {
		return
	}
	a.packer = p
	a.best = p.sets()
	a.worth = w
	ceiling := a.worthOf(a.allUnits())
	ceiling.placed = min(ceiling.placed, a.room()*int(a.size.most))
	a.settled = w == ceiling && (a.number == 0 || p.count == a.number)
}
