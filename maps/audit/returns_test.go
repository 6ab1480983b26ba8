package audit_test

import (
	"slices"
	"strings"
	"testing"

	"districts/maps"
	"districts/maps/audit"
)

func TestUnknownListsUnitsSwitchedOnWithoutVotes(t *testing.T) {
	const table = "id,start,end,A,B\na,1,2,5,0\nb,2,3,,4\nc,3,4,-999,1\nd,4,5,0.0,2\ne,5,6,n/a,2\n"
	whole, err := maps.Read("votes.csv", strings.NewReader(table), maps.Options{})
	if err != nil {
		t.Fatal(err)
	}
	part := whole.Switch(false, 1, 2, 3, 4)
	election, err := audit.NewElection(part, 1, "A", "B")
	if err != nil {
		t.Fatal(err)
	}
	if got := election.Unknown(part); len(got) > 0 {
		t.Errorf("with them off: %v", got)
	}
	if got := election.For(1).Unknown(whole); !slices.Equal(got, []int{1, 2, 4}) {
		t.Errorf("with them on: %v", got)
	}
}
