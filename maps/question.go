package maps

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"districts/internal/setting"
	"districts/maps/internal/source"
	"districts/solvers/graph"
)

// defaultSize is that of a map which is meant for no other.
const defaultSize = 3

// AnySize is a [Question.MaxSize] that no district can pass.
const AnySize = source.MaxUnits

// A Question is what is asked of a map: the rules that its districts must keep.
// The command line, the editor and saved work all hold this one value.
type Question struct {
	// Size is the number of units in a district, or the least if MaxSize is above it.
	Size    int
	MaxSize int
	// Connected lets a district be any contiguous set of units, and not only a star.
	Connected bool
	// Districts, if not 0, is how many a partition has. A partial plan has at most as many.
	Districts int

	// Population is the field that weighs units, if any.
	Population string
	// MinPopulation and MaxPopulation, if not nil, limit a district's population.
	MinPopulation, MaxPopulation *float64
	// MaxDeviation, if not nil, is how far a district may be from the ideal population, as a share of it.
	MaxDeviation *float64

	// Together and Apart are pairs that must, and must not, share a district.
	Together, Apart []graph.Edge
	// Centers must each be the center of a district.
	Centers []int

	// Shares are the groups that districts are measured by.
	Shares []Share
	// Regions are fields of counties or towns, whose splits are counted. Pictures show the first one's lines.
	Regions []string
	// Limits bound measures of a whole partition.
	Limits []Limit
}

// Most returns the most units that a district may have.
func (q Question) Most() int { return max(q.Size, q.MaxSize) }

// IsPlain reports whether districts are the paper's: stars of one size, however many that makes.
func (q Question) IsPlain() bool { return q.Most() == q.Size && !q.Connected && q.Districts == 0 }

// HasIdeal reports whether the number of districts is known, and so their ideal population.
func (q Question) HasIdeal() bool { return q.Most() == q.Size || q.Districts > 0 }

// Shape returns "star" or "connected".
func (q Question) Shape() string {
	if q.Connected {
		return "connected"
	}
	return "star"
}

// Sizes returns the sizes in words, to follow "districts of": "3", "3 to 4" or "any size".
func (q Question) Sizes() string {
	switch {
	case q.Most() == q.Size:
		return fmt.Sprint(q.Size)
	case q.Most() < AnySize:
		return fmt.Sprint(q.Size, " to ", q.Most())
	case q.Size > 1:
		return fmt.Sprint(q.Size, " or more")
	}
	return "any size"
}

// Kind returns districts in words: "star districts of 3", or "4 connected districts of any size".
func (q Question) Kind() string {
	switch q.Districts {
	case 0:
		return q.Shape() + " districts of " + q.Sizes()
	case 1:
		return "1 " + q.Shape() + " district of " + q.Sizes()
	}
	return fmt.Sprintf("%d %s districts of %s", q.Districts, q.Shape(), q.Sizes())
}

// Question returns what is asked of the map: at first, what its file was saved
// with, or else districts of three. Do not change its lists.
func (m *Map) Question() Question { return m.question }

// Ask returns the map with another question. It fails if the question is not
// well formed; one that no plan can meet is for the solvers to refute.
func (m *Map) Ask(q Question) (*Map, error) {
	if err := q.check(m.graph.Len()); err != nil {
		return nil, err
	}
	next := *m
	next.question = q
	if q.Population != m.question.Population {
		if err := next.weigh(); err != nil {
			return nil, err
		}
	}
	if !slices.EqualFunc(q.Shares, m.question.Shares, Share.equals) {
		if err := next.readShares(); err != nil {
			return nil, err
		}
	}
	for _, field := range q.Regions {
		if _, _, err := next.regions(field); err != nil {
			return nil, err
		}
	}
	if _, err := next.limits(q.Size); err != nil {
		return nil, err
	}
	return &next, nil
}

func (q Question) check(units int) error {
	return cmp.Or(q.checkSizes(), q.checkLimits(), q.checkUnits(units))
}

func (q Question) checkSizes() error {
	switch {
	case q.Size < 1:
		return setting.Say("size %d is too small: a district has at least one unit, so give %s or more", q.Size, setting.Size.To("1"))
	case q.MaxSize != 0 && q.MaxSize < q.Size:
		return fmt.Errorf("the range %d-%d runs backwards; give the least size first", q.Size, q.MaxSize)
	case q.Most() > AnySize:
		return fmt.Errorf("size %d is past the limit of %d", q.Most(), AnySize)
	case q.Districts < 0 || q.Districts > AnySize:
		return setting.Say("a plan cannot have %d districts; give %s from 1 to %d", q.Districts, setting.Districts, AnySize)
	}
	return nil
}

func (q Question) checkLimits() error {
	for _, limit := range []*float64{q.MinPopulation, q.MaxPopulation, q.MaxDeviation} {
		if limit != nil && !(*limit >= 0 && *limit < math.Inf(1)) {
			return fmt.Errorf("a limit on population is 0 or more, not %v", *limit)
		}
	}
	switch {
	case q.MaxDeviation != nil && q.Population == "":
		return setting.Say("a limit on deviation needs %s", setting.Population.As("FIELD"))
	case q.MaxDeviation != nil && !q.HasIdeal():
		return setting.Say("with a range of sizes, a limit on deviation needs %s, which fixes the ideal population; "+
			"or give %s and %s", setting.Districts.As("N"), setting.MinPopulation, setting.MaxPopulation)
	case q.limitsPopulation() && q.Population == "":
		return setting.Say("a limit on population needs %s", setting.Population.As("FIELD"))
	case q.MinPopulation != nil && q.MaxPopulation != nil && *q.MinPopulation > *q.MaxPopulation:
		return setting.Say("%s is above %s",
			setting.MinPopulation.To(people(*q.MinPopulation)), setting.MaxPopulation.To(people(*q.MaxPopulation)))
	}
	return nil
}

func (q Question) limitsPopulation() bool {
	return q.MinPopulation != nil || q.MaxPopulation != nil || q.MaxDeviation != nil
}

func (q Question) checkUnits(units int) error {
	named := slices.Clone(q.Centers)
	for _, pair := range slices.Concat(q.Together, q.Apart) {
		named = append(named, pair.A, pair.B)
	}
	for _, unit := range named {
		if unit < 0 || unit >= units {
			return fmt.Errorf("a constraint names unit %d, and the map has %d", unit, units)
		}
	}
	return nil
}

// Size returns the size of district that saved work or a gadget is meant for.
func (m *Map) Size() (size int, ok bool) { return m.src.Size, m.src.Size > 0 }

// WithPopulation returns the map with a field as the weight of its units.
func (m *Map) WithPopulation(field string) (*Map, error) {
	if _, err := m.field(field); err != nil {
		return nil, err
	}
	next := *m
	next.question.Population = field
	if err := next.weigh(); err != nil {
		return nil, err
	}
	return &next, nil
}

// WithMaxDeviation returns the map with districts allowed only within a share of the ideal population.
func (m *Map) WithMaxDeviation(share float64) (*Map, error) {
	q := m.question
	q.MaxDeviation = &share
	return m.Ask(q)
}
