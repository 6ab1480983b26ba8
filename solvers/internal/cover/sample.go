package cover

// Where stars of a range of sizes are too many to list, each center gets a few
// of each size. Half are drawn evenly. The others favour the neighbours with
// fewest borders, which have little choice but to join this center.

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"districts/solvers/graph"
	"districts/solvers/internal/rules"
	"districts/solvers/internal/work"
)

// A larger sample allows better plans, and slows every method.
const (
	sizesInFull = 3 // the smallest sizes get a full share each, and all larger ones share one more
	degreeNoise = 3 // how far chance may shift a neighbour in the order of need
)

// SampleForm lists about so many entries of the stars of a form, and the known
// ones. Its plans are real, but its bounds mean nothing.
func SampleForm(
	meter *work.Meter, g *graph.Graph, form rules.Form, r *rules.Rules, known []graph.Star, entries int, seed uint64,
) *Problem {
	list := &setList{rules: r, first: []int32{0}, room: MaxEntries}
	for _, star := range known {
		list.add(append([]int{star.Center}, star.Leaves...))
	}
	s := sampler{setList: list, g: g, random: rand.New(rand.NewPCG(seed, 1))}
	for center := range g.Len() {
		degree := g.Degree(center)
		// Half of the entries go by units, and half by borders.
		allowed := (entries/g.Len() + entries*degree/max(1, 2*g.EdgeCount())) / 2
		sizes := min(form.Most, degree+1) - form.Least + 1
		for i := 0; i < sizes && meter.Running(); i++ {
			share := allowed / min(sizes, sizesInFull+1)
			if i >= sizesInFull {
				share /= sizes - sizesInFull
			}
			size := form.Least + i
			if share >= size || i == 0 || i == sizes-1 || s.random.IntN(size) < share {
				s.addSome(meter, center, size, max(1, share/size))
			}
		}
	}
	return list.problem(g.Len(), form)
}

type sampler struct {
	*setList
	g      *graph.Graph
	random *rand.Rand
	star   []int
	ranked []rankedUnit
}

type rankedUnit struct{ unit, rank int }

// addSome adds up to so many stars of one center and size.
func (s *sampler) addSome(meter *work.Meter, center, size, count int) {
	near := s.g.Neighbours(center)
	if choices(len(near), size-1) <= float64(count) {
		picks := make([]int, size-1)
		for more := firstChoice(picks, len(near)); more && meter.Spend(listSteps*size); {
			s.star = append(s.star[:0], center)
			for _, pick := range picks {
				s.star = append(s.star, near[pick])
			}
			s.addIfAllowed()
			more = nextChoice(picks, len(near))
		}
		return
	}
	s.rankByNeed(center)
	for i := 0; i < count && meter.Spend(drawSteps*size); i++ {
		// The first draw takes the neediest, and the next ones choose among ever more, up to all.
		pool := min(len(near), size-1+2*i*(len(near)-size+1+count)/count)
		s.star = append(s.star[:0], center)
		for at := range size - 1 {
			other := at + s.random.IntN(pool-at)
			s.ranked[at], s.ranked[other] = s.ranked[other], s.ranked[at]
			s.star = append(s.star, s.ranked[at].unit)
		}
		s.addIfAllowed()
	}
}

// rankByNeed orders a center's neighbours: those that must join it, then roughly by their borders.
func (s *sampler) rankByNeed(center int) {
	together, _ := s.rules.Partners(center)
	s.ranked = s.ranked[:0]
	for _, unit := range s.g.Neighbours(center) {
		rank := s.g.Degree(unit)
		if slices.Contains(together, unit) {
			rank = 0
		} else if rank > 1 {
			rank += s.random.IntN(degreeNoise)
		}
		s.ranked = append(s.ranked, rankedUnit{unit, rank})
	}
	slices.SortStableFunc(s.ranked, func(a, b rankedUnit) int { return cmp.Compare(a.rank, b.rank) })
}

func (s *sampler) addIfAllowed() {
	if s.rules.Allows(s.star) {
		s.add(s.star)
	}
}

// FormEntries returns an upper bound on the entries that listing the stars of a
// form would make, or some number past [MaxEntries]. Connected sets are at least as many.
func FormEntries(g *graph.Graph, form rules.Form) (entries float64) {
	for size := form.Least; size <= form.Most && entries <= MaxEntries; size++ {
		more := Entries(g, size)
		if more == 0 {
			break
		}
		entries += more
	}
	return entries
}
