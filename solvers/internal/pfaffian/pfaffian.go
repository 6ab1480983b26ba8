// Package pfaffian counts the perfect matchings of a planar graph, which are
// its partitions at size 2, in polynomial time (Kasteleyn 1961).
//
// Direct every edge, and put 1 in a matrix for an edge from row to column and
// -1 for one the other way. The matrix's Pfaffian has one term for each perfect
// matching, of 1 or -1. If each face but one has an odd number of edges that run
// clockwise, all terms have the same sign, so the Pfaffian is the count.
//
// The count has hundreds of digits. It is found modulo enough primes to pass a
// bound on it, and put together by the Chinese remainder theorem.
package pfaffian

import (
	"context"
	"math"
	"math/big"

	"districts/internal/parallel"
	"districts/solvers/graph"
	"districts/solvers/internal/planar"
	"districts/solvers/internal/work"
)

// Count returns the number of perfect matchings of a connected graph. It
// reports false if the graph is not planar, or if ctx ended.
func Count(ctx context.Context, g *graph.Graph) (count *big.Int, ok bool) {
	rotation, isPlanar := planar.Embed(g)
	if !isPlanar {
		return nil, false
	}
	runsForward := orient(g, rotation)
	primes := primesPast(countBits(g))
	residues := make([]uint64, len(primes))
	parallel.Each(len(primes), func(i int) {
		if ctx.Err() == nil {
			residues[i] = newMatrix(g, runsForward, newField(primes[i])).pfaffian(work.New(ctx))
		}
	})
	if ctx.Err() != nil {
		return nil, false
	}
	return magnitude(residues, primes), true
}

// countBits bounds the bits of the count. Its square is the determinant, which
// is at most the product of the rows' lengths (Hadamard).
func countBits(g *graph.Graph) int {
	bits := 0.0
	for v := range g.Len() {
		bits += math.Log2(float64(max(1, g.Degree(v)))) / 4
	}
	return int(bits) + 2 // one for rounding, one for the sign
}

// primesPast returns the largest primes that a field takes, until their product has more than so many bits.
func primesPast(bits int) (primes []uint64) {
	candidate := new(big.Int)
	for odd := uint64(1)<<primeBits - 1; len(primes)*(primeBits-1) <= bits; odd -= 2 {
		if candidate.SetUint64(odd).ProbablyPrime(0) { // which is certain below 2⁶⁴
			primes = append(primes, odd)
		}
	}
	return primes
}

// magnitude returns the size, without its sign, of the number nearest 0 that has these residues.
func magnitude(residues, primes []uint64) *big.Int {
	number := new(big.Int)
	modulus := big.NewInt(1)
	for i, p := range primes {
		// Add the multiple of the modulus so far that gives this residue too.
		prime := new(big.Int).SetUint64(p)
		step := new(big.Int).SetUint64(residues[i])
		step.Sub(step, number).Mod(step, prime)
		step.Mul(step, new(big.Int).ModInverse(modulus, prime)).Mod(step, prime)
		number.Add(number, step.Mul(step, modulus))
		modulus.Mul(modulus, prime)
	}
	if negated := new(big.Int).Sub(modulus, number); negated.Cmp(number) < 0 {
		return negated
	}
	return number
}
