package heirs

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// mostKept tries every way to share out the labels that are not taken.
func mostKept(claims [][]Claim, taken uint) float64 {
	if len(claims) == 0 {
		return 0
	}
	most := mostKept(claims[1:], taken)
	for _, claim := range claims[0] {
		if bit := uint(1) << claim.Label; taken&bit == 0 {
			most = max(most, claim.Weight+mostKept(claims[1:], taken|bit))
		}
	}
	return most
}

func TestMatchKeepsTheMostUnits(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 3000 {
		claims := make([][]Claim, 1+random.IntN(7))
		for district := range claims {
			for _, label := range random.Perm(6)[:random.IntN(4)] {
				claims[district] = append(claims[district], Claim{label + 1, float64(1 + random.IntN(5))})
			}
		}
		labels := Match(claims, len(claims))
		kept := 0.0
		for district, label := range labels {
			if label == None {
				continue
			}
			at := slices.IndexFunc(claims[district], func(c Claim) bool { return c.Label == label })
			if at < 0 || slices.Index(labels, label) != district {
				t.Fatalf("%v gave %v", claims, labels)
			}
			kept += claims[district][at].Weight
		}
		if want := mostKept(claims, 0); kept != want {
			t.Fatalf("%v gave %v, which keeps %v and not %v", claims, labels, kept, want)
		}
	}
}
