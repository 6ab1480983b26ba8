package text

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// A ValueError is a value of a column that could not be read.
type ValueError struct {
	Index int
	Cause string
}

func (e *ValueError) Error() string { return e.Cause }

var (
	tidyNumber = strings.NewReplacer(" ", "", "\u00a0", "", "\u202f", "", "\u2009", "", "'", "", "’", "", "−", "-")
	// A comma may be a decimal mark, or part thousands. Some values can be only one.
	pointStyle = pattern(`^[-+]?(\d*|[1-9]\d{0,2}(,\d\d)*(,\d{3})+)(\.\d*)?([eE][-+]?\d+)?$`)
	commaStyle = pattern(`^[-+]?(\d*|[1-9]\d{0,2}(\.\d{3})+)(,\d*)?([eE][-+]?\d+)?$`)
)

// Numbers reads a column written with decimal points or with decimal commas,
// and with or without thousands marks. The column as a whole settles which.
func Numbers(values []string) ([]float64, *ValueError) {
	tidy := make([]string, len(values))
	decimalComma, decimalPoint, doubtful := false, false, -1
	for i, value := range values {
		if tidy[i] = tidyNumber.Replace(value); !strings.ContainsAny(tidy[i], ".,") {
			continue
		}
		point, comma := pointStyle().MatchString(tidy[i]), commaStyle().MatchString(tidy[i])
		decimalPoint, decimalComma = decimalPoint || point && !comma, decimalComma || comma && !point
		if point && comma && doubtful < 0 && strings.Contains(value, ",") {
			doubtful = i
		}
	}
	if doubtful >= 0 && decimalPoint == decimalComma {
		return nil, &ValueError{doubtful, fmt.Sprintf("in %q the comma could mark decimals or thousands; write it with no thousands mark and a decimal point", values[doubtful])}
	}
	numbers := make([]float64, len(values))
	for i, value := range tidy {
		switch {
		case decimalComma && commaStyle().MatchString(value):
			value = strings.ReplaceAll(strings.ReplaceAll(value, ".", ""), ",", ".")
		case strings.Contains(value, ",") && pointStyle().MatchString(value):
			value = strings.ReplaceAll(value, ",", "")
		}
		x, err := strconv.ParseFloat(value, 64)
		if err != nil || math.IsNaN(x) || math.IsInf(x, 0) || strings.ContainsAny(value, "xX_") {
			return nil, &ValueError{i, fmt.Sprintf("%q is not a number", values[i])}
		}
		numbers[i] = x
	}
	return numbers, nil
}

// IsNumber reports whether a value reads as a number by itself.
func IsNumber(value string) bool {
	_, fault := Numbers([]string{value})
	return fault == nil
}
