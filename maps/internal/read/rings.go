package read

import (
	"github.com/paulmach/orb"

	"districts/geo"
)

// nestRings sorts closed rings of either winding into polygons.
func nestRings(rings []orb.Ring) orb.MultiPolygon { return geo.Nest(rings) }
