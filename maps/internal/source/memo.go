package source

import "sync"

// A Memo keeps what is slow to work out from a map's records or shapes. Any goroutine may use it.
type Memo[Key comparable, Value any] struct {
	lock   sync.Mutex
	values map[Key]func() Value
}

// mostKept bounds the memory of a long run of edits.
const mostKept = 32

// Get works a value out the first time that its key is asked for.
func (m *Memo[Key, Value]) Get(key Key, work func() Value) Value {
	m.lock.Lock()
	if m.values == nil || len(m.values) > mostKept {
		m.values = map[Key]func() Value{}
	}
	if m.values[key] == nil {
		m.values[key] = sync.OnceValue(work)
	}
	value := m.values[key]
	m.lock.Unlock()
	return value()
}
