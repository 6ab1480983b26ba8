package report

import (
	"bufio"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"districts/internal/score"
	"districts/maps"
	"districts/maps/draw"
)

// A scored plan is a card, as a page shows it.
type scored struct {
	*score.Card
	Table []score.Column
	Rows  []districtRow
	// Views are the whole plan, and its details.
	Views []draw.ShadedMap
}

type districtRow struct {
	// Mark stands for the district on a map: its label, or a number if any label is too long for that.
	Mark string
	// Below has the label that the mark stands for, and the units of a small district.
	Below string
}

// longestMark is in letters. Longer ones would hide the map.
const longestMark = 4

func newScored(card *score.Card, scene *draw.Scene) *scored {
	s := &scored{Card: card, Table: card.Shown()}
	isLong := func(group maps.Group) bool { return utf8.RuneCountInString(group.Label) > longestMark }
	needsNumbers := slices.ContainsFunc(card.Plan.Groups, isLong)
	picture := card.Picture(scene)
	for at, group := range card.Plan.Groups {
		row := districtRow{group.Label, card.Members(at)}
		if needsNumbers {
			row = districtRow{strconv.Itoa(at + 1), strings.TrimSuffix(group.Label+": "+row.Below, ": ")}
		}
		picture.Areas[at].Label = row.Mark
		s.Rows = append(s.Rows, row)
	}
	s.Views = picture.Views()
	return s
}

// shaded returns the whole plan and its first details, by a column that it has.
func (s *scored) shaded(key string, most int) (views []draw.ShadedMap) {
	for _, view := range s.Views[:min(len(s.Views), most)] {
		view, _ = s.Shaded(view, key)
		views = append(views, view)
	}
	return views
}

// mostShadings keeps the page small where there are many elections.
const mostShadings = 6

// Shadings returns views by deviation, and by each share.
func (s *scored) Shadings() (all [][]draw.ShadedMap) {
	for _, column := range s.Table {
		isKnown := slices.ContainsFunc(column.Values, func(value float64) bool { return !math.IsNaN(value) })
		if isKnown && len(all) < mostShadings && (column.Key == "deviation" || strings.HasPrefix(column.Key, "share:")) {
			all = append(all, s.shaded(column.Key, 2))
		}
	}
	return all
}

// ChangeViews returns the maps of what moved.
func (s *scored) ChangeViews() (views []draw.ShadedMap) {
	for _, view := range s.Views {
		views = append(views, s.Changes(view))
	}
	return views
}

// mostProblems is how many faults of a plan are listed.
const mostProblems = 20

// Faults says what is wrong with the plan.
func (s *scored) Faults() (texts []string) {
	for _, problem := range s.Problems[:min(len(s.Problems), mostProblems)] {
		texts = append(texts, problem.Text)
	}
	if len(s.Problems) > mostProblems {
		texts = append(texts, fmt.Sprintf("and %d more", len(s.Problems)-mostProblems))
	}
	return texts
}

type totals struct {
	Cards  []*score.Card
	Totals []score.Total
}

func sideBySide(cards ...*score.Card) totals { return totals{cards, score.Totals(cards)} }

// WriteScore writes the page of some plans of one map.
func WriteScore(w *bufio.Writer, cards []*score.Card, origin Origin) error {
	var page struct {
		heading
		Plans  []*scored
		Totals totals
	}
	scene := draw.NewTrueScene(cards[0].Map)
	var plans []maps.Assignment
	for _, card := range cards {
		page.Plans = append(page.Plans, newScored(card, scene))
		plans = append(plans, card.Plan)
	}
	page.heading, page.Totals = newHeading("Districts", cards[0].Map, origin, plans...), sideBySide(cards...)
	return write(w, "score.html", page)
}
