package sweep

import (
	"slices"
	"testing"

	"districts/solvers/internal/cover"
	"districts/solvers/internal/rules"
	"districts/solvers/internal/testgraph"
	"districts/solvers/internal/work"
)

func TestADoomedDistrictIsInNoPartition(t *testing.T) {
	doomed := 0
	for seed := range 1000 {
		random := testgraph.Seeded(seed)
		n := 4 + random.IntN(9)
		g := testgraph.Where(n, func(a, b int) bool { return a-b == 1 || b-a == 1 || random.IntN(8) == 0 })
		form := rules.Form{Least: 2 + random.IntN(3), Connected: seed%2 == 0}
		form.Most = form.Least + random.IntN(2)
		p := cover.ListForm(work.New(t.Context()), g, form, nil, cover.MaxEntries)
		q := testgraph.Question{Least: form.Least, Most: form.Most, Connected: form.Connected}
		used := slices.Concat(q.Partitions(g)...)
		f := flooder{Order: &Order{problem: p, borders: g}}
		for star := range int32(p.Stars()) {
			if !f.isDoomed(star) {
				continue
			}
			doomed++
			if members := p.Districts([]int32{star})[0].Members(); slices.Contains(used, testgraph.SetOf(members...)) {
				t.Fatalf("seed %d: %v is in a partition", seed, members)
			}
		}
	}
	if doomed < 1000 {
		t.Errorf("only %d districts were struck out", doomed)
	}
}
