package main

import (
	"encoding/csv"
	"errors"
	"strings"

	"github.com/spf13/cobra"

	"districts/maps"
	"districts/maps/audit"
)

// voteFlags name the elections.
type voteFlags struct {
	fields voteFields
	seats  int
}

func (v *voteFlags) addFlags(cmd *cobra.Command) {
	cmd.Flags().Var(&v.fields, "votes", "the fields `A,B...` that hold each side's votes; repeat it for more elections")
	cmd.Flags().IntVar(&v.seats, "seats", 1, "`N` seats a district, shared by D'Hondt's method")
}

func (v *voteFlags) isGiven() bool { return len(v.fields.elections) > 0 }

// check refuses flags that name no election, before the map is read.
func (v *voteFlags) check(cmd *cobra.Command) error {
	if !v.isGiven() && cmd.Flags().Changed("seats") {
		return errors.New("--seats needs --votes A,B: the fields that hold each side's votes")
	}
	for _, sides := range v.fields.elections {
		if len(sides) < 2 {
			return errors.New(cmd.Name() + " needs --votes A,B: two or more fields that hold votes")
		}
	}
	return nil
}

func (v *voteFlags) read(m *maps.Map) (elections []*audit.Election, err error) {
	for _, sides := range v.fields.elections {
		election, err := audit.NewElection(m, v.seats, sides...)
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
