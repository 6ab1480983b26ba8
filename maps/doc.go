// Package maps loads maps and holds them: units with their names, shapes and
// properties, the borders between them, edits, and the question that is asked.
//
// A [Map] comes from [Load] or [Read], and never changes: each edit returns a
// new one. Its methods, by job:
//
//   - What was read: [Map.Name], [Map.Notes], [Map.Size], [Map.SavedWork], [Map.Timeline].
//   - Borders: [Map.Graph], [Map.BorderCount], [Map.Islands].
//   - Shapes: [Map.HasShapes], [Map.HasOutlines], [Map.Shape], [Map.Cells], [Map.Points],
//     [Map.Space], [Map.Measure].
//   - From units to names: [Map.ID], [Map.IDs], [Map.AppendID], [Map.IDField],
//     [Map.UnitName], [Map.Label], [Map.Labels], [Map.Role].
//   - From names to units: [Map.Find], [Map.Lookup], [Map.LookupList], [Map.LookupPair], [Map.Search].
//   - Fields: [Map.Fields], [Map.Properties], [Map.Column], [Map.Numbers], [Map.Join], [Map.JoinOn],
//     [Map.LastJoin], [Map.Unjoin].
//   - Editing the map: [Map.Switch], [Map.Link], [Map.Grow], [Map.Tessellate].
//   - The question: [Map.Question] and [Map.Ask], or one rule at a time with [Map.Tie], [Map.Tied],
//     [Map.Pin], [Map.WithPopulation] and [Map.WithMaxDeviation]. [Map.Constraints] is the solvers' form of it.
//   - Population: [Map.HasPopulation], [Map.Population], [Map.Deviation], [Map.Unweighed].
//   - Answers: [Map.Solve], [Map.Repair], [Map.Keep], [Map.Goal], [Map.Optimise], [Map.Count], [Map.Sample].
//   - Answers in words: [Map.Explain], [Map.Describe], [Map.ListConstraints], [Map.SpoilingWater],
//     [Map.WaterRemedy], [Map.WaysOut].
//   - Plans made elsewhere: [Map.LoadAssignment], [Map.LoadAssignmentField], [Map.ReadAssignment],
//     [Map.FieldAssignment], [Map.Check], [Map.District], [Map.Figures].
//   - Saving: [Map.WriteGeoJSON]. Package export writes every other format.
package maps
