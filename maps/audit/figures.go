package audit

import (
	"slices"

	"districts/maps"
)

// Figures say how a plan treats the first side of an election. They are GerryChain's, so
// positive favours the first side. The last three need two sides and one seat a district,
// and are nil otherwise. A district with no votes has no share, and counts in none of them.
type Figures struct {
	Seats int `json:"seats"`
	// EfficiencyGap is the second side's wasted votes less the first's, over all votes.
	EfficiencyGap *float64 `json:"efficiency_gap,omitempty"`
	// MeanMedian is the median of the districts' shares, less their mean.
	MeanMedian *float64 `json:"mean_median,omitempty"`
	// PartisanBias is the fraction of districts whose share is above the mean, less a half.
	PartisanBias *float64 `json:"partisan_bias,omitempty"`
}

// Figures measures any districts.
func (e *Election) Figures(districts []maps.Group) Figures {
	returns := e.returnsIn(districts)
	f := Figures{Seats: returns.seats[0]}
	var shares []float64
	for _, district := range districts {
		if share, ok := e.Share(district.Units); ok {
			shares = append(shares, share)
		}
	}
	gap, ok := returns.EfficiencyGap()
	if !ok {
		return f
	}
	mean := total(shares) / float64(len(shares))
	above := 0
	for _, share := range shares {
		if exceeds(share, mean) {
			above++
		}
	}
	f.EfficiencyGap = &gap
	f.MeanMedian = new(median(shares) - mean)
	f.PartisanBias = new(float64(above)/float64(len(shares)) - 0.5)
	return f
}

func median(numbers []float64) float64 {
	sorted := slices.Sorted(slices.Values(numbers))
	return (sorted[(len(sorted)-1)/2] + sorted[len(sorted)/2]) / 2
}
