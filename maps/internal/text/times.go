package text

import (
	"fmt"
	"slices"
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

// Moments reads a column of numbers, of clock times or of dates, as its first value is.
func Moments(values []string, mark Mark) ([]float64, Scale, *ValueError) {
	if _, ok := clockTime(values[0]); ok {
		moments, fault := each(values, "a clock time, as the first start is", clockTime)
		return moments, Clock, fault
	}
	if _, dayFirst := date(values[0], dayFirstLayouts); dayFirst {
		return dates(values)
	} else if _, monthFirst := date(values[0], monthFirstLayouts); monthFirst {
		return dates(values)
	}
	moments, fault := Numbers(values, mark)
	if fault != nil && fault.Index == 0 && strings.HasSuffix(fault.Cause, "a number") {
		fault.Cause += ", a clock time such as 9:30, or a date such as 2025-01-31"
	}
	return moments, Plain, fault
}

func each(values []string, what string, read func(string) (float64, bool)) ([]float64, *ValueError) {
	moments := make([]float64, len(values))
	for i, value := range values {
		var ok bool
		if moments[i], ok = read(value); !ok {
			return nil, &ValueError{i, fmt.Sprintf("%q is not %s", value, what)}
		}
	}
	return moments, nil
}

var clockPattern = pattern(`(?i)^(\d{1,2})(?:[:h]([0-5]\d)(?::([0-5]\d(?:\.\d+)?))?)?[\s\p{Zs}]*(?:([ap])\.?m\.?)?$`)

// clockTime allows hours up to 47, as timetables do for the small hours of the next day.
func clockTime(value string) (seconds float64, ok bool) {
	match := clockPattern().FindStringSubmatch(value)
	if match == nil || match[2] == "" && match[4] == "" {
		return 0, false
	}
	var parts [3]float64
	for i := range parts {
		fmt.Sscan(strings.TrimLeft(match[i+1], "0"), &parts[i]) // nothing there is zero
	}
	if half := strings.ToLower(match[4]); half != "" {
		if parts[0] > 12 {
			return 0, false
		} else if parts[0] == 12 {
			parts[0] = 0
		}
		if half == "p" {
			parts[0] += 12
		}
	}
	return 3600*parts[0] + 60*parts[1] + parts[2], parts[0] < 48
}

var (
	plainLayouts = []string{
		"2006-1-2", "2006/1/2", "2006.1.2", "2.1.2006", "2.1.06", "2 Jan 2006", "2 January 2006", "2-Jan-2006", "2-Jan-06",
		"Jan 2, 2006", "January 2, 2006", "Jan 2 2006", "January 2 2006",
	}
	dayFirstLayouts   = append([]string{"2/1/2006", "2/1/06", "2-1-2006"}, plainLayouts...)
	monthFirstLayouts = append([]string{"1/2/2006", "1/2/06", "1-2-2006"}, plainLayouts...)
	dateAndTime       = pattern(`^(.*?\d)(?:[T ,]+(\d{1,2}:[\d:.]+\s*(?i:[ap]m)?) ?(Z|UTC|[-+]\d\d:?\d\d|[-+]\d\d)?)?$`)
)

func date(value string, layouts []string) (seconds float64, ok bool) {
	match := dateAndTime().FindStringSubmatch(value)
	if match == nil {
		return 0, false
	}
	if match[2] != "" {
		if seconds, ok = clockTime(strings.TrimSpace(match[2])); !ok {
			return 0, false
		}
	}
	if zone, err := time.Parse("-0700", (strings.ReplaceAll(match[3], ":", "") + "00000")[:5]); err == nil {
		_, offset := zone.Zone()
		seconds -= float64(offset)
	}
	for _, layout := range layouts {
		if day, err := time.Parse(layout, match[1]); err == nil {
			return float64(day.Unix()) + seconds, true
		}
	}
	return 0, false
}

// dates reads 01/02/2025 only if some other date shows which part is the month.
func dates(values []string) ([]float64, Scale, *ValueError) {
	const what = "a date, as the first start is"
	dayFirst, dayFault := each(values, what, func(value string) (float64, bool) { return date(value, dayFirstLayouts) })
	monthFirst, monthFault := each(values, what, func(value string) (float64, bool) { return date(value, monthFirstLayouts) })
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
	return nil, Date, &ValueError{at, fmt.Sprintf("%q could have the day or the month first; write dates as 2025-01-31", values[at])}
}

// Format writes a moment, as briefly as suits steps of the given length.
func (s Scale) Format(moment, step float64) string {
	const day = 24 * 3600
	at := time.Unix(int64(moment), 0).UTC()
	switch {
	case s == Clock:
		return fmt.Sprintf("%d:%02d", int(moment)/3600, at.Minute())
	case s == Date && step < day:
		return at.Format("2 Jan 15:04")
	case s == Date:
		return at.Format(time.DateOnly)
	}
	return fmt.Sprintf("%.10g", moment)
}
