package engine

import "districts/solvers/internal/cover"

// Limits say when stars are too many to list. Listing them all lets every exact
// method run, at a cost in memory and in each pass over them.
type Limits struct {
	// Busy is the stars of one unit above which it is folded: see [cover.Fold].
	Busy float64
	// Crowded is the entries for each unit above which the methods that list nothing go first.
	// For stars of one size under no rules, only a sample is then listed.
	Crowded float64
	// Entries is the most that any full listing may have.
	Entries float64
}

// usualLimits are the limits of every run but a test's.
var usualLimits = Limits{Busy: 30_000, Crowded: 3000, Entries: cover.MaxEntries}

// busyEntries is the entries for each unit above which branching on centers joins in.
const busyEntries = 300

// spareSwitchUnits: switches may double a graph and add so many units. More would be most of the problem.
const spareSwitchUnits = 200

// A crowding says how many stars a graph has, and so how they are listed.
type crowding struct {
	each       float64        // entries for each unit, were every star listed
	listedEach float64        // the same with the busy units folded
	switches   []cover.Switch // for the busy units
	sampled    bool
}

func (j *job) crowding() *crowding {
	if j.crowd != nil {
		return j.crowd
	}
	e := j.engine
	units := float64(j.Graph.Len())
	each := cover.FormEntries(j.Graph, e.Form) / units
	c := &crowding{each: each, listedEach: each}
	j.crowd = c
	if !e.Form.Connected && e.Form.Districts == 0 && e.Only != Frontier {
		switches, entries := cover.Switches(j.Graph, e.Form, j.Rules, e.Trial.Limits.Busy)
		if switches != nil && j.areSlight(switches) && !j.areTooMany(entries) {
			c.switches = switches
			c.listedEach = entries / units
			return c
		}
	}
	c.sampled = j.areTooMany(each * units)
	return c
}

// areSlight reports whether switches leave the graph most of the problem.
func (j *job) areSlight(switches []cover.Switch) bool {
	extra := 0
	for _, s := range switches {
		extra += s.Units()
	}
	return extra <= j.Graph.Len()+spareSwitchUnits
}

// areTooMany reports whether only a sample of so many entries should be listed.
func (j *job) areTooMany(entries float64) bool {
	e := j.engine
	// Only for stars of one size, under no rules, do the other ways to proofs come near a list.
	most := e.Trial.Limits.Crowded * float64(j.Graph.Len())
	if j.Rules != nil || !e.Form.IsPlain() {
		most = float64(cover.MostEntries(j.Graph.Len()))
	}
	return entries > e.Trial.Limits.Entries || entries > most && e.Only != Frontier
}
