package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"districts/internal/advice"
	"districts/internal/score"
	"districts/maps"
	"districts/maps/draw"
	"districts/maps/export"
	"districts/solvers"
	"districts/solvers/graph"
)

type solveFlags struct {
	input
	outputs         repeated
	options         solvers.Options
	partial, absorb bool
	dissolve        bool
	goal            string
	answer          string
	shade           string
	withCenters     bool
}

func solveCommand(c *console) *cobra.Command {
	var f solveFlags
	cmd := &cobra.Command{
		Use:   "solve MAP [-o FILE]...",
		Short: "Find districts, draw them, write them",
		Long: `Find a partition of the map into districts or, where there is none, the plan
with the fewest leftovers. The best plan is written whatever the verdict.

Exit status: 0 a partition, 1 proved impossible, 3 undecided.`,
		Example: `  districts solve iowa -o plan.csv -o plan.svg
  districts solve texas --size 3-4
  districts solve house --shape connected -k 4 --population POP --max-deviation 1%
  districts solve texas --absorb -o plan.geojson
  districts solve iowa --center Polk --together Story,Boone
  districts solve house --optimize balance --population POP
  districts solve grid:8x8 --size 4 --json`,
		Args: arguments(1, 1),
		RunE: func(cmd *cobra.Command, args []string) error { return f.run(cmd, c, args[0]) },
	}
	flags := cmd.Flags()
	flags.VarP(&f.outputs, "output", "o", "write the plan to `FILE`: .csv, .geojson, .svg or .png; repeatable")
	flags.BoolVar(&f.dissolve, "dissolve", false, "write one outline for each district to .geojson, with summed figures")
	flags.BoolVar(&f.options.Decide, "decide", false, "stop at the verdict, with no search for the best partial plan")
	flags.BoolVar(&f.partial, "partial", false, "leftovers are expected: exit 0 whenever a plan was found")
	flags.BoolVar(&f.absorb, "absorb", false, "as --partial, then attach leftovers to neighbouring districts")
	flags.BoolVar(&f.withCenters, "with-centers", false, "give .csv a third column, with the center of each unit's district")
	addShadeFlag(cmd, &f.shade)
	addSolverFlags(cmd, &f.goal, &f.options.Solver)
	flags.StringVar(&f.answer, "answer", "",
		"take the plan from an outside solver: `QUESTION=ANSWER`, the .cnf or .lp from convert and its result")
	cmd.MarkFlagsMutuallyExclusive("answer", "solver")
	cmd.MarkFlagsMutuallyExclusive("answer", "decide")
	f.addSearchFlags(cmd)
	return cmd
}

func (f *solveFlags) run(cmd *cobra.Command, c *console, name string) error {
	_, answer, _ := cutAnswer(f.answer) // a fault in it is reported when it is read
	check := export.Document{Plan: &solvers.Plan{}, Dissolve: f.dissolve}.Check
	if err := cmp.Or(f.checkBlocks(nil, f.outputs...), f.checkFormats(), f.checkOutputs(check, f.outputs, name, answer)); err != nil {
		return err
	}
	m, err := f.open(cmd, c, name)
	if err != nil {
		return err
	}
	if q := m.Question(); !q.Connected && !cmd.Flags().Changed("shape") && isBeyondStars(m, f.districts) && f.districts > 0 {
		c.note("add --shape connected: districts so large cannot be stars, which are the default")
	}
	s := solution{Map: m, size: m.Question().Size, partial: f.partial || f.absorb}
	written := document(m, &s.Plan)
	written.Dissolve, written.Centers = f.dissolve, f.withCenters
	if f.dissolve {
		if err := written.Check(f.outputs...); err != nil {
			return err
		}
		noteQuantities(c, m)
	}
	if f.shade != "" { // any plan has the same figures
		all := maps.Assignment{Groups: []maps.Group{{Units: slices.Collect(graph.Vertices(m.Graph()))}}}
		if _, err := score.New(m, "", all, nil).Column(f.shade); err != nil {
			return err
		}
	}
	if err := f.solve(cmd, &s); err != nil {
		return err
	}
	if f.absorb {
		s.hosts = solvers.Absorb(m.Graph(), s.Plan, m.Constraints(s.size))
	}
	written.Hosts = s.hosts
	written.Numbering = s.numbering
	if err := f.write(written); err != nil {
		return err
	}
	if err := s.print(c); err != nil {
		return err
	}
	c.wrote(f.outputs)
	if s.isAcceptedPartial() {
		return verdictStatus(cmd, solvers.Partition)
	}
	return verdictStatus(cmd, s.Verdict)
}

// checkFormats refuses a flag that no output has a use for.
func (f *solveFlags) checkFormats() error {
	if f.withCenters && len(withExtension(f.outputs, ".csv")) == 0 {
		return errors.New("--with-centers is for a .csv output, and there is none; add one, such as -o plan.csv")
	}
	return checkShade(f.shade, f.outputs)
}

// write leaves shaded pictures to the plan's score.
func (f *solveFlags) write(d export.Document) error {
	if f.shade == "" {
		return d.Write(f.outputs...)
	}
	plan := maps.Assignment{Groups: maps.Groups(*d.Plan)}
	if d.Numbering != nil {
		plan.Groups = d.Numbering.Groups()
	}
	pictures := withExtension(f.outputs, ".svg", ".png")
	others := slices.DeleteFunc(slices.Clone(f.outputs), func(path string) bool { return slices.Contains(pictures, path) })
	card := score.New(d.Map, "the plan", plan, nil)
	picture, err := card.Shaded(card.Picture(draw.NewTrueScene(d.Map)), f.shade)
	if err != nil {
		return err
	}
	return export.Write(append(d.Files(others...), export.PictureFiles(picture.Sheet(), pictures...)...)...)
}

// noteQuantities owns up to the guess of which fields can be added up, and names every field that is left out.
func noteQuantities(c *console, m *maps.Map) {
	summed, others := m.Quantities()
	fields := m.Fields()
	texts := slices.DeleteFunc(slices.Clone(fields), func(field string) bool {
		isParent := slices.ContainsFunc(fields, func(other string) bool { return strings.HasPrefix(other, field+".") })
		return isParent || field == m.IDField() || m.IsAddedField(field) ||
			slices.Contains(summed, field) || slices.Contains(others, field)
	})
	var dropped []string
	if len(others) > 0 {
		dropped = append(dropped, "those taken for codes, coordinates or ratios: "+strings.Join(others, ", "))
	}
	if len(texts) > 0 {
		dropped = append(dropped, "those that are not all numbers: "+strings.Join(texts, ", "))
	}
	if dropped != nil {
		c.note(fmt.Sprintf("%s: --dissolve sums %s, and leaves out %s",
			m.Name(), draw.Count(len(summed), "field"), strings.Join(dropped, "; and ")))
	}
}

func (f *solveFlags) solve(cmd *cobra.Command, s *solution) error {
	ctx, cancel := f.limited(cmd)
	defer cancel()
	solving := showProgress("solving")
	defer solving.end()
	work, _ := s.SavedWork()
	f.options.Seed = f.seed
	f.options.Start = work.Plan
	startSeeking, waysOut := advice.Ahead(ctx, f.withNumber(cmd, s.Map))
	seekWaysOut := func(r solvers.Result) {
		if r.Verdict == solvers.Impossible && !f.options.Decide && !s.partial {
			startSeeking()
		}
	}
	f.options.Progress = func(r solvers.Result) {
		solving.setf("%s", progressOf(s.Map, r))
		seekWaysOut(r)
	}
	err := f.reachGoal(ctx, s)
	seekWaysOut(s.Result)
	s.waysOut = waysOut()
	if work.Numbering != nil && s.Keep(work.Plan).Len() > 0 { // else the flags ask for another kind of plan
		s.numbering = new(work.Numbering.Follow(s.Plan))
	}
	return err
}

func progressOf(m *maps.Map, r solvers.Result) string {
	if m.Question().IsPlain() {
		return fmt.Sprintf("%d districts so far, bound %d", r.Plan.Len(), r.Bound)
	}
	return fmt.Sprintf("%d left over so far, bound %d", m.Graph().Live()-r.Plan.Placed(), r.LeastLeftover)
}

// reachGoal finds a plan, the best one by the goal if there is one.
func (f *solveFlags) reachGoal(ctx context.Context, s *solution) error {
	if f.goal == "" {
		return f.search(ctx, s)
	}
	goal, err := s.Goal(f.goal, s.size)
	if err != nil {
		return err
	}
	f.options.Goals = []solvers.Goal{goal.Goal}
	if err := f.search(ctx, s); err != nil {
		return err
	}
	if f.answer != "" {
		var proved bool
		s.Plan, proved, err = s.Optimise(ctx, s.Plan, goal.Goal, f.options)
		s.Cheapest = []bool{proved && s.Verdict == solvers.Partition}
	}
	s.objective = &objectiveReport{goal.Name, goal.Value(s.Plan), s.Cheapest[0]}
	return err
}

func (f *solveFlags) search(ctx context.Context, s *solution) (err error) {
	if f.answer != "" {
		return f.takeAnswer(ctx, s)
	}
	s.Result, err = s.Solve(ctx, f.options)
	if err != nil && f.options.Solver != "" {
		return fmt.Errorf("%s: %s; leave out --solver to have one chosen", s.Name(), s.Describe(err))
	}
	return err
}

func verdictStatus(cmd *cobra.Command, verdict solvers.Verdict) status {
	switch {
	case cmd.Context().Err() != nil:
		return statusInterrupted
	case verdict == solvers.Partition:
		return statusDone
	case verdict == solvers.Impossible:
		return statusNo
	}
	return statusUndecided
}
