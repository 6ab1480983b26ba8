package read

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"districts/geo"
	"districts/maps/internal/jsonscan"
	"districts/maps/internal/source"
)

// A coordinate system is kept as a GeoJSON crs member, to be passed on. It also
// says whether coordinates are flat, but only one that is known to be projected
// is believed: projected files often claim degrees, and new geographic codes are
// issued every year. For all others the coordinates decide.

//go:generate go run crs_generate.go /usr/share/proj/proj.db

const (
	wgs84        = 4326  // what GeoJSON means when it names no system
	lastEPSGCode = 32767 // Esri numbers its own systems above this
)

// setSystemCode gives a source the system of an EPSG code, or of an Esri wkid.
// A code below 1 names none.
func setSystemCode(src *source.Source, code int) {
	switch {
	case code < 1 || code == wgs84:
	case code > lastEPSGCode:
		setSystemName(src, "urn:ogc:def:crs:ESRI::"+strconv.Itoa(code))
	default:
		setSystemName(src, "urn:ogc:def:crs:EPSG::"+strconv.Itoa(code))
	}
}

// setSystemName gives a source the system of a name that GDAL knows, such as "EPSG:26915".
func setSystemName(src *source.Source, name string) {
	properties := jsonscan.Value{}.With("name", jsonscan.Quote(name))
	setSystemMember(src, jsonscan.Value{}.With("type", jsonscan.Quote("name")).With("properties", properties))
}

// setSystemWKT gives a source the system that well-known text defines, as in a .prj file.
func setSystemWKT(src *source.Source, wkt string) {
	wkt = strings.Trim(strings.ToValidUTF8(wkt, ""), "\ufeff\x00 \t\r\n")
	if isUndefinedSystem(wkt) {
		return
	}
	ownCode := regexp.MustCompile(`"EPSG",\s*"?(\d+)"?\s*\]\s*\]$`).FindStringSubmatch(wkt)
	switch {
	case !strings.HasSuffix(wkt, "]"):
		src.Notef("the coordinate system is not given as well-known text, so files written will not name it")
	case ownCode != nil:
		code, _ := strconv.Atoi(ownCode[1])
		setSystemCode(src, code)
	case strings.HasPrefix(wkt, `GEOGCS["GCS_WGS_1984",`) || strings.HasPrefix(wkt, `GEOGCS["WGS 84",`):
	default:
		setSystemName(src, wkt)
	}
	if definesFlatSystem(wkt) {
		src.Space = new(geo.Plane)
	}
}

// isUndefinedSystem knows the names and definitions that stand in for none, as in LOCAL_CS["Undefined SRS"].
func isUndefinedSystem(definition string) bool {
	name := strings.ToLower(definition)
	if _, quoted, isWKT := strings.Cut(name, `["`); isWKT {
		name, _, _ = strings.Cut(quoted, `"`)
	}
	placeholders := []string{"", "undefined", "undefined srs", "undefined cartesian srs", "undefined geographic srs"}
	return slices.Contains(placeholders, name)
}

// setSystemMember gives a source the system of a crs member, in any form that GeoJSON has had.
func setSystemMember(src *source.Source, crs jsonscan.Value) {
	if crs.IsText() {
		setSystemName(src, crs.Text())
		return
	}
	if !crs.IsObject() {
		return
	}
	src.CRS = crs
	for _, key := range []string{"name", "code", "urn", "href"} {
		name := crs.Get("properties").Get(key).Text()
		if definesFlatSystem(name) || isFlatCode(codeIn(name)) {
			src.Space = new(geo.Plane)
		}
	}
}

// definesFlatSystem reads well-known text of either version, or a PROJ string.
func definesFlatSystem(definition string) bool {
	definition = strings.ToUpper(definition)
	has := func(word string) bool { return strings.Contains(definition, word) }
	if has("+PROJ=") {
		return !has("+PROJ=LON") && !has("+PROJ=LAT")
	}
	keywords := []string{"PROJCS", "PROJCRS", "PROJECTEDCRS", "LOCAL_CS", "ENGCRS", "ENGINEERINGCRS"}
	return slices.ContainsFunc(keywords, has)
}

// codeIn returns the code in a name or an address, or 0. Where a name joins two
// systems, the first is the horizontal one.
func codeIn(name string) int {
	name, _, _ = strings.Cut(strings.Replace(name, "crs,crs:", "crs:", 1), ",")
	name, _, _ = strings.Cut(strings.TrimPrefix(name, "+"), "+")
	words := strings.FieldsFunc(name, func(r rune) bool { return strings.ContainsRune(":/# ", r) })
	for _, word := range slices.Backward(words) {
		if code, err := strconv.Atoi(word); err == nil {
			return code
		}
	}
	return 0
}

func isFlatCode(code int) bool {
	return slices.ContainsFunc(projectedCodes[:], func(run [2]int32) bool {
		return int(run[0]) <= code && code <= int(run[1])
	})
}
