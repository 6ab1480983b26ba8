#!/bin/sh
# Writes layers.gpkg.gz with GDAL and sqlite3. The tests need only the result.
set -e
layer() {
	name=$1
	shift
	ogr2ogr -f GPKG -append -nln "$name" -lco SPATIAL_INDEX=NO -oo KEEP_GEOM_COLUMNS=NO -oo AUTODETECT_TYPE=YES \
		"$@" layers.gpkg layer.csv
}
cat >layer.csv <<'END'
WKT,NAME
"POINT (0 0)",a
"POINT (1 0)",b
"POINT (2 0)",c
"POINT (3 0)",d
END
layer wells
cat >layer.csv <<'END'
WKT,NAME,POP,SHARE,URBAN
"POLYGON ZM ((0 0 7 8,3 0 7 8,3 3 7 8,0 3 7 8,0 0 7 8),(1 1 7 8,2 1 7 8,2 2 7 8,1 2 7 8,1 1 7 8))",ring,-70000,0.1,true
"POLYGON ZM ((1 1 7 8,2 1 7 8,2 2 7 8,1 2 7 8,1 1 7 8))",Zürich,,2,false
"MULTIPOLYGON ZM (((3 0 7 8,4 0 7 8,4 3 7 8,3 3 7 8,3 0 7 8)))",east,1,3,false
,nowhere,0,4,false
END
layer main.wards -a_srs EPSG:26915 -dim XYZM
cat >layer.csv <<'END'
WKT,NAME
"MULTISURFACE (CURVEPOLYGON (COMPOUNDCURVE ((0 0,1 0),(1 0,1 1,0 0))))",a
"CURVEPOLYGON ((0 0,1 1,0 1,0 0))",b
END
layer main.straight
cat >layer.csv <<'END'
WKT,NAME
"CURVEPOLYGON (CIRCULARSTRING (0 0,2 0,0 0))",pond
END
layer arcs
sqlite3 layers.gpkg "CREATE VIEW chosen AS SELECT * FROM arcs;
	INSERT INTO gpkg_geometry_columns VALUES ('chosen', 'geom', 'GEOMETRY', 0, 0, 0);
	PRAGMA page_size = 512; VACUUM"
gzip -9nf layers.gpkg
rm layer.csv
