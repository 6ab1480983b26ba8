package maps_test

import (
	"math/rand/v2"
	"reflect"
	"strconv"
	"strings"
	"testing"

	"districts/maps"
	"districts/solvers"
	"districts/solvers/graph"
)

// lettered reads a letter for each unit's district, and a dot for a unit in none.
func lettered(units string) solvers.Plan {
	members := map[rune][]int{}
	for unit, letter := range units {
		if letter != '.' {
			members[letter] = append(members[letter], unit)
		}
	}
	var stars []graph.Star
	for _, units := range members {
		stars = append(stars, graph.Around(units[len(units)-1], units))
	}
	return solvers.NewPlan(stars)
}

func TestLabelsAreHandedOn(t *testing.T) {
	for name, c := range map[string]struct{ given, plans, want string }{
		"unchanged":           {"0 0 07 07 Clwyd Clwyd", "aabbcc", "0 07 Clwyd"},
		"a swap":              {"9 9 9 4 4 4", "aaabbb aababb", "9 4"},
		"best overall":        {"x x x x x y y", "aaaaabb aaabbaa", "y x"},
		"lowest free":         {"1 1 03 03 . . . .", "aabb.... aabbccdd", "1 03 2 4"},
		"a freed number":      {"1 1 2 2 3 3 . .", "aabbcc.. aa..cc.. aa..ccdd", "1 3 2"},
		"dissolved and back":  {"8 8 5 5", "aabb aa.. aabb", "8 5"},
		"mended":              {"8 8 8 8 5 5", "...... aaabbb", "8 5"},
		"split":               {"8 8 8 8 8", "aaaaa aaabb", "8 1"},
		"two ways to spell 7": {"7 7 07 07", "aabb", "7 07"},
		"from nothing":        {". . . . . .", "abccba", "1 2 3"},
	} {
		var groups []maps.Group
		for unit, label := range strings.Fields(c.given) {
			if label == "." {
				continue
			}
			if len(groups) == 0 || groups[len(groups)-1].Label != label {
				groups = append(groups, maps.Group{Label: label})
			}
			groups[len(groups)-1].Units = append(groups[len(groups)-1].Units, unit)
		}
		numbering := maps.NewNumbering(groups)
		for _, plan := range strings.Fields(c.plans) {
			numbering = numbering.Follow(lettered(plan))
		}
		var got []string
		for _, group := range numbering.Groups() {
			got = append(got, group.Label)
		}
		if strings.Join(got, " ") != c.want {
			t.Errorf("%s: %v, want %s", name, got, c.want)
		}
	}
}

func TestLabelsStayUniqueAndUntouchedDistrictsKeepTheirs(t *testing.T) {
	const units = 600
	random := rand.New(rand.NewPCG(1, 2))
	var plan solvers.Plan
	var numbering maps.Numbering
	for step := range 400 {
		touched := random.Perm(units)[:3*(1+random.IntN(4))]
		if step%50 == 0 {
			touched = random.Perm(units)
		}
		var stars []graph.Star
		for at := 0; at < len(touched); at += 3 {
			stars = append(stars, graph.Around(touched[at], touched[at:at+3]))
		}
		next := plan.With(touched, stars)
		followed := numbering.Follow(next)
		if step == 0 && !reflect.DeepEqual(followed.Groups(), maps.Groups(next)) {
			t.Fatal("the first plan is not numbered in order")
		}
		seen := map[string]bool{}
		for _, star := range next.Districts() {
			label := followed.Of(star.Center)
			number, _ := strconv.Atoi(label)
			isKept := plan.District(star.Center) != star || label == numbering.Of(star.Center)
			if seen[label] || !isKept || number < 1 || number > units/3 {
				t.Fatalf("step %d: district %v is %q, and was %q", step, *star, label, numbering.Of(star.Center))
			}
			seen[label] = true
		}
		plan, numbering = next, followed
	}
}

// BenchmarkNumbering follows one edit, and a whole new plan, on a million units.
func BenchmarkNumbering(b *testing.B) {
	const side = 999
	var across, down []graph.Star
	for line := range side {
		for at := 1; at < side; at += 3 {
			flat, upright := line*side+at, at*side+line
			across = append(across, graph.Star{Center: flat, Leaves: []int{flat - 1, flat + 1}})
			down = append(down, graph.Star{Center: upright, Leaves: []int{upright - side, upright + side}})
		}
	}
	plan := solvers.NewPlan(across)
	numbering := maps.Numbering{}.Follow(plan)
	edited := plan.With(nil, []graph.Star{{Center: side * side}})
	for name, next := range map[string]solvers.Plan{"edit": edited, "whole": solvers.NewPlan(down)} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				numbering.Follow(next)
			}
		})
	}
}
