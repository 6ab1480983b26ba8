package maps

import (
	"math/bits"
	"slices"
	"strconv"

	"districts/internal/heirs"
	"districts/maps/internal/jsonscan"
	"districts/solvers"
	"districts/solvers/graph"
)

// A Numbering gives each district of a plan a label of its own, such as "7", "07"
// or "Clwyd", and carries the labels over as the plan changes. It never changes
// itself. The zero value has labelled nothing, and numbers a plan from 1 in the
// order of [solvers.Plan.Districts].
type Numbering struct {
	plan solvers.Plan
	// tagOf stands for each unit's label. One that is left over keeps its last, to pass on.
	tagOf graph.Table[int32]
	// inUse has a bit for each tag of the plan's districts.
	inUse graph.Table[uint64]
	// spelling holds the labels that are not simply their tags in digits.
	spelling map[int]string
}

// A label that reads as a number from 1 has that number as its tag, so that no new district
// is "7" beside an "07". Other labels have tags from firstWordTag, which no count of districts reaches.
const firstWordTag = 1 << 24

const tagsPerWord = 64

// NewNumbering returns labels for [Numbering.Follow] to hand on. The groups need not be valid
// districts. One with no label, or with that of an earlier group, has nothing to hand on.
func NewNumbering(groups []Group) Numbering {
	n := Numbering{spelling: map[int]string{}}
	tagOf := n.tagOf.Draft()
	given := make(map[int]bool, len(groups))
	seen := make(map[string]bool, len(groups))
	for at, group := range groups {
		if group.Label == "" || seen[group.Label] {
			continue
		}
		seen[group.Label] = true
		tag, err := strconv.Atoi(group.Label)
		if err != nil || tag < 1 || tag >= firstWordTag || given[tag] {
			tag = firstWordTag + at
		}
		given[tag] = true
		if strconv.Itoa(tag) != group.Label {
			n.spelling[tag] = group.Label
		}
		for _, unit := range group.Units {
			tagOf.Set(unit, int32(tag))
		}
	}
	n.tagOf = tagOf.Done()
	return n
}

// Of returns the label of a unit's district in the plan last followed, or nothing if it is in none.
func (n Numbering) Of(unit int) string {
	if n.plan.District(unit) == nil {
		return ""
	}
	tag := int(n.tagOf.At(unit))
	if label, isSpelt := n.spelling[tag]; isSpelt {
		return label
	}
	return strconv.Itoa(tag)
}

// JSON returns the label as a JSON value: a number if it is a plain whole number, and otherwise text.
func (n Numbering) JSON(unit int) string {
	const mostDigits = 15 // that every reader of JSON keeps exactly
	label := n.Of(unit)
	number, err := strconv.ParseInt(label, 10, 64)
	if err == nil && strconv.FormatInt(number, 10) == label && len(label) <= mostDigits {
		return label
	}
	return string(jsonscan.Quote(label))
}

// Groups is [Groups] for the plan last followed, with these labels.
func (n Numbering) Groups() (groups []Group) {
	for _, star := range n.plan.Districts() {
		groups = append(groups, Group{n.Of(star.Center), star.Members()})
	}
	return groups
}

// A higher mostDisplaced keeps a few more labels when a huge plan is replaced whole, and takes longer.
const mostDisplaced = 128

// Follow labels another plan. Changed districts inherit labels so that as many units as possible
// keep theirs, and any other takes the lowest free number. The cost follows the change.
func (n Numbering) Follow(plan solvers.Plan) Numbering {
	inUse := tagSet{n.inUse.Draft()}
	gone, added := plan.Changes(n.plan)
	for _, star := range gone {
		inUse.remove(int(n.tagOf.At(star.Center)))
	}
	sortByFirstUnit(added)
	claims := make([][]heirs.Claim, len(added))
	for i, star := range added {
		claims[i] = n.claims(star)
	}
	tags := heirs.Match(claims, mostDisplaced)
	for _, tag := range tags {
		inUse.add(tag)
	}
	tagOf := n.tagOf.Draft()
	free := 1
	for i, star := range added {
		if tags[i] == heirs.None {
			free = inUse.firstFree(free)
			inUse.add(free)
			tags[i] = free
		}
		tagOf.Set(star.Center, int32(tags[i]))
		for _, leaf := range star.Leaves {
			tagOf.Set(leaf, int32(tags[i]))
		}
	}
	return Numbering{plan: plan, tagOf: tagOf.Done(), inUse: inUse.Done(), spelling: n.spelling}
}

func sortByFirstUnit(stars []*graph.Star) {
	first := func(star *graph.Star) int {
		if len(star.Leaves) == 0 {
			return star.Center
		}
		return min(star.Center, slices.Min(star.Leaves))
	}
	slices.SortFunc(stars, func(a, b *graph.Star) int { return first(a) - first(b) })
}

// claims counts a new district's units by their tags, the center's first, which so wins a tie.
func (n Numbering) claims(star *graph.Star) (claims []heirs.Claim) {
	count := func(unit int) {
		tag := int(n.tagOf.At(unit))
		isElsewhere := n.plan.District(unit) == nil && n.inUse.At(tag/tagsPerWord)&tagBit(tag) != 0
		if tag == heirs.None || isElsewhere {
			return
		}
		at := slices.IndexFunc(claims, func(claim heirs.Claim) bool { return claim.Label == tag })
		if at < 0 {
			at = len(claims)
			claims = append(claims, heirs.Claim{Label: tag})
		}
		claims[at].Weight++
	}
	count(star.Center)
	for _, leaf := range star.Leaves {
		count(leaf)
	}
	return claims
}

type tagSet struct{ *graph.Draft[uint64] }

func tagBit(tag int) uint64 { return 1 << (tag % tagsPerWord) }

func (s tagSet) add(tag int)    { s.Set(tag/tagsPerWord, s.At(tag/tagsPerWord)|tagBit(tag)) }
func (s tagSet) remove(tag int) { s.Set(tag/tagsPerWord, s.At(tag/tagsPerWord)&^tagBit(tag)) }

// firstFree returns the lowest tag, from some tag on, that is not in the set.
func (s tagSet) firstFree(from int) int {
	for {
		run := bits.TrailingZeros64(^(s.At(from/tagsPerWord) >> (from % tagsPerWord)))
		if run == 0 {
			return from
		}
		from += run
	}
}
