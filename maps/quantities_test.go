package maps

import (
	"testing"

	"districts/maps/internal/text"
)

func TestNamesOfQuantities(t *testing.T) {
	for want, fields := range map[bool][]string{
		true: {"TOTPOP", "G16PREDCli", "AG18R", "Lab", "Electorate", "ALAND10", "COUNTY_POP", "SEN18D", "人口", "valid"},
		false: {"GEOID10", "E_S_ID", "COUNTYFP", "from_id", "INTPTLAT10", "X", "PCTAGE65P", "median_age", "DISTRICT",
			"SENDIST", "CD", "Shape__Len", "% white", "polsby_popper"},
	} {
		for _, field := range fields {
			if text.SoundsLikeQuantity(field) != want {
				t.Errorf("%s: want %t", field, want)
			}
		}
	}
}

func TestValuesOfQuantities(t *testing.T) {
	for name, c := range map[string]struct {
		values []float64
		want   bool
	}{
		"small counts":     {[]float64{0, 1, 2, 0, 3, 1, 0, 0, 2, 1, 4, 0}, true},
		"one unknown":      {[]float64{5, 8, 20, 7, -999, 9, 30, 11, 4, 6, 50, 12}, true},
		"shared-out count": {[]float64{0.5, 380.25}, true},
		"district numbers": {[]float64{1, 1, 2, 2, 3, 3, 4, 4, 5, 5, 6, 6}, false},
		"row numbers":      {[]float64{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11}, false},
		"shares":           {[]float64{0.5, 0.25, 1}, false},
		"differences":      {[]float64{-40, 12, 30}, false},
	} {
		if (quantity{"A", c.values}).looksLikeOne() != c.want {
			t.Errorf("%s: want %t", name, c.want)
		}
	}
}
