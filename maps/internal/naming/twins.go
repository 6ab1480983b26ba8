package naming

import (
	"slices"
	"strconv"
	"strings"

	"districts/maps/internal/source"
	"districts/maps/internal/text"
)

// Twins are features that seem to be parts of one unit, as a precinct in two pieces often is.
type Twins struct {
	// Field would name every unit once, but for them. They share its Value.
	Field, Value string
	Units        []int
	// Repeated are the quantities that each has in full, so that a sum counts them twice.
	Repeated []string
}

// FindTwins looks for them where no field but a row number or a GUID could name the units.
func (n Names) FindTwins(src *source.Source) []Twins {
	isMeaningless := n.IDField == IndexID || rankField(n.IDField, nil) == rankRowNumber || len(n.IDs) > 0 && isGUID(n.IDs[0])
	if !isMeaningless {
		return nil
	}
	for name, first := range src.Record(0).Members() {
		isPlace := slices.ContainsFunc(text.HeadingWords(name), func(word string) bool {
			return slices.Contains([]string{"precinct", "pct", "prec", "ward", "vtd", "poll", "tract"}, word)
		})
		if rank := rankField(name, first); rank <= rankName || isPlace && !text.SpeaksOfCounts(name) {
			if twins := twinsBy(src, name); twins != nil {
				return twins
			}
		}
	}
	return nil
}

// twinsBy returns nothing if so many values repeat that the field is not meant to name units.
func twinsBy(src *source.Source, field string) (twins []Twins) {
	const unitsPerRepeat = 5
	first, twinsAt := map[string]int{}, map[string]int{}
	repeats := 0
	for unit := range src.Len {
		value := strings.TrimSpace(src.Record(unit).Get(field).ID())
		earlier, seen := first[value]
		if !seen || text.IsNoValue(value) {
			first[value] = unit
			continue
		}
		repeats++
		if repeats*unitsPerRepeat > src.Len {
			return nil
		}
		if _, known := twinsAt[value]; !known {
			twinsAt[value] = len(twins)
			twins = append(twins, Twins{field, value, []int{earlier}, repeatedQuantities(src, earlier, unit)})
		}
		twins[twinsAt[value]].Units = append(twins[twinsAt[value]].Units, unit)
	}
	return twins
}

func repeatedQuantities(src *source.Source, a, b int) (fields []string) {
	const leastByChance = 10 // smaller numbers are often alike, and often codes
	for field, value := range src.Record(a).Members() {
		number, err := strconv.ParseFloat(string(value), 64)
		isLarge := err == nil && number >= leastByChance
		if isLarge && string(value) == string(src.Record(b).Get(field)) && text.SoundsLikeQuantity(field) {
			fields = append(fields, field)
		}
	}
	return fields
}
