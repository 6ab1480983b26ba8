package settings

import (
	"strings"

	"districts/internal/setting"
)

// settingWords are what the editor calls the settings that it has.
var settingWords = map[setting.Name]string{
	setting.Population:    "a population: choose its field under Population in the settings",
	setting.Districts:     "a number of districts (k=N under Districts in the settings)",
	setting.MinPopulation: "the least population",
	setting.MaxPopulation: "the most population",
	setting.Size:          "size",
	setting.Seats:         "seats",
	setting.JoinOn:        "the key",
	setting.Exclude:       "the space bar, on",
	setting.Dissolve:      "the outlines",
}

// Wording is how the editor speaks of settings.
var Wording setting.Wording = func(m setting.Mention) string {
	words, isOurs := settingWords[m.Name]
	if !isOurs {
		return setting.Flags(m) + " (on the command line, when you start districts)"
	}
	return strings.TrimSpace(words + " " + m.Value)
}
