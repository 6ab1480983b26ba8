package recombine

// Balance and the number of districts are improved by asking for more than the
// best plan gives, and mending it until it does. After a failure the next
// demand is milder, and gets longer.

const (
	// boldest and mildest are the shares of the gap to the bound that a demand may ask to close.
	boldest = 0.5
	mildest = 1.0 / 256
	// effortGrowth lengthens the try after a failure by one part in so many.
	effortGrowth = 4
)

// An ambition is how much to ask for, and how long to try.
type ambition struct {
	share float64
	extra int // steps
}

// learn adjusts the ambition after a try of so many steps.
func (a *ambition) learn(met bool, steps int) {
	if met {
		a.share = min(2*a.share, boldest)
		return
	}
	a.extra += steps / effortGrowth
	a.share /= 2
	if a.share < mildest {
		a.share = boldest
	}
}

// try mends the best plan to a number of districts, under the component's present limits.
func (p *polisher) try(number int) *layout {
	steps := firstRound*p.Len() + p.ambition.extra
	m := p.newMender(p.best, number)
	met := m.run(steps)
	p.ambition.learn(met, steps)
	return m.layout
}

// tighten asks for weights nearer the ideal.
func (p *polisher) tighten() {
	fewest, most := p.numbers(p.whole)
	if p.number > 0 {
		fewest, most = p.number, p.number
	}
	gap := p.cost - p.floor(fewest, most)
	allowed := (p.cost - p.ambition.share*gap) * p.goal.Ideal
	asked := p.weight
	p.weight = span{max(asked.least, p.goal.Ideal-allowed), min(asked.most, p.goal.Ideal+allowed)}
	mended := p.try(p.number)
	p.weight = asked
	p.keep(mended)
}

// changeNumber asks for fewer districts, or more.
func (p *polisher) changeNumber() {
	fewest, most := p.numbers(p.whole)
	now := len(p.best)
	stride := func(gap int) int { return max(1, int(p.ambition.share*float64(gap))) }
	if p.goal.Aim == Fewest {
		p.keep(p.try(now - stride(now-fewest)))
	} else {
		p.keep(p.try(now + stride(most-now)))
	}
}
