package main

import (
	"errors"
	"time"
)

// A duration is a flag such as 10s or 2m. A bare number is seconds.
type duration struct{ time.Duration }

func (d *duration) Type() string { return "duration" }

func (d *duration) Set(text string) (err error) {
	if d.Duration, err = time.ParseDuration(text); err != nil {
		d.Duration, err = time.ParseDuration(text + "s")
	}
	if err != nil || d.Duration <= 0 {
		return errors.New("give a time above zero, such as 30s or 5m")
	}
	return nil
}
