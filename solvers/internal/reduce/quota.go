package reduce

// The rules for a number of districts. They keep every partition.

import "districts/solvers/internal/cover"

// killMisfits kills each star that would leave too many units for the other districts, or too few.
func (r *reducer) killMisfits() {
	others := r.Quota - 1
	for star := range int32(r.Stars()) {
		rest := r.Units - len(r.Members(star))
		if rest < others*r.Size || rest > others*r.Most {
			r.kill(star)
		}
	}
}

// coupledKernel leaves one piece, since the number ties all the stars together.
// It reports false if the number cannot be met.
func (r *reducer) coupledKernel() (Kernel, bool) {
	rest := r.Live(r.dead)
	quota := r.Quota - len(r.fixed)
	if rest.Units == 0 {
		return Kernel{Fixed: r.fixed}, quota == 0
	}
	rest.Narrow()
	fewest, most := rest.Form().Numbers(rest.Units)
	if rest.Size < rest.Most { // at one size, the number takes care of itself
		rest.Quota = quota
	}
	return Kernel{Fixed: r.fixed, Pieces: []cover.Sub{rest}}, fewest <= quota && quota <= most
}
