package maps_test

import (
	"database/sql"
	"encoding/binary"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/paulmach/orb/encoding/wkb"

	"districts/maps"
)

// alteredGeoPackage runs statements on a copy of the test file, and leaves the connection open, as an editor would.
func alteredGeoPackage(t testing.TB, statements string) (path string, db *sql.DB) {
	t.Helper()
	path = tempFile(t, "m.gpkg", geoPackage(t))
	db, err := sql.Open("sqlite", path)
	if err == nil {
		db.SetMaxOpenConns(1)
		t.Cleanup(func() { db.Close() })
		_, err = db.Exec(statements)
	}
	if err != nil {
		t.Fatal(err)
	}
	return path, db
}

func TestGeoPackageIsReadAsSQLiteReadsIt(t *testing.T) {
	const wards = "`main.wards`"
	for name, c := range map[string]struct{ statements, layer, field, want, note string }{
		"a view": {
			statements: "CREATE VIEW twice AS SELECT geom, NAME, 2 * fid AS v FROM " + wards +
				"; INSERT INTO gpkg_geometry_columns VALUES ('twice', 'geom', 'GEOMETRY', 0, 0, 0)",
			layer: "twice", want: "2 4 6 8",
		},
		"a computed column": {statements: "ALTER TABLE " + wards + " ADD v INTEGER AS (fid + 1)", want: "2 3 4 5"},
		"a default": {
			statements: "ALTER TABLE " + wards + " ADD v DATE DEFAULT '2024-11-05'",
			want:       `"2024-11-05" "2024-11-05" "2024-11-05" "2024-11-05"`,
		},
		"a log": {statements: "PRAGMA journal_mode = WAL; ALTER TABLE " + wards + " ADD v DEFAULT 9", want: "9 9 9 9"},
		"a write that is not finished": {
			statements: "ALTER TABLE " + wards + " ADD v DEFAULT 1; PRAGMA cache_size = 1; BEGIN; UPDATE " + wards +
				" SET v = 999; CREATE TABLE spill AS SELECT zeroblob(500000)",
			want: "1 1 1 1", note: "never finished",
		},
	} {
		t.Run(name, func(t *testing.T) {
			path, _ := alteredGeoPackage(t, c.statements)
			before := folderContents(t, filepath.Dir(path))
			link := filepath.Join(t.TempDir(), "link.gpkg")
			if err := os.Symlink(path, link); err != nil {
				t.Fatal(err)
			}
			m, err := maps.Load(link, maps.Options{Layer: c.layer})
			wantJoin(t, m, err, "v", c.want, c.note)
			if folderContents(t, filepath.Dir(path)) != before {
				t.Error("reading changed the files")
			}
		})
	}
}

func folderContents(t *testing.T, folder string) (all string) {
	entries, err := os.ReadDir(folder)
	if err != nil {
		t.Fatal(err)
	}
	for _, entry := range entries {
		data, _ := os.ReadFile(filepath.Join(folder, entry.Name()))
		all += entry.Name() + string(data)
	}
	return all
}

func TestGeoPackageTableWithNoShapesJoins(t *testing.T) {
	path, _ := alteredGeoPackage(t, "CREATE TABLE census (GEOID TEXT, v); INSERT INTO census VALUES ('09002', 5)")
	m, err := fourWards(t, maps.Options{}).Join(path + "#census")
	wantJoin(t, m, err, "v", "null 5 null null", "")
}

func TestGeoPackageSystems(t *testing.T) {
	const set = "ALTER TABLE gpkg_spatial_ref_sys ADD definition_12_063; UPDATE gpkg_spatial_ref_sys SET organization = 'X', "
	for definitions, want := range map[string]string{
		`definition = 'LOCAL_CS["Undefined SRS",UNIT["unknown",0]]'`:          "",
		`definition = 'undefined', definition_12_063 = 'PROJCRS["Own",CS[]]'`: "PROJCRS",
	} {
		path, _ := alteredGeoPackage(t, set+definitions)
		data, _ := os.ReadFile(path)
		checkReadings(t, reading{name: "m.gpkg", content: string(data), borders: "Zürich|ring east|ring nowhere", system: want})
		if m, err := maps.Load(path, maps.Options{}); err != nil || (m.Space() == 0) != (want != "") {
			t.Errorf("%s: the wrong space: %v", definitions, err)
		}
	}
}

func TestGeoPackageViewWithNoEndIsRefused(t *testing.T) {
	path, _ := alteredGeoPackage(t, "CREATE VIEW endless AS WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) "+
		"SELECT zeroblob(900000) AS geom FROM n; INSERT INTO gpkg_geometry_columns VALUES ('endless', 'geom', '', 0, 0, 0)")
	if _, err := maps.Load(path, maps.Options{Layer: "endless"}); err == nil || !strings.Contains(err.Error(), "limit") {
		t.Error(err)
	}
}

// BenchmarkGeoPackage loads the same 200,000 polygons in two formats.
func BenchmarkGeoPackage(b *testing.B) {
	geoJSON := writeWavyMap(b, 200_000)
	m, err := maps.Load(geoJSON, maps.Options{})
	if err != nil {
		b.Fatal(err)
	}
	packaged, db := alteredGeoPackage(b, "PRAGMA page_size = 4096; VACUUM; BEGIN; DELETE FROM gpkg_geometry_columns; "+
		"CREATE TABLE wavy (fid INTEGER PRIMARY KEY, geom BLOB, GEOID TEXT, POP INTEGER); "+
		"INSERT INTO gpkg_geometry_columns VALUES ('wavy', 'geom', 'POLYGON', 4326, 0, 0)")
	for unit := range m.Graph().Len() {
		blob := append([]byte("GP\x00\x01\xe6\x10\x00\x00"), wkb.MustMarshal(m.Shape(unit)[0], binary.LittleEndian)...)
		db.Exec("INSERT INTO wavy VALUES (NULL, ?, ?, ?)", blob, m.ID(unit), unit%977)
	}
	db.Exec("COMMIT")
	for _, path := range []string{geoJSON, packaged} {
		b.Run(filepath.Ext(path), func(b *testing.B) {
			for b.Loop() {
				if loaded, err := maps.Load(path, maps.Options{}); err != nil || loaded.BorderCount() != m.BorderCount() {
					b.Fatal(err)
				}
			}
		})
	}
}
