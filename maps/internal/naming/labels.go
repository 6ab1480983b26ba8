package naming

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"districts/maps/internal/source"
	"districts/maps/internal/text"
)

// How likely a field of a map of districts is to mean the district, best first.
const (
	labelGEOID = iota
	labelDistrictNumber
	labelNumber
	labelDistrictID
	labelDistrictName
	labelCode
	labelName
	labelOther
	labelLastResort // a row number or a GUID
	labelUnfit
)

// Headings are often run together or cut to ten letters, as WARDNUM and NO_DISTRIC are, so these are starts of words.
var (
	districtStems = []string{
		"ward", "dist", "riding", "constituen", "circonscr", "division", "quartier", "arrondis", "wahlkreis", "wijk",
		"senate", "house", "assembly", "congress", "sldu", "sldl", "supervis", "commdist", "councildist",
	}
	districtWords = []string{"cd", "sd", "hd", "ld", "ed", "fed", "wd", "council", "seat", "zone", "cdfp"}
	numberWords   = []string{"no", "nr", "num", "nbr", "number", "numero", "nummer", "short"}
	// otherStems mark something else about a district, such as WARD_POP.
	otherStems = []string{
		"area", "pop", "len", "perim", "elect", "vot", "councill", "councilo", "conseill", "member", "rep", "phone",
		"mail", "url", "web", "date", "year", "shape", "colo", "distance", "type", "status",
	}
)

// A Label is a field that could label the features of a map of districts.
type Label struct {
	Field  string
	Values []string
	rank   int
	// distinct counts the values. One district may be several features.
	distinct int
}

// IsLastResort reports whether the field is only row numbers or GUIDs.
func (l Label) IsLastResort() bool { return l.rank == labelLastResort }

// Labels returns the fields that could label a map of districts, the likeliest first.
func Labels(src *source.Source) (labels []Label) {
	most := 0 // districts, by the fields that people read
	for name := range src.Record(0).Members() {
		field, _ := src.Field(name) // the first feature has it
		l := Label{Field: name, Values: src.Column(field, src.Len)}
		l.distinct = len(slices.Compact(slices.Sorted(slices.Values(l.Values))))
		l.rank = l.ranked()
		if l.rank == labelUnfit {
			continue
		}
		if l.rank <= labelDistrictName || l.rank == labelName {
			most = max(most, l.distinct)
		}
		labels = append(labels, l)
	}
	// A field with far fewer values is of larger areas, as a House district's Senate district is.
	isCoarse := func(l Label) int { return min(1, 2*most/(3*l.distinct+1)) }
	slices.SortStableFunc(labels, func(a, b Label) int {
		return cmp.Or(cmp.Compare(isCoarse(a), isCoarse(b)), cmp.Compare(a.rank, b.rank),
			cmp.Compare(b.distinct, a.distinct), cmp.Compare(len(slices.Max(a.Values)), len(slices.Max(b.Values))))
	})
	return labels
}

func (l Label) ranked() int {
	heading := text.HeadingWords(l.Field)
	starts := func(stems []string) bool {
		return slices.ContainsFunc(heading, func(word string) bool {
			return slices.ContainsFunc(stems, func(stem string) bool { return strings.HasPrefix(word, stem) })
		})
	}
	has := func(words ...string) bool {
		return slices.ContainsFunc(heading, func(word string) bool { return slices.Contains(words, word) })
	}
	name := strings.TrimRight(strings.ToLower(l.Field), "0123456789_")
	isUnique := l.distinct == len(l.Values)
	filled := slices.DeleteFunc(slices.Clone(l.Values), text.IsNoValue)
	isShort := !slices.ContainsFunc(filled, isWordy)
	isDistrict := (starts(districtStems) || has(districtWords...)) && !starts(otherStems)
	switch {
	case 2*len(filled) <= len(l.Values) || l.distinct == 1 && len(l.Values) > 1 || slices.ContainsFunc(filled, isMeasure):
		return labelUnfit
	case slices.Contains(rowNumberHeadings, name) || name == "oid" || isGUID(filled[0]):
		return labelLastResort
	case IsGEOID(l.Field):
		return labelGEOID
	case isDistrict && !isShort:
		return labelDistrictName
	case isDistrict && strings.HasSuffix(name, "id"):
		return labelDistrictID
	case isDistrict:
		return labelDistrictNumber
	case has(numberWords...) && isShort && !starts(otherStems[1:]): // AREA_SHORT_CODE is one
		return labelNumber
	case name == "id" && isUnique && countsUp(l.Values):
		return labelLastResort
	case rankField(l.Field, nil) == rankCode && isUnique:
		return labelCode
	case IsNameField(l.Field) && !starts(otherStems[1:]):
		return labelName
	case isUnique && !starts(otherStems) && (!text.IsNumber(filled[0]) || isNumbering(filled)):
		return labelOther
	}
	return labelUnfit
}

func isWordy(value string) bool {
	const longestCode = 6
	return len(value) > longestCode || !strings.ContainsAny(value, "0123456789") && len(value) > 2
}

// isMeasure reports whether a value is a fraction, a time, an address or a long text.
func isMeasure(value string) bool {
	const longest = 100
	_, err := strconv.ParseFloat(value, 64)
	return err == nil && strings.Contains(value, ".") || strings.ContainsAny(value, "@<[") ||
		strings.Contains(value, "://") || len(value) > longest
}

func isGUID(value string) bool {
	digits := strings.ReplaceAll(strings.Trim(value, "{}"), "-", "")
	return len(digits) == 32 && strings.Trim(strings.ToLower(digits), "0123456789abcdef") == ""
}

// countsUp reports whether values run 0, 1, 2 or 1, 2, 3.
func countsUp(values []string) bool {
	first, err := strconv.Atoi(values[0])
	for i, value := range values {
		if err != nil || first > 1 || value != strconv.Itoa(first+i) {
			return false
		}
	}
	return true
}

// isNumbering reports whether whole numbers are no larger than there are of them.
func isNumbering(values []string) bool {
	return !slices.ContainsFunc(values, func(value string) bool {
		number, err := strconv.Atoi(value)
		return err != nil || number > len(values)
	})
}

// Rival returns the likeliest other field that gives the districts other numbers, or parts them otherwise.
func Rival(labels []Label) (Label, bool) {
	chosen := labels[0]
	at := slices.IndexFunc(labels[1:], func(l Label) bool {
		isNumbers := l.rank < labelDistrictName && chosen.rank != labelGEOID
		return l.rank < labelCode && l.distinct != chosen.distinct || isNumbers && !sameNumbers(l.Values, chosen.Values)
	})
	return labels[at+1], at >= 0
}

func sameNumbers(a, b []string) bool {
	return slices.EqualFunc(a, b, func(x, y string) bool { return strings.TrimLeft(x, "0") == strings.TrimLeft(y, "0") })
}
