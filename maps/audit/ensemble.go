package audit

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strings"

	"districts/internal/measure"
	"districts/internal/setting"
	"districts/maps"
	"districts/solvers"
)

// An Ensemble is the partitions of a map's question that meet some standards.
// Its methods fail as [solvers.Count] does, and ignore the constraints in their options.
type Ensemble struct {
	m *maps.Map
	// limits are the question's, and then the standards.
	limits []measure.Limit
}

// NewEnsemble returns the ensemble of a map. With no standards it has every partition that keeps the question's limits.
func NewEnsemble(m *maps.Map, standards ...Standard) (*Ensemble, error) {
	e := &Ensemble{m: m, limits: m.Constraints(m.Question().Size).Limits}
	for _, standard := range standards {
		measured, err := m.MeasureNamed(standard.Goal)
		if err != nil {
			return nil, err
		}
		e.limits = append(e.limits, measure.Limit{Measure: measured, Bound: float64(standard.Most)})
	}
	return e, nil
}

// Map returns the map whose partitions these are.
func (e *Ensemble) Map() *maps.Map { return e.m }

// Standards returns the upper limits on counts that the partitions meet.
func (e *Ensemble) Standards() (standards []Standard) {
	for _, limit := range e.limits {
		if limit.Noun != "" && !limit.AtLeast {
			standards = append(standards, Standard{limit.Name, int(min(limit.Bound, math.MaxInt32))})
		}
	}
	return standards
}

// Qualifier returns words to follow "plans", such as " with at most 173 cut edges", or none.
func (e *Ensemble) Qualifier() string { return qualifier(e.limits) }

func qualifier(limits []measure.Limit) string {
	if len(limits) == 0 {
		return ""
	}
	var phrases []string
	for _, limit := range limits {
		phrases = append(phrases, limit.String())
	}
	return " with " + strings.Join(phrases, " and ")
}

// Has reports whether a plan made anywhere is one of the ensemble.
func (e *Ensemble) Has(plan maps.Assignment) bool {
	_, problems := e.m.Check(plan, e.m.Question().Size)
	isMissed := func(limit measure.Limit) bool { return limit.Excess(limit.Value(maps.Members(plan.Groups))) != 0 }
	return len(problems) == 0 && !slices.ContainsFunc(e.limits, isMissed)
}

// under returns the partitions that keep the first so many limits.
func (e *Ensemble) under(limits int, options solvers.Options) solvers.Ensemble {
	size := e.m.Question().Size
	options.Constraints = e.m.Constraints(size)
	options.Constraints.Limits = e.limits[:limits]
	return solvers.Ensemble{Graph: e.m.Graph(), Size: size, Options: options}
}

func (e *Ensemble) partitions(options solvers.Options) solvers.Ensemble {
	return e.under(len(e.limits), options)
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
	// Limit and Best say the same of any kind of limit.
	Limit maps.Limit `json:"-"`
	Best  float64    `json:"-"`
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
	if len(e.limits) == 0 {
		return scope, nil
	}
	scope.All, err = e.under(0, options).Count(ctx)
	if err == nil && plans.Sign() == 0 && scope.All.Sign() > 0 {
		scope.Unmet, err = e.shortfall(ctx, options)
	}
	return scope, err
}

// shortfall finds the first standard that rules out every plan.
func (e *Ensemble) shortfall(ctx context.Context, options solvers.Options) (*Shortfall, error) {
	for i, limit := range e.limits {
		plan, found, err := e.under(i, options).Best(ctx, limit.Measure, limit.AtLeast)
		if !found {
			return nil, err
		}
		best := limit.Value(maps.Members(maps.Groups(plan)))
		if limit.Excess(best) == 0 {
			continue
		}
		name, extreme := setting.AtMost, "least"
		if limit.AtLeast {
			name, extreme = setting.AtLeast, "most"
		}
		text := fmt.Sprintf("no plan%s has %s; the %s is %s, so try %s", qualifier(e.limits[:i]), limit, extreme,
			limit.Format(best), setting.Flags(name.To(fmt.Sprintf("%s=%.10g", limit.Name, best))))
		missed := maps.Limit{Measure: limit.Name, Value: limit.Bound, AtLeast: limit.AtLeast}
		return &Shortfall{Standard{limit.Name, int(limit.Bound)}, int(best), text, missed, best}, nil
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
