// Package solvers splits graphs into districts. By default those are stars: sets of size units, one
// of which borders all the others. It knows nothing of names, files or colours.
//
// A question is a [graph.View], a size and [Options], which hold any
// [Constraints]. An answer is a [Plan].
//
// # Finding a plan
//
// [Solve] finds a partition, or proves that there is none and places as many
// districts as it can. Its [Result] has a [Verdict], and a [Reason] for
// "impossible". [Names] lists the solvers that it can be made to use.
//
// # Changing a plan
//
// [Repair] mends a plan after a small edit. [Optimise] makes it cheapest by a
// [Goal]. [Absorb] attaches its leftovers to districts. [NewPlan] and
// [Plan.With] make one by hand.
//
// # All plans at once
//
// [Count] counts the partitions, [Tally] counts them by seats won, and [Sample]
// draws from them uniformly. An [Ensemble] does the same and more for those that
// keep within some caps. These are exact, or else fail.
//
// # Checking and describing
//
// [Verify] checks a plan, and [Stars] lists the possible districts. [Classify]
// names a graph's classes, and [Advise] says how hard they are.
package solvers
