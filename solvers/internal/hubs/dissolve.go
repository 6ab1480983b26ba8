package hubs

// Trades keep the number of districts. Dissolving one hands each of its units to a
// center beside it that has room, and is undone unless all find one and the plan gains.

import (
	"math"
	"slices"

	"districts/solvers/internal/work"
)

// Dissolve tries each district once, while the meter lasts.
func (t *Trader) Dissolve(meter *work.Meter) {
	for at := len(t.districts) - 1; at >= 0 && meter.Running(); at-- {
		if t.shareOut(meter, at) {
			t.remove(at)
		}
	}
}

// shareOut gives all of a district's units to others, or else changes nothing. It reports which.
func (t *Trader) shareOut(meter *work.Meter, at int) bool {
	dissolved := t.districts[at]
	var hosts []int
	var saved []district
	before := dissolved.cost
	after := 0.0
	for _, unit := range dissolved.members {
		meter.Spend(memberSteps * len(t.g.Neighbours(unit)))
		host := t.hostFor(unit)
		if host == nobody {
			after = math.Inf(1)
			break
		}
		if d := t.districts[host]; !slices.Contains(hosts, host) {
			hosts = append(hosts, host)
			saved = append(saved, district{slices.Clone(d.members), d.cost})
			before = t.both(before, d.cost)
		}
		t.set(host, t.mine, t.Cost(t.mine))
	}
	for _, host := range hosts {
		after = t.both(after, t.districts[host].cost)
	}
	if after < before {
		return true
	}
	for i, host := range hosts {
		t.set(host, saved[i].members, saved[i].cost)
	}
	t.set(at, dissolved.members, dissolved.cost)
	return false
}

// hostFor returns another district that may take a unit, or nobody. The two together are then in mine.
func (t *Trader) hostFor(unit int) int {
	for _, v := range t.g.Neighbours(unit) {
		host := t.home[v]
		if host == nobody || host == t.home[unit] || t.districts[host].members[0] != v {
			continue
		}
		t.mine = exchange(t.mine, t.districts[host].members, nobody, unit)
		if t.recenter(t.mine) && !math.IsInf(t.Cost(t.mine), 1) {
			return host
		}
	}
	return nobody
}
