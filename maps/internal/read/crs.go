package read

import (
	"slices"
	"strings"

	"districts/geo"
)

// spaceNamed reads the name of a coordinate system. EPSG gives its 4000s to degrees.
func spaceNamed(crs string) *geo.Space {
	code := crs[strings.LastIndexAny(crs, ":/")+1:]
	if strings.HasPrefix(code, "CRS") || len(code) == 4 && code[0] == '4' || code == "" {
		return nil // projected files often claim degrees, so the coordinates decide
	}
	if slices.Contains([]string{"6318", "6668", "7844"}, code) { // NAD83(2011), JGD2011, GDA2020
		return nil
	}
	return new(geo.Plane)
}
