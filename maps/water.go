package maps

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"districts/internal/setting"
	"districts/internal/words"
	"districts/maps/internal/naming"
	"districts/solvers/graph"
)

// waterUnits are the units that the US Census marks as water.
type waterUnits struct {
	// undefined are in no district: their code ends in Zs, or their name says "not defined".
	undefined []int
	// landless are any others with a land area of 0.
	landless []int
}

// mostWater is the most units that make a flag short enough to read and copy.
const mostWater = 40

// SpoilingWater returns units of water, such as 17ZZZ, if the map's count is
// spoilt by them: some separate piece does not divide into districts of this
// size, and without them every piece does. Otherwise it returns nil.
func (m *Map) SpoilingWater(size int) []int {
	q := m.questionAt(size)
	water := m.water()
	for _, units := range [][]int{slices.Sorted(slices.Values(slices.Concat(water.undefined, water.landless))), slices.Clone(water.undefined)} {
		units = slices.DeleteFunc(units, func(unit int) bool { return !m.graph.Has(unit) })
		if len(units) == 0 || len(units) > mostWater || len(units) == m.graph.Live() {
			continue
		}
		if !q.divides(m.graph) && q.divides(m.graph.Switch(false, units...)) {
			return units
		}
	}
	return nil
}

// WaterRemedy returns the flag that drops the units of [Map.SpoilingWater], in a phrase.
func (m *Map) WaterRemedy(water []int) string {
	return setting.Flags(m.excluding(water...)) + " to drop what looks like water, after which the count divides"
}

// excluding returns the setting that drops some units.
func (m *Map) excluding(units ...int) setting.Mention {
	ids := m.IDs(units)
	for i, id := range ids {
		if strings.ContainsAny(id, `,"`) {
			ids[i] = words.Quoted(id)
		}
	}
	return setting.Exclude.To(strings.Join(ids, ","))
}

// divides reports whether the sizes add up to every piece of a graph, in the question's number of districts.
func (q Question) divides(g graph.View) bool {
	if q.Size < 1 {
		return false
	}
	fewestInAll, mostInAll := 0, 0
	for _, piece := range graph.Components(g) {
		fewest := (piece.Len() + q.Most() - 1) / q.Most()
		most := piece.Len() / q.Size
		if fewest > most {
			return false
		}
		fewestInAll += fewest
		mostInAll += most
	}
	return q.Districts == 0 || fewestInAll <= q.Districts && q.Districts <= mostInAll
}

func (l *loaded) findWater() (water waterUnits) {
	for unit := range max(len(l.names.IDs), len(l.src.Records)) {
		if l.isUndefined(unit) {
			water.undefined = append(water.undefined, unit)
		} else if l.isLandless(unit) {
			water.landless = append(water.landless, unit)
		}
	}
	return water
}

// undefinedCode matches 17ZZZ and ZZ, and not JAZZ.
var undefinedCode = regexp.MustCompile(`(^|\d)ZZ+$`)

func (l *loaded) isUndefined(unit int) bool {
	for field, value := range l.index.Texts(unit) {
		isCode := field == naming.OwnID || strings.HasPrefix(strings.ToUpper(field), "GEOID")
		if isCode && strings.HasSuffix(value, "ZZ") && undefinedCode.MatchString(value) {
			return true
		}
		isName := field == naming.OwnID || field == l.names.NameField
		if isName && strings.HasSuffix(strings.ToLower(value), "not defined") {
			return true
		}
	}
	return false
}

func (l *loaded) isLandless(unit int) bool {
	for field, value := range l.src.Record(unit).Members() {
		heading := strings.TrimRight(field, "0123456789") // ALAND20 is that of 2020
		if strings.EqualFold(heading, "ALAND") || strings.EqualFold(heading, "AREALAND") {
			area, err := strconv.ParseFloat(value.Text(), 64)
			return err == nil && area == 0
		}
	}
	return false
}
