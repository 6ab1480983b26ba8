package maps

import (
	"strings"
	"testing"

	"districts/internal/setting"
)

func TestSpoilingWater(t *testing.T) {
	const (
		a, b, c, d = `"GEOID":"1"`, `"GEOID":"2"`, `"GEOID":"3"`, `"GEOID":"4"`
		lake       = `"GEOID":"17ZZZ"`
		bay        = `"GEOID":"9","ALAND20":0`
		unnamed    = `"GEOID":"8","NAME":"Voting Districts not defined"`
	)
	for name, test := range map[string]struct {
		row  []string
		size int
		want string
	}{
		"a code of Zs":              {[]string{a, b, lake}, 2, "17ZZZ"},
		"a name":                    {[]string{unnamed, a, b}, 2, "8"},
		"no land":                   {[]string{bay, a, b, c, lake}, 3, "9 17ZZZ"},
		"only the undefined":        {[]string{bay, a, lake}, 2, "17ZZZ"},
		"the count divides already": {[]string{bay, a, b, lake}, 2, ""},
		"it still would not divide": {[]string{a, b, c, d, lake}, 3, ""},
		"it would leave odd pieces": {[]string{a, lake, b}, 2, ""},
		"a word that ends in Zs":    {[]string{a, b, `"GEOID":"JAZZ"`}, 2, ""},
	} {
		m := rowOf(t, test.row...)
		water := m.SpoilingWater(test.size)
		if got := strings.Join(m.IDs(water), " "); got != test.want {
			t.Errorf("%s: got %q, want %q", name, got, test.want)
		}
		if again := m.Switch(false, water...).SpoilingWater(test.size); again != nil {
			t.Errorf("%s: %v is offered once it is dropped", name, again)
		}
	}
}

func TestExcludeFlagIsQuotedForAShell(t *testing.T) {
	m := rowOf(t, `"NAME":"Lake, upper"`, `"NAME":"Ann's Bay"`)
	if got, want := setting.Flags(m.excluding(0, 1)), `--exclude '"Lake, upper",Ann'\''s Bay'`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
