package main

import (
	"bytes"
	"errors"
	"slices"
	"strconv"

	"districts/internal/advice"
	"districts/solvers"
)

// A solution's JSON is a solveHead, the districts and a solveTail, in one object.
type solveHead struct {
	Units   int `json:"units"`
	Borders int `json:"borders"`
	formReport
	Verdict solvers.Verdict `json:"verdict"`
}

type solveTail struct {
	Leftover      []string         `json:"leftover"`
	Unkept        []string         `json:"unkept,omitempty"`
	Bound         int              `json:"bound"`
	Optimal       bool             `json:"optimal"`
	LeastLeftover int              `json:"least_leftover"`
	Solvers       []string         `json:"solvers"`
	Reason        *reasonReport    `json:"reason,omitempty"`
	Objective     *objectiveReport `json:"objective,omitempty"`
	Outside       *outsideReport   `json:"outside,omitempty"`
}

type reasonReport struct {
	Text     string        `json:"text"`
	Units    []string      `json:"units"`
	Cause    solvers.Cause `json:"cause"`
	Minimal  bool          `json:"minimal"`
	Remedies []string      `json:"remedies"`
}

func (s solution) printJSON(c *console) error {
	tail := solveTail{
		Leftover:      s.IDs(s.Plan.Leftover(s.Graph())),
		Unkept:        s.IDs(s.unkept()),
		Bound:         s.Bound,
		LeastLeftover: s.LeastLeftover,
		Optimal:       s.Optimal(),
		Solvers:       listed(s.Solvers),
		Objective:     s.objective,
		Outside:       s.outside,
	}
	if r := s.Reason; r != nil {
		tail.Reason = &reasonReport{s.Explain(r, s.size), s.IDs(r.Units), r.Cause, r.Minimal, advice.Flags(s.Map, s.Reason, s.waysOut)}
	}
	opening, headErr := marshal(solveHead{s.Graph().Live(), s.BorderCount(), formOf(s.Map), s.Verdict})
	closing, tailErr := marshal(tail)
	if err := errors.Join(headErr, tailErr); err != nil {
		return err
	}
	c.out.Write(append(bytes.TrimSuffix(opening, []byte("}")), `,"districts":[`...))
	s.streamDistricts(c)
	c.out.Write(slices.Concat([]byte("],"), bytes.TrimPrefix(closing, []byte("{")), []byte("\n")))
	return nil
}

// streamDistricts spares a large plan a second copy, and a tenth of its run.
func (s solution) streamDistricts(c *console) {
	var members []int
	absorbed := s.absorbed()
	for number, star := range s.Plan.Districts() {
		text := c.out.AvailableBuffer()
		if number > 1 {
			text = append(text, ',')
		}
		members = append(append(members[:0], star.Center), star.Leaves...)
		slices.Sort(members)
		text = append(text, `{"id":`...)
		if s.numbering == nil {
			text = strconv.AppendInt(text, int64(number), 10)
		} else {
			text = append(text, s.numbering.JSON(star.Center)...)
		}
		text = s.appendID(append(text, `,"center":`...), star.Center)
		text = s.appendIDs(append(text, `,"units":`...), members)
		if guests := absorbed[star]; guests != nil {
			text = s.appendIDs(append(text, `,"absorbed":`...), guests)
		}
		c.out.Write(append(text, '}'))
	}
}

func (s solution) appendIDs(text []byte, units []int) []byte {
	separator := byte('[')
	for _, unit := range units {
		text = s.appendID(append(text, separator), unit)
		separator = ','
	}
	return append(text, ']')
}

func (s solution) appendID(text []byte, unit int) []byte {
	start := len(text)
	text = s.AppendID(append(text, '"'), unit)
	for _, c := range text[start+1:] {
		if c < ' ' || c > '~' || c == '"' || c == '\\' {
			quoted, _ := marshal(s.ID(unit)) // text always encodes
			return append(text[:start], quoted...)
		}
	}
	return append(text, '"')
}
