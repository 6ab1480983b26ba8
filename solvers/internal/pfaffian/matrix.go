package pfaffian

// Elimination takes two rows i and j at a time, with their columns. The Pfaffian
// is their common entry times the Pfaffian of what is left, once that has had
// their effect added in. Always taking the shortest rows keeps the matrix
// sparse, so the work grows far more slowly than the map's width cubed.

import (
	"cmp"
	"container/heap"
	"slices"

	"districts/solvers/graph"
	"districts/solvers/internal/work"
)

// entrySteps is charged for each entry that is merged into a row.
const entrySteps = 4

type entry struct {
	column int32
	value  uint64
}

// A matrix is skew-symmetric. Each row has its entries that are not 0, by rising column.
type matrix struct {
	field
	rows     [][]entry
	gone     []bool
	shortest rowQueue
	scratch  []entry
}

func newMatrix(g *graph.Graph, runsForward func(from, to int) bool, f field) *matrix {
	m := &matrix{field: f, rows: make([][]entry, g.Len()), gone: make([]bool, g.Len())}
	for v := range m.rows {
		for _, w := range g.Neighbours(v) {
			value := f.one
			if !runsForward(v, w) {
				value = f.negate(value)
			}
			m.rows[v] = append(m.rows[v], entry{int32(w), value})
		}
		m.shortest = append(m.shortest, queuedRow{int32(v), int32(len(m.rows[v]))})
	}
	heap.Init(&m.shortest)
	return m
}

// pfaffian uses the matrix up. Its result means nothing if the meter stops.
func (m *matrix) pfaffian(meter *work.Meter) uint64 {
	product := m.one
	order := make([]int32, 0, len(m.rows))
	for len(order) < len(m.rows) {
		i := m.takeShortest()
		if len(m.rows[i]) == 0 {
			return 0
		}
		pivot := slices.MinFunc(m.rows[i], func(a, b entry) int {
			return cmp.Compare(len(m.rows[a.column]), len(m.rows[b.column]))
		})
		product = m.multiply(product, pivot.value)
		order = append(order, i, pivot.column)
		if !meter.Spend(entrySteps * m.eliminate(i, pivot)) {
			return 0
		}
	}
	if isOdd(order) {
		product = m.negate(product)
	}
	return m.plain(product)
}

func (m *matrix) takeShortest() int32 {
	for {
		next := heap.Pop(&m.shortest).(queuedRow)
		if !m.gone[next.row] && int(next.length) == len(m.rows[next.row]) {
			return next.row
		}
	}
}

// eliminate removes rows i and j, where the pivot is in row i and column j, and returns the entries that it merged.
// The entry at k and l gains (A[j][k]·A[i][l] − A[i][k]·A[j][l]) / A[i][j].
func (m *matrix) eliminate(i int32, pivot entry) (merged int) {
	j := pivot.column
	m.gone[i] = true
	m.gone[j] = true
	isGone := func(e entry) bool { return m.gone[e.column] }
	rowI := slices.DeleteFunc(m.rows[i], isGone)
	rowJ := slices.DeleteFunc(m.rows[j], isGone)
	m.rows[i] = nil
	m.rows[j] = nil
	inverse := m.invert(pivot.value)
	for _, e := range rowJ {
		merged += m.addMultiple(e.column, m.multiply(e.value, inverse), rowI)
	}
	for _, e := range rowI {
		merged += m.addMultiple(e.column, m.negate(m.multiply(e.value, inverse)), rowJ)
	}
	return merged
}

// addMultiple adds another row, times a factor, to row k, and drops the columns that are gone.
func (m *matrix) addMultiple(k int32, factor uint64, other []entry) (merged int) {
	sum := m.scratch[:0]
	at := 0
	for _, e := range m.rows[k] {
		for ; at < len(other) && other[at].column < e.column; at++ {
			sum = append(sum, entry{other[at].column, m.multiply(factor, other[at].value)})
		}
		if at < len(other) && other[at].column == e.column {
			e.value = m.add(e.value, m.multiply(factor, other[at].value))
			at++
		}
		if e.value != 0 && !m.gone[e.column] {
			sum = append(sum, e)
		}
	}
	for _, e := range other[at:] {
		sum = append(sum, entry{e.column, m.multiply(factor, e.value)})
	}
	if len(sum) != len(m.rows[k]) {
		heap.Push(&m.shortest, queuedRow{k, int32(len(sum))})
	}
	m.rows[k] = append(m.rows[k][:0], sum...)
	m.scratch = sum
	return len(sum)
}

// isOdd reports whether a permutation takes an odd number of swaps to undo. It undoes it.
func isOdd(order []int32) (odd bool) {
	for at := range order {
		for int(order[at]) != at {
			home := order[at]
			order[at], order[home] = order[home], order[at]
			odd = !odd
		}
	}
	return odd
}

// A queuedRow is out of date once its row has another length.
type queuedRow struct{ row, length int32 }

// A rowQueue is a heap with the shortest row on top.
type rowQueue []queuedRow

func (q rowQueue) Len() int      { return len(q) }
func (q rowQueue) Swap(a, b int) { q[a], q[b] = q[b], q[a] }

func (q rowQueue) Less(a, b int) bool {
	return cmp.Or(cmp.Compare(q[a].length, q[b].length), cmp.Compare(q[a].row, q[b].row)) < 0
}

func (q *rowQueue) Push(row any) { *q = append(*q, row.(queuedRow)) }

func (q *rowQueue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}
