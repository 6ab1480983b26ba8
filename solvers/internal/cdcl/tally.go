package cdcl

// A tally counts failed literals in unary, as far as it has been asked to
// (an incremental totalizer; Martins et al., 2014). It is a binary tree over
// its inputs: i failures on the left and j on the right force i + j at the node.
type tally struct {
	left, right *tally
	inputs      int
	exceeds     []Literal // exceeds[k] is forced when more than k inputs fail
}

func newTally(wishes []Literal) *tally {
	if len(wishes) == 1 {
		return &tally{inputs: 1, exceeds: []Literal{wishes[0].Not()}}
	}
	half := len(wishes) / 2
	return &tally{left: newTally(wishes[:half]), right: newTally(wishes[half:]), inputs: len(wishes)}
}

// atMost returns a literal that lets at most k inputs fail, for k below their number.
func (s *Solver) atMost(t *tally, k int) Literal {
	for len(t.exceeds) <= k {
		failures := len(t.exceeds) + 1
		output := s.fresh()
		t.exceeds = append(t.exceeds, output)
		fewest := max(0, failures-t.right.inputs)
		most := min(failures, t.left.inputs)
		for onLeft := fewest; onLeft <= most; onLeft++ {
			// The output is true, or one side has fewer than its share.
			clause := []Literal{output}
			if onLeft > 0 {
				clause = append(clause, s.atMost(t.left, onLeft-1))
			}
			if onLeft < failures {
				clause = append(clause, s.atMost(t.right, failures-onLeft-1))
			}
			s.Add(clause...)
			s.steps += stepsPerTallyClause
		}
	}
	return t.exceeds[k].Not()
}
