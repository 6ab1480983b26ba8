package maps_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"districts/maps"
	"districts/solvers"
)

func Example() {
	m, err := maps.Load("iowa", maps.Options{})
	if err != nil {
		log.Fatal(err)
	}
	polk, _ := m.Lookup("Polk")
	fmt.Println(m.Graph().Live(), "units;", m.Label(polk), "has", len(m.Graph().Neighbours(polk)), "neighbours")
	// Output: 99 units; Polk (19153) has 6 neighbours
}

func ExampleMap_Ask() {
	m, _ := maps.Load("grid:4x4", maps.Options{})
	q := m.Question()
	q.Size = 2
	m, _ = m.Ask(q)
	plans, _ := m.Count(context.Background(), solvers.Options{})
	fmt.Println(plans, "plans")
	// Output: 36 plans
}

func ExampleMap_Solve() {
	m, _ := maps.Load("texas", maps.Options{})
	result, _ := m.Solve(context.Background(), solvers.Options{Decide: true})
	fmt.Println(result.Verdict+":", m.Explain(result.Reason, m.Question().Size))
	// Output: impossible: the map's 254 units do not divide into districts of 3
}

func ExampleMap_Check() {
	m, _ := maps.Read("row.edges", strings.NewReader("a b\nb c\nc d\n"), maps.Options{})
	plan, _ := m.ReadAssignment(strings.NewReader("a,1\nb,1\nc,1\n"))
	_, problems := m.Check(plan, 3)
	fmt.Println(problems[0].Text)
	// Output: in no district: d
}
