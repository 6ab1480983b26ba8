package main

import (
	"encoding/csv"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"districts/maps"
	"districts/maps/audit"
)

// voteFlags name the elections.
type voteFlags struct {
	fields voteFields
	seats  string // a number, or a field where plans are only judged
	// takesField says that districts may differ in their seats.
	takesField bool
}

func (v *voteFlags) addFlags(cmd *cobra.Command) {
	cmd.Flags().Var(&v.fields, "votes", "the fields `A,B...` that hold each side's votes; repeat it for more elections")
	usage := "`N` seats a district, shared by D'Hondt's method"
	if v.takesField {
		usage += "; or the field, of the map or PLAN, that has each district's"
	}
	cmd.Flags().StringVar(&v.seats, "seats", "1", usage)
}

// seatsEach reports false if --seats names a field.
func (v *voteFlags) seatsEach() (seats int, ok bool) {
	number, err := strconv.ParseInt(v.seats, 0, 0)
	if err != nil {
		return 1, false
	}
	return int(number), true
}

// seated returns the map with each district's seats, if --seats names a field.
func (v *voteFlags) seated(m *maps.Map, plan maps.Assignment, planFile ...string) (*maps.Map, error) {
	if _, isNumber := v.seatsEach(); isNumber {
		return m, nil
	}
	seats, err := m.FieldAssignment(v.seats)
	if len(planFile) > 0 && planFile[0] != "-" {
		if own, ownErr := m.LoadAssignmentField(planFile[0], v.seats); ownErr == nil {
			seats, err = own, nil
		}
	}
	if err == nil {
		m, err = m.WithSeats(plan, seats)
	}
	if err != nil {
		return nil, fmt.Errorf("--seats %s: %w", v.seats, err)
	}
	return m, nil
}

func (v *voteFlags) isGiven() bool { return len(v.fields.elections) > 0 }

// check refuses flags that name no election, before the map is read.
func (v *voteFlags) check(cmd *cobra.Command) error {
	_, isNumber := v.seatsEach()
	if !isNumber && !v.takesField {
		return fmt.Errorf("--seats is a number here, not %q: districts that are yet to be drawn have no seats of their own", v.seats)
	}
	if isNumber && !v.isGiven() && cmd.Flags().Changed("seats") {
		return errors.New("--seats needs --votes A,B: the fields that hold each side's votes")
	}
	for _, sides := range v.fields.elections {
		if len(sides) < 2 {
			return errors.New(cmd.Name() + " needs --votes A,B: two or more fields that hold votes")
		}
	}
	return nil
}

func (v *voteFlags) read(m *maps.Map) ([]*audit.Election, error) {
	seats, _ := v.seatsEach()
	var named []maps.SavedElection
	for _, sides := range v.fields.elections {
		named = append(named, maps.SavedElection{Sides: sides, Seats: seats})
	}
	return readElections(m, named)
}

// readOrSaved returns the elections of saved work, if the flags name none.
func (v *voteFlags) readOrSaved(m *maps.Map) ([]*audit.Election, error) {
	if v.isGiven() {
		return v.read(m)
	}
	work, _ := m.SavedWork()
	return readElections(m, work.Elections)
}

func readElections(m *maps.Map, named []maps.SavedElection) (elections []*audit.Election, err error) {
	for _, n := range named {
		election, err := audit.NewElection(m, n.Seats, n.Sides...)
		if err != nil {
			return nil, err
		}
		elections = append(elections, election)
	}
	return elections, nil
}

// voteFields is a flag that lists the sides of an election. A run of flags with one field each makes one election.
type voteFields struct {
	elections [][]string
	isOpen    bool // the last flag had one field
}

func (v *voteFields) Type() string   { return "strings" }
func (v *voteFields) String() string { return "" }

func (v *voteFields) Set(text string) error {
	if text == "" {
		return nil
	}
	fields, err := csv.NewReader(strings.NewReader(text)).Read()
	if err != nil {
		return errors.New("give fields with commas between them, and double quotes around any that has a comma")
	}
	if last := len(v.elections) - 1; v.isOpen && len(fields) == 1 {
		v.elections[last] = append(v.elections[last], fields...)
	} else {
		v.elections = append(v.elections, fields)
	}
	v.isOpen = len(fields) == 1
	return nil
}
