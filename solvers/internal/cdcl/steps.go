package cdcl

// The steps charged to a meter, in proportion to the time that each thing takes.
// They decide where a search stops and how it shares time with other methods,
// so changing one can change the plan that a seed gives.
const (
	stepsPerVariable    = 20  // setting one up
	stepsPerDecision    = 10  // opening a level
	stepsPerSkip        = 3   // passing a variable that has a value, in the queue
	stepsPerLiteral     = 20  // taking one from the trail
	stepsPerWatch       = 3   // looking at a blocker
	stepsPerClause      = 20  // fetching a clause from the arena
	stepsPerMark        = 30  // a variable met while learning
	stepsPerArenaWord   = 2   // cleaning up
	stepsPerProbedUnit  = 2   // looking for the tightest unit
	stepsPerTallyClause = 100 // adding one
)
