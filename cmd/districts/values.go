package main

import (
	"fmt"
	"strconv"
	"strings"
	"time"

	"districts/internal/setting"
)

// A duration is a flag such as 10s or 2m. A bare number is seconds.
type duration struct{ time.Duration }

func (d *duration) Type() string { return "duration" }

func (d *duration) Set(text string) (err error) {
	d.Duration, err = setting.ParseTime(text)
	return err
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
	value, err := setting.ParseShare(text)
	s.value = &value
	return err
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

func (r *sizeRange) Set(text string) (err error) {
	r.least, r.most, err = setting.ParseSizes(text)
	return err
}

// An amount is a flag that holds a number of 0 or more.
type amount struct{ value *float64 }

func (a *amount) Type() string   { return "amount" }
func (a *amount) String() string { return "" }

func (a *amount) Set(text string) error {
	value, err := setting.ParseAmount(text)
	a.value = &value
	return err
}
