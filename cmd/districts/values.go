package main

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"
)

// A duration is a flag such as 10s or 2m. A bare number is seconds.
type duration struct{ time.Duration }

func (d *duration) Type() string { return "duration" }

func (d *duration) Set(text string) (err error) {
	d.Duration, err = time.ParseDuration(text)
	if err != nil {
		d.Duration, err = time.ParseDuration(text + "s")
	}
	if err != nil || d.Duration <= 0 {
		return errors.New("give a time above zero, such as 30s or 5m")
	}
	return nil
}

// repeated is a flag that may be given many times.
type repeated []string

func (r *repeated) Type() string   { return "stringArray" }
func (r *repeated) String() string { return strings.Join(*r, " ") }

func (r *repeated) Set(text string) error {
	*r = append(*r, text)
	return nil
}

// A share is a flag such as 5% or 0.05.
type share struct{ value *float64 }

func (s *share) Type() string   { return "share" }
func (s *share) String() string { return "" }

func (s *share) Set(text string) error {
	number, isPercent := strings.CutSuffix(text, "%")
	value, err := strconv.ParseFloat(strings.TrimSpace(number), 64)
	if err != nil || !(value >= 0 && value < 1e9) || !isPercent && value >= 1 {
		return errors.New("give a share such as 5% or 0.05")
	}
	if isPercent {
		value /= 100
	}
	s.value = &value
	return nil
}

// A sizeRange is a flag such as 3 or 3-4.
type sizeRange struct{ least, most int }

func (r *sizeRange) Type() string { return "size" }

func (r *sizeRange) String() string {
	if r.least == r.most {
		return strconv.Itoa(r.least)
	}
	return fmt.Sprintf("%d-%d", r.least, r.most)
}

func (r *sizeRange) Set(text string) error {
	if size, err := strconv.ParseInt(text, 0, 0); err == nil { // one below 1 is refused with the whole question
		*r = sizeRange{int(size), int(size)}
		return nil
	}
	from, to, _ := strings.Cut(strings.ReplaceAll(text, "–", "-"), "-")
	least, leastErr := strconv.Atoi(strings.TrimSpace(from))
	most, mostErr := strconv.Atoi(strings.TrimSpace(to))
	if leastErr != nil || mostErr != nil {
		return errors.New("give a number of units such as 3, or a range such as 3-4")
	}
	if most < least {
		return fmt.Errorf("the range runs backwards; give the least size first, as in %d-%d", most, least)
	}
	*r = sizeRange{least, most}
	return nil
}

// An amount is a flag that holds a number of 0 or more.
type amount struct{ value *float64 }

func (a *amount) Type() string   { return "amount" }
func (a *amount) String() string { return "" }

func (a *amount) Set(text string) error {
	value, err := strconv.ParseFloat(text, 64)
	if err != nil || !(value >= 0 && value < math.Inf(1)) {
		return errors.New("give a number of 0 or more, with no thousands mark, such as 5000")
	}
	a.value = &value
	return nil
}
