// Package setting names what a user can set, and reads the values that both front ends take.
//
// The library's errors and notes mention settings and not flags, so that each front end can say how to change one.
package setting

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"districts/internal/words"
)

// A Name is a setting, by its flag.
type Name string

// The settings that messages mention.
const (
	Adjacency     Name = "--adjacency"
	AtLeast       Name = "--at-least"
	AtMost        Name = "--at-most"
	Blocks        Name = "--blocks"
	Decimal       Name = "--decimal"
	Dissolve      Name = "--dissolve"
	Districts     Name = "-k"
	Exclude       Name = "--exclude"
	Grid          Name = "--grid"
	Group         Name = "--group"
	ID            Name = "--id"
	Join          Name = "--join"
	JoinOn        Name = "--join-on"
	Layer         Name = "--layer"
	MaxPopulation Name = "--max-population"
	MinPopulation Name = "--min-population"
	PlanField     Name = "--plan-field"
	Population    Name = "--population"
	Seats         Name = "--seats"
	Size          Name = "--size"
	Snap          Name = "--snap"
	Votes         Name = "--votes"
)

// A Mention is a setting in a message, with a value for it or the form that one takes.
type Mention struct {
	Name        Name
	Value, Form string
}

// To mentions the setting with a value.
func (n Name) To(value string) Mention { return Mention{Name: n, Value: value} }

// As mentions the setting with the form of its value, such as FIELD.
func (n Name) As(form string) Mention { return Mention{Name: n, Form: form} }

// A Wording is how a front end speaks of settings.
type Wording func(Mention) string

// Flags is the command line's wording, and that of errors that are printed as they are.
func Flags(m Mention) string {
	if m.Value != "" {
		return string(m.Name) + " " + words.Shell(m.Value)
	}
	return strings.TrimSpace(string(m.Name) + " " + m.Form)
}

// A Message is an error or a note that may mention settings.
type Message struct {
	format string
	args   []any
}

// Say is [fmt.Errorf], where an argument may also be a [Name] or a [Mention].
func Say(format string, args ...any) *Message { return &Message{format, args} }

func (m *Message) Error() string { return m.In(Flags) }

// Unwrap returns the errors among the arguments.
func (m *Message) Unwrap() (causes []error) {
	for _, arg := range m.args {
		if cause, isError := arg.(error); isError {
			causes = append(causes, cause)
		}
	}
	return causes
}

// In returns the message in a front end's words.
func (m *Message) In(wording Wording) string {
	args := slices.Clone(m.args)
	for i, arg := range args {
		switch arg := arg.(type) {
		case Name:
			args[i] = wording(Mention{Name: arg})
		case Mention:
			args[i] = wording(arg)
		case error:
			args[i] = wording.Of(arg)
		}
	}
	return fmt.Sprintf(m.format, args...)
}

// Of returns any error's text, with the message inside it, if there is one, in these words.
func (w Wording) Of(err error) string {
	message, ok := errors.AsType[*Message](err)
	if !ok {
		return err.Error()
	}
	return strings.Replace(err.Error(), message.Error(), message.In(w), 1)
}

// Notes are what a user should know of how something was read.
type Notes []*Message

// Add appends a note, as [Say] makes one.
func (n *Notes) Add(format string, args ...any) { *n = append(slices.Clip(*n), Say(format, args...)) }

// In returns the notes in a front end's words.
func (n Notes) In(wording Wording) (texts []string) {
	for _, note := range n {
		texts = append(texts, note.In(wording))
	}
	return texts
}
