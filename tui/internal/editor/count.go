package editor

import (
	"cmp"
	"context"
	"errors"
	"runtime/debug"

	tea "github.com/charmbracelet/bubbletea"

	"districts/maps/draw"
	"districts/solvers"
)

// Counting follows every edit, so it is tried only where it is cheap. Higher
// limits would count more maps, and make each edit cost more.
const (
	countedUnits = 20_000
	countMemory  = 48 << 20
)

// count is the last step of a search: it says how many partitions there are, or why that is not known.
func (s *search) count(ctx context.Context) {
	if s.plans != "" {
		return
	}
	ctx, stop := context.WithTimeout(ctx, s.limit)
	defer stop()
	plans := "too wide to count here"
	var tooWide *subject
	switch {
	case s.result != nil && s.result.Verdict == solvers.Impossible:
		plans = "0"
	case s.mayCount:
		count, err := s.Count(ctx, solvers.Options{Memory: countMemory})
		if err == nil {
			plans = draw.Grouped(count.String())
		}
		if isTooWide(err) {
			tooWide = new(subjectOf(s.undrawn()))
		}
		tidyAfter(err)
	}
	s.send(func() tea.Cmd {
		s.editor.plans = plans
		s.editor.uncountable = cmp.Or(tooWide, s.editor.uncountable)
		return nil
	})
}

// isWorthCounting spares a map that was too wide a hopeless count after each drawing, until half of it is locked.
func (w *workspace) isWorthCounting() bool {
	if w.Graph().Live() > countedUnits {
		return false
	}
	if w.uncountable == nil {
		return true
	}
	free, locks := w.held()
	locked := 0
	for _, star := range locks {
		locked += len(star.Leaves) + 1
	}
	return 2*locked >= w.Graph().Live() || !w.uncountable.equals(subjectOf(free))
}

func isTooWide(err error) bool {
	return errors.Is(err, solvers.ErrTooWide) || errors.Is(err, solvers.ErrTooManyStars)
}

// tidyAfter gives back the memory of a sweep that ran out of room or time. An idle editor would hold it for minutes.
func tidyAfter(err error) {
	if isTooWide(err) || errors.Is(err, context.DeadlineExceeded) {
		debug.FreeOSMemory()
	}
}
