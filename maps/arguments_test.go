package maps_test

import (
	"context"
	"fmt"
	"math"
	"reflect"
	"testing"
	"time"

	"districts/maps"
	"districts/solvers"
	"districts/solvers/gadgets"
	"districts/solvers/graph"
)

// awkwardValues returns, for each type that the library takes, a sound value and then unsound ones.
func awkwardValues(t *testing.T, m *maps.Map) map[reflect.Type][]reflect.Value {
	sound, err := m.Solve(t.Context(), solvers.Options{})
	if err != nil {
		t.Fatal(err)
	}
	astray := []graph.Star{{Center: 900, Leaves: []int{901, 902}}, {Center: -1, Leaves: []int{0, 0}}}
	constraints := []solvers.Constraints{
		{},
		{Weights: []float64{1}, MaxWeight: 5},
		{Centers: []int{-1, 900}, Together: []graph.Edge{{A: -1, B: 900}, {A: 0, B: 0}}},
		{MaxSize: -1, Districts: -1},
		{MaxSize: 4, Connected: true, Districts: 900},
	}
	options := []solvers.Options{{}, {Memory: -1}, {Solver: "none"}, {Start: solvers.NewPlan(astray[:1])}}
	for _, c := range constraints {
		options = append(options, solvers.Options{Constraints: c})
	}
	costing := func(cost float64) solvers.Goal { return solvers.Goal{Cost: func([]int) float64 { return cost }} }
	groups := []maps.Group{{Label: "none"}, {Label: "astray", Units: []int{-1, 900, 0}}}
	values := map[reflect.Type][]reflect.Value{}
	offer(values, 3, 0, -1, 900, math.MaxInt)
	offer(values, []int{0, 1}, nil, []int{-1, 900}, []int{0, 0})
	offer(values, "", "none")
	offer(values, true, false)
	offer(values, 0.1, -1, math.NaN())
	ctx, cancel := context.WithTimeout(t.Context(), 10*time.Second) // only so that a fault cannot hang the test
	t.Cleanup(cancel)
	offer(values, ctx)
	offer[graph.View](values, m.Graph(), graph.New(0, nil))
	offer(values, graph.New(3, []graph.Edge{{A: 0, B: 1}}), graph.New(0, nil))
	offer(values, graph.Edge{A: 0, B: 1}, graph.Edge{A: -1, B: 900}, graph.Edge{})
	offer(values, nil, []graph.Edge{{A: -1, B: 900}}, []graph.Edge{{}})
	offer(values, astray[0], astray[1])
	offer(values, sound.Plan.Stars(), astray)
	offer(values, sound.Plan, solvers.Plan{}, solvers.NewPlan(astray[:1]))
	offer(values, constraints...)
	offer(values, options...)
	offer(values, costing(1), solvers.Goal{}, costing(-1), costing(math.NaN()))
	offer(values, func([]int) bool { return true }, nil)
	offer(values, [][]int{{0, 1, 2}}, nil, [][]int{{-1}}, [][]int{{}})
	offer(values, maps.Together, -1)
	offer(values, maps.Question{Size: 2}, maps.Question{}, maps.Question{Size: 2, Centers: []int{900}})
	offer(values, nil, groups)
	offer(values, maps.Assignment{}, maps.Assignment{Groups: groups})
	offer(values, &solvers.Reason{}, nil, &solvers.Reason{Cause: solvers.DeadEnds, Units: []int{900}},
		&solvers.Reason{Cause: solvers.Pockets})
	return values
}

func offer[T any](values map[reflect.Type][]reflect.Value, list ...T) {
	for i := range list {
		values[reflect.TypeFor[T]()] = append(values[reflect.TypeFor[T]()], reflect.ValueOf(&list[i]).Elem())
	}
}

// callAwkwardly calls a function with each unsound value in turn, and sound ones for the rest.
func callAwkwardly(t *testing.T, name string, function reflect.Value, values map[reflect.Type][]reflect.Value) {
	var sound []reflect.Value
	for parameter := range function.Type().Ins() {
		if values[parameter] == nil {
			return
		}
		sound = append(sound, values[parameter][0])
	}
	call := function.Call
	if function.Type().IsVariadic() {
		call = function.CallSlice
	}
	for at := range sound {
		for _, value := range values[function.Type().In(at)] {
			arguments := append([]reflect.Value(nil), sound...)
			arguments[at] = value
			func() {
				defer func() {
					if fault := recover(); fault != nil {
						t.Errorf("%s panics on %.80s: %v", name, fmt.Sprint(value), fault)
					}
				}()
				call(arguments)
			}()
		}
	}
}

func TestNoExportedFunctionPanicsOnBadArguments(t *testing.T) {
	m := fourWards(t, maps.Options{})
	m, _ = m.WithPopulation("PCT")
	cells, _ := maps.Load("grid:2x3", maps.Options{})
	for _, m := range []*maps.Map{m, cells} {
		values := awkwardValues(t, m)
		of := reflect.ValueOf
		for name, function := range map[string]reflect.Value{
			"Solve": of(solvers.Solve), "Repair": of(solvers.Repair), "Optimise": of(solvers.Optimise),
			"Count": of(solvers.Count), "Tally": of(solvers.Tally), "Sample": of(solvers.Sample),
			"Stars": of(solvers.Stars), "Verify": of(solvers.Verify), "Absorb": of(solvers.Absorb),
			"Classify": of(solvers.Classify), "Advise": of(solvers.Advise), "AdviseWith": of(solvers.AdviseWith),
			"NewPlan": of(solvers.NewPlan), "Adjacent": of(graph.Adjacent), "IsCenter": of(graph.IsCenter),
			"Induced": of(graph.Induced), "Around": of(graph.Around), "StarOn": of(graph.StarOn),
			"ConnectedOn": of(graph.ConnectedOn), "Components": of(graph.Components), "Grid": of(gadgets.Grid),
			"Bipartite": of(gadgets.Bipartite), "Chordal": of(gadgets.Chordal), "Split": of(gadgets.Split),
			"New": of(func(edges []graph.Edge) { graph.New(3, edges); graph.New(-1, edges) }),
		} {
			callAwkwardly(t, name, function, values)
		}
		result, _ := m.Solve(context.Background(), solvers.Options{})
		whole := graph.Whole(m.Graph())
		for _, receiver := range []reflect.Value{of(m), of(result.Plan), of(m.Graph()), of(whole), of(solvers.Goal{})} {
			for method, function := range receiver.Methods() {
				if method.Name != "Grow" { // so many more units are within the rules, and only too large
					callAwkwardly(t, receiver.Type().String()+"."+method.Name, function, values)
				}
			}
		}
	}
}
