package rules

// A Form says what a district is, and how many a plan has.
type Form struct {
	// A district has from Least to Most units.
	Least, Most int
	// Connected allows any connected set, and not only a star.
	Connected bool
	// Districts, if not 0, is how many a partition has. A partial plan has at most as many.
	Districts int
}

// Stars returns the paper's form: stars of one size.
func Stars(size int) Form { return Form{Least: size, Most: size} }

// IsPlain reports whether the form is the paper's.
func (f Form) IsPlain() bool { return f == Stars(f.Least) }

// Fits reports whether a district may have so many units.
func (f Form) Fits(units int) bool { return f.Least <= units && units <= f.Most }

// Numbers returns the fewest and the most districts that could hold exactly so
// many units, whatever Districts is. If there is no such number, fewest is above most.
func (f Form) Numbers(units int) (fewest, most int) {
	return (units + f.Most - 1) / f.Most, units / f.Least
}

// MostPlaced returns the most of so many units that districts could hold, by arithmetic alone.
func (f Form) MostPlaced(units int) int {
	districts := units / f.Least
	if f.Districts > 0 {
		districts = min(districts, f.Districts)
	}
	return min(units, districts*f.Most)
}
