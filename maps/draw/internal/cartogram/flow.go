package cartogram

import (
	"math"
	"sync"

	"github.com/paulmach/orb"
)

// As a density fades evenly into its mean, mass moves with a flux that never changes: the slope
// of a potential, whose curvature is the density less the mean. In a series of cosines that is one
// division for each term. A point's speed is the flux over the density where and when it is.

const (
	// blur is in cells. It smooths the density's steps, which would tear the mesh, and hides what is smaller.
	blur = 0.8
	// moments are the steps of time in a round. More follow the flow more truly.
	moments = 12
)

// A field has a vector at the middle of each cell, row after row.
type field []orb.Point

// at returns the vector at any point, from the four cells around it.
func (f field) at(p orb.Point) orb.Point {
	x, y := min(max(p[0]-0.5, 0), side-1), min(max(p[1]-0.5, 0), side-1)
	column, row := min(int(x), side-2), min(int(y), side-2)
	first := row*side + column
	below := between(f[first], f[first+1], x-float64(column))
	above := between(f[first+side], f[first+side+1], x-float64(column))
	return between(below, above, y-float64(row))
}

// flow returns where the middle of each cell ends up when a density is evened out.
func flow(density []float64) field {
	smooth, flux, mean := solve(density)
	places := make(field, side*side)
	for i := range places {
		places[i] = orb.Point{float64(i%side) + 0.5, float64(i/side) + 0.5}
	}
	speed := make(field, side*side)
	for moment := range moments {
		time := (float64(moment) + 0.5) / moments
		for i := range speed {
			now := max((1-time)*smooth[i]+time*mean, 1.0/mostChange)
			speed[i] = orb.Point{flux[i][0] / now / moments, flux[i][1] / now / moments}
		}
		for i, p := range places {
			step := speed.at(p)
			places[i] = orb.Point{p[0] + step[0], p[1] + step[1]}
		}
	}
	return places
}

// solve returns the density blurred, the flux, and the mean density.
func solve(density []float64) (smooth []float64, flux field, mean float64) {
	w := waves()
	terms := transform(density, w.toTerms, w.toTerms)
	mean = terms[0]
	alongX, alongY := make([]float64, side*side), make([]float64, side*side)
	for i := 1; i < len(terms); i++ {
		x, y := math.Pi*float64(i%side)/side, math.Pi*float64(i/side)/side // the term's frequencies
		terms[i] *= math.Exp(-blur * blur * (x*x + y*y) / 2)
		alongX[i] = terms[i] * x / (x*x + y*y)
		alongY[i] = terms[i] * y / (x*x + y*y)
	}
	alongX = transform(alongX, w.sines, w.cosines)
	alongY = transform(alongY, w.cosines, w.sines)
	flux = make(field, side*side)
	for i := range flux {
		flux[i] = orb.Point{alongX[i], alongY[i]}
	}
	return transform(terms, w.cosines, w.cosines), flux, mean
}

// A basis takes a row of values to its terms in cosines, and terms back to values in cosines or sines.
type basis struct{ toTerms, cosines, sines []float64 }

var waves = sync.OnceValue(func() basis {
	b := basis{make([]float64, side*side), make([]float64, side*side), make([]float64, side*side)}
	for cell := range side {
		for term := range side {
			sin, cos := math.Sincos(math.Pi * float64(term) * (float64(cell) + 0.5) / side)
			b.sines[cell*side+term] = sin
			b.cosines[cell*side+term] = cos
			b.toTerms[term*side+cell] = cos * float64(min(term+1, 2)) / side
		}
	}
	return b
})

// transform applies one matrix along the rows, and another along the columns.
func transform(values, alongRows, alongColumns []float64) []float64 {
	return applyAndTurn(applyAndTurn(values, alongRows), alongColumns)
}

// applyAndTurn multiplies each row by a matrix, and writes it as a column.
func applyAndTurn(values, matrix []float64) []float64 {
	turned := make([]float64, side*side)
	for row := range side {
		in := values[row*side:][:side]
		for out := range side {
			sum := 0.0
			for i, weight := range matrix[out*side:][:side] {
				sum += weight * in[i]
			}
			turned[out*side+row] = sum
		}
	}
	return turned
}
