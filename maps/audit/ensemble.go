package audit

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"districts/internal/setting"
	"districts/maps"
	"districts/solvers"
	"districts/solvers/graph"
)

// An Ensemble is the partitions of a map's question that meet some standards.
// Its methods fail as [solvers.Count] does, and ignore the constraints in their options.
type Ensemble struct {
	m          *maps.Map
	standards  []Standard
	yardsticks []yardstick
}

// NewEnsemble returns the ensemble of a map. With no standards it has every partition.
func NewEnsemble(m *maps.Map, standards ...Standard) (*Ensemble, error) {
	e := &Ensemble{m: m, standards: slices.Clone(standards)}
	for _, standard := range standards {
		yardstick, err := newYardstick(m, standard.Goal)
		if err != nil {
			return nil, err
		}
		e.yardsticks = append(e.yardsticks, yardstick)
	}
	return e, nil
}

// Map returns the map whose partitions these are.
func (e *Ensemble) Map() *maps.Map { return e.m }

// Standards returns what the partitions meet.
func (e *Ensemble) Standards() []Standard { return slices.Clone(e.standards) }

// Qualifier returns words to follow "plans", such as " with at most 173 cut edges", or none.
func (e *Ensemble) Qualifier() string { return qualifier(e.standards) }

func qualifier(standards []Standard) string {
	if len(standards) == 0 {
		return ""
	}
	var phrases []string
	for _, standard := range standards {
		phrases = append(phrases, standard.String())
	}
	return " with " + strings.Join(phrases, " and ")
}

// Has reports whether a plan made anywhere is one of the ensemble.
func (e *Ensemble) Has(plan maps.Assignment) bool {
	for i, standard := range e.standards {
		if e.yardsticks[i].measure(plan.Groups) > standard.Most {
			return false
		}
	}
	_, problems := e.m.Check(plan, e.m.Question().Size)
	return len(problems) == 0
}

// under returns the partitions that meet the first so many standards.
func (e *Ensemble) under(standards int, options solvers.Options) solvers.Ensemble {
	size := e.m.Question().Size
	options.Constraints = e.m.Constraints(size)
	partitions := solvers.Ensemble{Graph: e.m.Graph(), Size: size, Options: options}
	for i, y := range e.yardsticks[:standards] {
		base := int(y.BaseOf(slices.Collect(graph.Vertices(e.m.Graph()))))
		most := min(e.standards[i].Most, noLimit)
		partitions.Caps = append(partitions.Caps, solvers.Cap{Score: y.score, Most: most - base})
	}
	return partitions
}

// noLimit is more than any map has of borders or splits, and leaves room to add to.
const noLimit = 1 << 40

func (e *Ensemble) partitions(options solvers.Options) solvers.Ensemble {
	return e.under(len(e.standards), options)
}

// A Scope says how many plans an ensemble has.
type Scope struct {
	// Plans meet the standards, and All need not.
	Plans, All *big.Int
	// Unmet is set if there are partitions, and none meets the standards.
	Unmet *Shortfall
}

// Share returns the part of all partitions that meet the standards.
func (s Scope) Share() float64 { return shareOf(s.Plans, s.All) }

// A Shortfall is a standard that cannot be met along with those before it.
type Shortfall struct {
	Standard
	// Least is the lowest limit that can.
	Least int    `json:"least"`
	Text  string `json:"text"`
}

// Sample prepares to draw from the ensemble, exactly uniformly.
func (e *Ensemble) Sample(ctx context.Context, options solvers.Options) (*solvers.Sampler, Scope, error) {
	sampler, err := e.partitions(options).Sample(ctx)
	if err != nil {
		return nil, Scope{}, err
	}
	scope, err := e.scope(ctx, sampler.Count(), options)
	return sampler, scope, err
}

// Count counts the ensemble.
func (e *Ensemble) Count(ctx context.Context, options solvers.Options) (Scope, error) {
	plans, err := e.partitions(options).Count(ctx)
	if err != nil {
		return Scope{}, err
	}
	return e.scope(ctx, plans, options)
}

// scope sets the ensemble's count beside that of all partitions.
func (e *Ensemble) scope(ctx context.Context, plans *big.Int, options solvers.Options) (scope Scope, err error) {
	scope = Scope{Plans: plans, All: plans}
	if len(e.standards) == 0 {
		return scope, nil
	}
	scope.All, err = e.m.Count(ctx, options)
	if err == nil && plans.Sign() == 0 && scope.All.Sign() > 0 {
		scope.Unmet, err = e.shortfall(ctx, options)
	}
	return scope, err
}

// shortfall finds the first standard that rules out every plan.
func (e *Ensemble) shortfall(ctx context.Context, options solvers.Options) (*Shortfall, error) {
	for i, standard := range e.standards {
		plan, found, err := e.under(i, options).Least(ctx, e.yardsticks[i].score)
		if !found {
			return nil, err
		}
		least := e.yardsticks[i].measure(maps.Groups(plan))
		if least > standard.Most {
			text := fmt.Sprintf("no plan%s has %s; the least is %d, so try %s",
				qualifier(e.standards[:i]), standard, least, setting.Flags(setting.AtMost.To(fmt.Sprint(standard.Goal, "=", least))))
			return &Shortfall{standard, least, text}, nil
		}
	}
	return nil, nil
}

func shareOf(part, whole *big.Int) float64 {
	if part == nil || part.Sign() == 0 {
		return 0
	}
	share, _ := new(big.Rat).SetFrac(part, whole).Float64()
	return share
}
