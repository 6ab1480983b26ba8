package core

import (
	"testing"

	"districts/maps"
)

func TestFormsAreReadAsTyped(t *testing.T) {
	now := Form{Least: 3, Most: 3, Districts: 9}
	for text, want := range map[string]Form{
		"4":                  {Least: 4, Most: 4},
		"2 - 4, K=5":         {Least: 2, Most: 4, Districts: 5},
		"conn":               {Least: 3, Most: 3, Connected: true},
		"connected -k 4":     {Least: 1, Most: maps.AnySize, Connected: true, Districts: 4},
		"5- connected":       {Least: 5, Most: maps.AnySize, Connected: true},
		"k2 6–8 connected  ": {Least: 6, Most: 8, Connected: true, Districts: 2},
	} {
		got, err := now.Parse(text)
		again, _ := now.Parse(want.String())
		if err != nil || got != want || again != want {
			t.Errorf("%q is %v, and then %v; error %v", text, got, again, err)
		}
	}
	for _, text := range []string{"4-3", "3-0", "k=0", "round", "3 4", "3.5", "k", "99999999999999999999"} {
		if got, err := now.Parse(text); err == nil {
			t.Errorf("%q was read as %v", text, got)
		}
	}
}
