package solvers

// SolveOnTrial lets tests change the engine's limits and methods.
var SolveOnTrial = solveOnTrial
