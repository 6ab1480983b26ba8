package words

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// Grouped puts commas between the thousands of a whole number.
func Grouped(digits string) string {
	for at := len(digits) - 3; at > 0 && digits[at-1] != '-' && digits[at-1] != '+'; at -= 3 {
		digits = digits[:at] + "," + digits[at:]
	}
	return digits
}

// Number writes an amount, such as a population, with its thousands and at most two decimals.
func Number(x float64) string {
	whole, fraction, _ := strings.Cut(strconv.FormatFloat(x, 'f', 2, 64), ".")
	if whole == "-0" && fraction == "00" {
		return "0"
	}
	return strings.TrimSuffix(Grouped(whole)+"."+strings.TrimRight(fraction, "0"), ".")
}

// Percent writes a share to three figures, and never rounds a part to none or all.
func Percent(share float64) string {
	text := strconv.FormatFloat(100*share, 'g', 3, 64)
	switch {
	case text == "100" && share < 1:
		return ">99.9%"
	case share > 0 && share < 1e-5:
		return "<0.001%"
	case math.Abs(share) >= 9.995:
		return Number(math.Round(100*share)) + "%"
	}
	return text + "%"
}

// Tenths writes a share to a tenth of a point.
func Tenths(share float64) string { return fmt.Sprintf("%.1f%%", 100*share) }

// List reads "a, b and c".
func List(names []string) string {
	last := len(names) - 1
	if last < 1 {
		return strings.Join(names, "")
	}
	return strings.Join(names[:last], ", ") + " and " + names[last]
}
