package main

import (
	"errors"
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
