package score

import (
	"districts/internal/measure"
	"districts/maps"
)

// A Change is how a plan differs from an earlier one. Labels are matched, so that renumbering moves nobody.
type Change struct {
	// People are units, if the map has no population.
	People float64 `json:"people"`
	Share  float64 `json:"share"`
	Cores  []Core  `json:"cores"`

	From *Card `json:"-"`
	// moved has the units that each district did not have before.
	moved [][]int
}

// A Core is the largest part of an earlier district that stays together.
type Core struct {
	Label string `json:"label"`
	// In is the district that has it, and Share its part of the earlier one's people. Both are empty for a district of nobody.
	In    string   `json:"in,omitempty"`
	Share *float64 `json:"share,omitempty"`
}

// Beside sets the card's plan beside an earlier one.
func (c *Card) Beside(earlier *Card) {
	measured, _ := c.Map.WithEarlier(earlier.Plan).MeasureNamed(measure.Change) // it needs nothing else
	ledger := measured.NewLedger(maps.Members(c.Plan.Groups))
	heirOf, people := ledger.Match()
	change := &Change{People: people, From: earlier, moved: make([][]int, len(c.Plan.Groups))}
	if people > 0 {
		change.Share = people / measured.Total()
	}
	for at, group := range c.Plan.Groups {
		for _, unit := range group.Units {
			if was := int(measured.RegionOf(unit)); was != heirOf[at] || was == measure.None {
				change.moved[at] = append(change.moved[at], unit)
			}
		}
	}
	before := measured.NewLedger(maps.Members(earlier.Plan.Groups))
	for _, group := range earlier.Plan.Groups {
		change.Cores = append(change.Cores, Core{Label: group.Label})
	}
	ledger.Overlaps(func(old, district int, weight float64) {
		core, share := &change.Cores[old], weight/before.TallyOf(old).Sums[0]
		if weight > 0 && (core.Share == nil || share > *core.Share) {
			core.In, core.Share = c.Plan.Groups[district].Label, new(min(1, share))
		}
	})
	c.Change = change
}
