package audit_test

import (
	"context"
	"fmt"
	"log"

	"districts/maps"
	"districts/maps/audit"
	"districts/solvers"
)

func Example() {
	m, _ := maps.Load("house", maps.Options{})
	election, err := audit.NewElection(m, 1, "BLUE", "RED")
	if err != nil {
		log.Fatal(err)
	}
	ensemble, _ := audit.NewEnsemble(m)
	request := audit.Request{Elections: []*audit.Election{election}}
	findings, err := ensemble.Audit(context.Background(), request, solvers.Options{})
	if err != nil {
		log.Fatal(err)
	}
	tally := findings.Tallies[0][0]
	enacted, _ := m.FieldAssignment("SENATE")
	standing := tally.Place(enacted)
	least, most := tally.Range()
	fmt.Printf("%v plans give from %d to %d seats\n", tally.Plans(), least, most)
	fmt.Printf("this one gives %d, and %.1f%% give as few\n", standing.Seats, 100*standing.AsFew)
	// Output:
	// 41813 plans give from 3 to 6 seats
	// this one gives 6, and 100.0% give as few
}
