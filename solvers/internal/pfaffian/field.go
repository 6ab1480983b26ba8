package pfaffian

import "math/bits"

// primeBits leaves room in 64 bits for the sum of two numbers.
const primeBits = 62

// A field is arithmetic modulo a prime. Numbers are held times 2⁶⁴, which is
// Montgomery's form: a product is then reduced by multiplying, with no division.
type field struct {
	prime   uint64
	inverse uint64 // of the prime, modulo 2⁶⁴
	one     uint64
}

func newField(prime uint64) field {
	inverse := prime // right in its lowest 3 bits; each of Newton's steps doubles that
	for range 5 {
		inverse *= 2 - prime*inverse
	}
	return field{prime: prime, inverse: inverse, one: -prime % prime}
}

func (f field) add(a, b uint64) uint64 { return min(a+b, a+b-f.prime) } // the wrong one wraps round

func (f field) negate(a uint64) uint64 { return f.add(f.prime-a, 0) }

func (f field) multiply(a, b uint64) uint64 {
	high, low := bits.Mul64(a, b)
	excess, _ := bits.Mul64(low*f.inverse, f.prime)
	return min(high-excess, high-excess+f.prime)
}

// invert raises a to the prime less 2 (Fermat).
func (f field) invert(a uint64) uint64 {
	result := f.one
	for power := f.prime - 2; power > 0; power >>= 1 {
		if power&1 == 1 {
			result = f.multiply(result, a)
		}
		a = f.multiply(a, a)
	}
	return result
}

// plain returns a number in its usual form.
func (f field) plain(a uint64) uint64 { return f.multiply(a, 1) }
