package solvers

// SolveWithin lets tests force the paths for stars that are too many to list, on graphs small enough to check.
var SolveWithin = solveWithin

// OptimiseUnlisted does the same for [Optimise].
var OptimiseUnlisted = optimiseUnlisted
