package editor

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"districts/maps"
	"districts/tui/internal/dialog"
)

// A form is the part of a question that says what a district is, and how many there are.
type form struct {
	least, most int
	connected   bool
	districts   int // 0 for any number
}

func formOf(q maps.Question) form { return form{q.Size, q.Most(), q.Connected, q.Districts} }

// on returns a question with this form, and its other rules as they were.
func (f form) on(q maps.Question) maps.Question {
	q.Size = f.least
	q.MaxSize = f.most
	if f.most == f.least {
		q.MaxSize = 0
	}
	q.Connected = f.connected
	q.Districts = f.districts
	return q
}

// sizes returns the sizes as they are typed.
func (f form) sizes() string {
	switch f.most {
	case f.least:
		return strconv.Itoa(f.least)
	case maps.AnySize:
		return fmt.Sprintf("%d-", f.least)
	}
	return fmt.Sprintf("%d-%d", f.least, f.most)
}

// String returns the form as it is typed.
func (f form) String() string {
	text := f.sizes() + " " + f.on(maps.Question{}).Shape()
	if f.districts > 0 {
		text += fmt.Sprint(" k=", f.districts)
	}
	return text
}

const formHint = "such as 3, 2-4, 6-8 connected, or connected k=4 for four of any size"

// formWord matches the first word of a form: a number of districts, sizes, or what may be a shape.
var formWord = regexp.MustCompile(`^(?:-?k[ =]*(\d{1,9})|(\d{1,9}(?: *- *\d{0,9})?)|([a-z]+))(?:[ ,]+|$)`)

// parse reads a form. Sizes and a shape that are not typed stay as they are, except
// that a number of connected districts may have any size, as on the command line.
func (f form) parse(text string) (form, error) {
	f.districts = 0
	hasSizes := false
	text = strings.ReplaceAll(strings.TrimSpace(text), "–", "-")
	for rest := strings.ToLower(text); rest != ""; {
		word := formWord.FindStringSubmatch(rest)
		if word == nil {
			return f, fmt.Errorf("cannot read %q; type a form %s", rest, formHint)
		}
		rest = rest[len(word[0]):]
		number, shape := word[1], word[3]
		switch {
		case number != "":
			f.districts = digits(number)
			if f.districts == 0 {
				return f, errors.New("a plan cannot have 0 districts; leave out k for any number")
			}
		case shape == "":
			if hasSizes {
				return f, fmt.Errorf("%q gives the size twice; type a form %s", text, formHint)
			}
			hasSizes = true
			f.least, f.most = readSizes(word[2])
			if f.most < f.least {
				return f, fmt.Errorf("the range %d-%d runs backwards; give the least size first", f.least, f.most)
			}
		case strings.HasPrefix("connected", shape) || strings.HasPrefix("stars", shape):
			f.connected = shape[0] == 'c'
		default:
			return f, fmt.Errorf("there is no shape %q; the shapes are star and connected", shape)
		}
	}
	if !hasSizes && f.connected && f.districts > 0 {
		f.least = 1
		f.most = maps.AnySize
	}
	return f, nil
}

// readSizes reads "3", "2-4", or "2-" for no most.
func readSizes(text string) (least, most int) {
	from, to, isRange := strings.Cut(text, "-")
	switch {
	case !isRange:
		return digits(from), digits(from)
	case strings.TrimSpace(to) == "":
		return digits(from), maps.AnySize
	}
	return digits(from), digits(to)
}

// digits reads a number that formWord has matched, and so cannot fail.
func digits(text string) int {
	number, _ := strconv.Atoi(strings.TrimSpace(text))
	return number
}

func (e *Editor) askForm() tea.Cmd {
	now := formOf(e.Question())
	accept := func(text string) tea.Cmd {
		typed, err := now.parse(text)
		if err != nil {
			return e.fail(err.Error(), e.askForm)
		}
		return e.useForm(typed)
	}
	preview := func(text string) string {
		typed, err := now.parse(text)
		if err != nil {
			return ""
		}
		return typed.on(e.Question()).Kind()
	}
	return e.ask(&dialog.Picker{
		Title:      "Sizes, shape and number of districts",
		Hint:       formHint,
		Suggestion: now.String(),
		Preview:    preview,
		Accept:     accept,
	})
}

// resize shifts both ends of the sizes by one. An open end stays open.
func (e *Editor) resize(pressed string) tea.Cmd {
	step := -1
	if pressed == "+" || pressed == "=" {
		step = 1
	}
	f := formOf(e.Question())
	f.least += step
	if f.most < maps.AnySize {
		f.most += step
	}
	if f.least < 1 {
		return e.say("a district has at least one unit")
	}
	return e.useForm(f)
}

func (e *Editor) useForm(f form) tea.Cmd {
	if f == formOf(e.Question()) {
		return nil
	}
	free := e.undrawn()
	m, err := free.Ask(f.on(free.Question()))
	if err != nil {
		return e.refuseSetting(err, dialog.Nothing)
	}
	e.tellReleased(len(e.locks()))
	e.options.Seed++
	return e.changeRules(m, func() {})
}
