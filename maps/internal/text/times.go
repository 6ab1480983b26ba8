package text

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"
)

// A Scale says what a moment's number counts.
type Scale string

// The scales.
const (
	Plain Scale = "number"
	Clock Scale = "clock" // seconds from midnight
	Date  Scale = "date"  // seconds from 1970, UTC
)

// Lengths of time, in seconds.
const (
	minute = 60
	hour   = 60 * minute
	day    = 24 * hour
)

// Moments reads a column of numbers, of clock times or of dates, as its first value is.
func Moments(values []string, mark Mark) ([]float64, Scale, *ValueError) {
	if _, ok := clockTime(values[0]); ok {
		moments, fault := each(values, "a clock time, as the first start is", clockTime)
		return moments, Clock, fault
	}
	_, dayFirst := date(values[0], dayFirstLayouts)
	_, monthFirst := date(values[0], monthFirstLayouts)
	if dayFirst || monthFirst {
		return dates(values)
	}
	moments, fault := Numbers(values, mark)
	if fault != nil && fault.Index == 0 && strings.HasSuffix(fault.Error(), "a number") {
		fault.Cause = fmt.Errorf("%w, a clock time such as 9:30, or a date such as 2025-01-31", fault.Cause)
	}
	return moments, Plain, fault
}

func each(values []string, what string, read func(string) (float64, bool)) ([]float64, *ValueError) {
	moments := make([]float64, len(values))
	for i, value := range values {
		moment, ok := read(value)
		if !ok {
			return nil, &ValueError{i, fmt.Errorf("%q is not %s", value, what)}
		}
		moments[i] = moment
	}
	return moments, nil
}

// clockPattern captures hours, minutes, seconds, and the a or p of a half day.
var clockPattern = pattern(`(?i)^(\d{1,2})(?:[:h]([0-5]\d)(?::([0-5]\d(?:\.\d+)?))?)?[\s\p{Zs}]*(?:([ap])\.?m\.?)?$`)

// clockTime allows hours up to 47, as timetables do for the small hours of the next day.
func clockTime(value string) (seconds float64, ok bool) {
	match := clockPattern().FindStringSubmatch(value)
	if match == nil {
		return 0, false
	}
	half := strings.ToLower(match[4])
	if match[2] == "" && half == "" {
		return 0, false // a bare number
	}
	hours := clockPart(match[1])
	if half != "" {
		if hours > 12 {
			return 0, false
		}
		if hours == 12 {
			hours = 0
		}
		if half == "p" {
			hours += 12
		}
	}
	return hour*hours + minute*clockPart(match[2]) + clockPart(match[3]), hours < 48
}

// clockPart reads digits that clockPattern has checked. None are zero.
func clockPart(digits string) float64 {
	part, _ := strconv.ParseFloat(digits, 64)
	return part
}

var (
	plainLayouts = []string{
		"2006-1-2", "2006/1/2", "2006.1.2", "2.1.2006", "2.1.06",
		"2 Jan 2006", "2 January 2006", "2-Jan-2006", "2-Jan-06",
		"Jan 2, 2006", "January 2, 2006", "Jan 2 2006", "January 2 2006",
	}
	dayFirstLayouts   = append([]string{"2/1/2006", "2/1/06", "2-1-2006"}, plainLayouts...)
	monthFirstLayouts = append([]string{"1/2/2006", "1/2/06", "1-2-2006"}, plainLayouts...)
)

// dateAndTime captures a date, a clock time and a zone.
var dateAndTime = pattern(`^(.*?\d)` +
	`(?:[T ,]+(\d{1,2}:[\d:.]+\s*(?i:[ap]m)?)` +
	` ?(Z|UTC|[-+]\d\d:?\d\d|[-+]\d\d)?)?$`)

func date(value string, layouts []string) (seconds float64, ok bool) {
	match := dateAndTime().FindStringSubmatch(value)
	if match == nil {
		return 0, false
	}
	if clock := match[2]; clock != "" {
		seconds, ok = clockTime(strings.TrimSpace(clock))
		if !ok {
			return 0, false
		}
	}
	seconds -= zoneOffset(match[3])
	for _, layout := range layouts {
		if midnight, err := time.Parse(layout, match[1]); err == nil {
			return float64(midnight.Unix()) + seconds, true
		}
	}
	return 0, false
}

// zoneOffset returns the seconds by which +01, +0100 or +01:00 is ahead of UTC, and 0 for anything else.
func zoneOffset(zone string) float64 {
	const layout = "-0700"
	padded := strings.ReplaceAll(zone, ":", "") + "00000"
	at, err := time.Parse(layout, padded[:len(layout)])
	if err != nil {
		return 0
	}
	_, offset := at.Zone()
	return float64(offset)
}

// dates reads 01/02/2025 only if some other date shows which part is the month.
func dates(values []string) ([]float64, Scale, *ValueError) {
	read := func(layouts []string) ([]float64, *ValueError) {
		return each(values, "a date, as the first start is", func(value string) (float64, bool) {
			return date(value, layouts)
		})
	}
	dayFirst, dayFault := read(dayFirstLayouts)
	monthFirst, monthFault := read(monthFirstLayouts)
	// If both orders fail, the one that got further is taken to be meant.
	switch {
	case dayFault != nil && (monthFault == nil || monthFault.Index > dayFault.Index):
		return monthFirst, Date, monthFault
	case monthFault != nil || slices.Equal(dayFirst, monthFirst):
		return dayFirst, Date, dayFault
	}
	at := 0
	for dayFirst[at] == monthFirst[at] {
		at++
	}
	cause := fmt.Sprintf("%q could have the day or the month first; write dates as 2025-01-31", values[at])
	return nil, Date, &ValueError{at, errors.New(cause)}
}

// Format writes a moment, as briefly as suits steps of the given length.
func (s Scale) Format(moment, step float64) string {
	at := time.Unix(int64(moment), 0).UTC()
	switch {
	case s == Clock:
		return fmt.Sprintf("%d:%02d", int(moment)/hour, at.Minute())
	case s == Date && step < day:
		return at.Format("2 Jan 15:04")
	case s == Date:
		return at.Format(time.DateOnly)
	}
	return fmt.Sprintf("%.10g", moment)
}
