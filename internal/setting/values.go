package setting

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"
)

// ParseTime reads 10s or 2m. A bare number is seconds.
func ParseTime(text string) (time.Duration, error) {
	text = strings.ReplaceAll(text, " ", "")
	limit, err := time.ParseDuration(text)
	if err != nil {
		limit, err = time.ParseDuration(text + "s")
	}
	if err != nil || limit <= 0 {
		return 0, errors.New("give a time above zero, such as 30s or 5m")
	}
	return limit, nil
}

// ParseSizes reads 3 or 3-4. A size below 1 is left to be refused with the whole question.
func ParseSizes(text string) (least, most int, err error) {
	if size, err := strconv.ParseInt(text, 0, 0); err == nil {
		return int(size), int(size), nil
	}
	from, to, _ := strings.Cut(strings.ReplaceAll(text, "–", "-"), "-")
	least, leastErr := strconv.Atoi(strings.TrimSpace(from))
	most, mostErr := strconv.Atoi(strings.TrimSpace(to))
	if leastErr != nil || mostErr != nil {
		return 0, 0, errors.New("give a number of units such as 3, or a range such as 3-4")
	}
	if most < least {
		return 0, 0, fmt.Errorf("the range runs backwards; give the least size first, as in %d-%d", most, least)
	}
	return least, most, nil
}

// ParseShare reads 5% or 0.05.
func ParseShare(text string) (float64, error) {
	number, isPercent := strings.CutSuffix(text, "%")
	value, err := strconv.ParseFloat(strings.TrimSpace(number), 64)
	if err != nil || !(value >= 0 && value < 1e9) || !isPercent && value >= 1 {
		return 0, errors.New("give a share such as 5% or 0.05")
	}
	if isPercent {
		value /= 100
	}
	return value, nil
}

// ParseAmount reads a number of 0 or more.
func ParseAmount(text string) (float64, error) {
	value, err := strconv.ParseFloat(text, 64)
	if err != nil || !(value >= 0 && value < math.Inf(1)) {
		return 0, errors.New("give a number of 0 or more, with no thousands mark, such as 5000")
	}
	return value, nil
}
