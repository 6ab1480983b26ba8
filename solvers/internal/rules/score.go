package rules

// Plans are ranked by one number, their score: the units that they place. Where
// a number of districts is asked for, a plan may place every unit and still be
// no partition, so a partition scores one more.

// Score ranks a plan of a graph of so many units.
func (f Form) Score(units, placed, districts int) int {
	if placed == units && districts == f.Districts {
		return f.Perfect(units)
	}
	return placed
}

// Perfect returns the score of a partition.
func (f Form) Perfect(units int) int {
	if f.Districts > 0 {
		return units + 1
	}
	return units
}

// RoundDown returns the highest score, up to a given one, that arithmetic allows a plan.
func (f Form) RoundDown(units, score int) int {
	fewest, most := f.Numbers(units)
	if score > units && fewest <= f.Districts && f.Districts <= most {
		return f.Perfect(units)
	}
	return f.MostPlaced(min(score, units))
}

// Fills reports whether some number of districts could hold exactly so many units.
func (f Form) Fills(units int) bool {
	fewest, most := f.Numbers(units)
	return fewest <= most
}

// Grain returns the least by which the units that two plans place can differ.
func (f Form) Grain() int {
	if f.Least == f.Most {
		return f.Least
	}
	return 1
}
