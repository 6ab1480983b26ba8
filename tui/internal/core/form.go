package core

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"districts/internal/setting"
	"districts/maps"
)

// A Form is the part of a question that says what a district is, and how many there are.
type Form struct {
	Least, Most int
	Connected   bool
	Districts   int // 0 for any number
}

// FormOf returns that of a question.
func FormOf(q maps.Question) Form { return Form{q.Size, q.Most(), q.Connected, q.Districts} }

// On returns a question with this form, and its other rules as they were.
func (f Form) On(q maps.Question) maps.Question {
	q.Size = f.Least
	q.MaxSize = f.Most
	if f.Most == f.Least {
		q.MaxSize = 0
	}
	q.Connected = f.Connected
	q.Districts = f.Districts
	return q
}

// sizes returns the sizes as they are typed.
func (f Form) sizes() string {
	switch f.Most {
	case f.Least:
		return strconv.Itoa(f.Least)
	case maps.AnySize:
		return fmt.Sprintf("%d-", f.Least)
	}
	return fmt.Sprintf("%d-%d", f.Least, f.Most)
}

// String returns the form as it is typed.
func (f Form) String() string {
	text := f.sizes() + " " + f.On(maps.Question{}).Shape()
	if f.Districts > 0 {
		text += fmt.Sprint(" k=", f.Districts)
	}
	return text
}

// FormHint shows how forms are typed.
const FormHint = "such as 3, 2-4, 6-8 connected, or connected k=4 for four of any size"

// formWord matches the first word of a form: a number of districts, sizes, or what may be a shape.
var formWord = regexp.MustCompile(`^(?:-?k[ =]*(\d{1,9})|(\d{1,9}(?: *- *\d{0,9})?)|([a-z]+))(?:[ ,]+|$)`)

// Parse reads a form. Sizes and a shape that are not typed stay as they are, except
// that a number of connected districts may have any size, as on the command line.
func (f Form) Parse(text string) (Form, error) {
	f.Districts = 0
	hasSizes := false
	text = strings.ReplaceAll(strings.TrimSpace(text), "–", "-")
	for rest := strings.ToLower(text); rest != ""; {
		word := formWord.FindStringSubmatch(rest)
		if word == nil {
			return f, fmt.Errorf("cannot read %q; type a form %s", rest, FormHint)
		}
		rest = rest[len(word[0]):]
		number, shape := word[1], word[3]
		switch {
		case number != "":
			f.Districts, _ = strconv.Atoi(number) // which has few enough digits
			if f.Districts == 0 {
				return f, errors.New("a plan cannot have 0 districts; leave out k for any number")
			}
		case shape == "":
			if hasSizes {
				return f, fmt.Errorf("%q gives the size twice; type a form %s", text, FormHint)
			}
			hasSizes = true
			sizes := strings.TrimSpace(word[2])
			if strings.HasSuffix(sizes, "-") {
				sizes += strconv.Itoa(maps.AnySize)
			}
			var err error
			if f.Least, f.Most, err = setting.ParseSizes(sizes); err != nil {
				return f, err
			}
		case strings.HasPrefix("connected", shape) || strings.HasPrefix("stars", shape):
			f.Connected = shape[0] == 'c'
		default:
			return f, fmt.Errorf("there is no shape %q; the shapes are star and connected", shape)
		}
	}
	if !hasSizes && f.Connected && f.Districts > 0 {
		f.Least = 1
		f.Most = maps.AnySize
	}
	return f, nil
}

// WithSize returns a map whose districts have one size. A size of 0, or the least of its range, keeps its own.
func WithSize(m *maps.Map, size int) (*maps.Map, error) {
	f := FormOf(m.Question())
	if size == 0 || size == f.Least {
		return m, nil
	}
	f.Least, f.Most = size, size
	return m.Ask(f.On(m.Question()))
}
