package maps_test

import (
	"bufio"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"districts/maps"
)

// writeWavyMap writes about so many polygons, with wavy sides of six segments each.
func writeWavyMap(b *testing.B, polygons int) string {
	const steps = 6
	path, side := filepath.Join(b.TempDir(), "wavy.geojson"), int(math.Sqrt(float64(polygons)))
	file, err := os.Create(path)
	if err != nil {
		b.Fatal(err)
	}
	defer file.Close()
	w := bufio.NewWriter(file)
	defer w.Flush()
	w.WriteString(`{"type":"FeatureCollection","features":[`)
	for unit := range side * side {
		if unit > 0 {
			w.WriteByte(',')
		}
		fmt.Fprintf(w, "\n"+`{"type":"Feature","properties":{"GEOID":"%09d","POP":%d},`, unit, unit%977)
		w.WriteString(`"geometry":{"type":"Polygon","coordinates":[[`)
		x, y := steps*(unit%side), steps*(unit/side)
		for i := range 4*steps + 1 {
			if i > 0 {
				w.WriteByte(',')
			}
			wave := 0.3 * math.Sin(float64(7*x+13*y))
			fmt.Fprintf(w, "[%.7f,%.7f]", -95+(float64(x)+wave)/1e3, 40+(float64(y)+wave)/1e3)
			x += []int{1, 0, -1, 0, 0}[i/steps]
			y += []int{0, 1, 0, -1, 0}[i/steps]
		}
		w.WriteString("]]}}")
	}
	w.WriteString("]}\n")
	return path
}

// pysal times itself, so that Python's start-up and imports are left out.
const pysal = `
import sys, time, geopandas, libpysal
began = time.perf_counter()
libpysal.weights.Rook.from_dataframe(geopandas.read_file(sys.argv[1]))
print(time.perf_counter() - began)`

// BenchmarkLoad goes from file to borders, beside geopandas with libpysal where
// Debian's are installed. $DISTRICTS_MAPS may list more files, as $PATH does.
func BenchmarkLoad(b *testing.B) {
	for _, name := range append([]string{"20000", "200000"}, filepath.SplitList(os.Getenv("DISTRICTS_MAPS"))...) {
		b.Run(filepath.Base(name), func(b *testing.B) {
			path := name
			if polygons, err := strconv.Atoi(name); err == nil {
				path = writeWavyMap(b, polygons)
			}
			for b.Loop() {
				if _, err := maps.Load(path, maps.Options{}); err != nil {
					b.Fatal(err)
				}
			}
			info, _ := os.Stat(path)
			b.ReportMetric(float64(info.Size())/1e6, "file-MB")
			// Importing libpysal looks for data sets online, so it gets no network.
			output, _ := exec.Command("unshare", "-rn", "/usr/bin/python3", "-c", pysal, path).Output()
			if words := strings.Fields(string(output)); len(words) > 0 {
				seconds, _ := strconv.ParseFloat(words[len(words)-1], 64)
				b.ReportMetric(seconds, "libpysal-s")
			}
			b.ReportMetric(peakMegabytes(b, path), "peak-MB")
		})
	}
}

// peakMegabytes is that of a whole `convert`, or 0 without GNU time.
func peakMegabytes(b *testing.B, input ...string) float64 {
	dir := b.TempDir()
	if output, err := exec.Command("go", "build", "-o", dir, "districts/cmd/districts").CombinedOutput(); err != nil {
		b.Fatalf("%v: %s", err, output)
	}
	convert := append([]string{dir + "/districts", "convert", "-o", dir + "/m.edges"}, input...)
	exec.Command("/usr/bin/time", append([]string{"-f", "%M", "-o", dir + "/peak"}, convert...)...).Run()
	text, _ := os.ReadFile(dir + "/peak")
	kilobytes, _ := strconv.ParseFloat(strings.TrimSpace(string(text)), 64)
	return kilobytes * 1024 / 1e6
}
