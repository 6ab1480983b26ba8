package lookup

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"districts/maps/internal/naming"
	"districts/maps/internal/text"
)

// smallMap is the most units whose every field can be read between two
// keystrokes. On a larger map, fewer near misses are found.
const smallMap = 20_000

// Search is that of maps.Map.
func (f Finder) Search(typed string, limit int) []int {
	limit = max(limit, 0)
	key := nameKey(typed)
	var named, starting, holding []int
	if key != "" {
		named = f.fitting(typed)
	}
	isSmall := f.Graph().Len() <= smallMap
	for unit := 0; unit < f.Graph().Len() && len(named)+len(starting) < limit; unit++ {
		if _, listed := slices.BinarySearch(named, unit); listed {
			continue
		}
		label := nameKey(f.Label(unit))
		if strings.HasPrefix(label, key) {
			starting = append(starting, unit)
		} else if strings.Contains(label, key) || isSmall && f.mentions(unit, key) {
			holding = append(holding, unit)
		}
		if !isSmall && len(holding) == limit {
			break
		}
	}
	units := slices.Concat(named, starting, holding)
	if len(units) == 0 && isSmall {
		for _, near := range f.nearest(typed) {
			units = union(units, f.fitting(near.text))
		}
	}
	return units[:min(len(units), limit)]
}

func (f Finder) mentions(unit int, key string) bool {
	for _, value := range f.Texts(unit) {
		if strings.Contains(nameKey(value), key) {
			return true
		}
	}
	return false
}

// A nearName is a unit's text that a user may have been trying to type.
type nearName struct {
	unit int
	text string
}

// nearest returns the first few names that are fewest slips from a word, each
// of another unit, or nothing if no name is close.
func (f Finder) nearest(word string) (names []nearName) {
	const most = 4
	key := nameKey(word)
	length := utf8.RuneCountInString(key)
	fewest := min((length+2)/3, length-1) // with more than a third wrong, it is another word
	for unit := range max(len(f.Names.IDs), len(f.Source.Records)) {
		for field, value := range f.Texts(unit) {
			if f.Graph().Len() > smallMap && field != naming.OwnID && field != f.Names.NameField {
				continue
			}
			slips, isClose := text.Slips(key, nameKey(value), fewest)
			if !isClose {
				continue
			}
			if slips < fewest {
				fewest = slips
				names = nil
			}
			repeats := func(near nearName) bool { return near.unit == unit || near.text == value }
			if len(names) < most && !slices.ContainsFunc(names, repeats) {
				names = append(names, nearName{unit, value})
			}
		}
	}
	return names
}

func (f Finder) missError(word string) error {
	miss := fmt.Sprintf("no unit has the %s %q, or that name", f.IDField(), strings.TrimSpace(word))
	var offers []string
	for _, near := range f.nearest(word) {
		offers = append(offers, strconv.Quote(near.text))
	}
	if offers == nil {
		return fmt.Errorf("%s; they look like %s", miss, f.Label(0))
	}
	return fmt.Errorf("%s; did you mean %s?", miss, strings.Join(offers, " or "))
}
