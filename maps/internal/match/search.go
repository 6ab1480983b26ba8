package match

import (
	"cmp"
	"math/bits"
	"slices"
)

// Keys returns the keys that match at least half as many units as any does, the best first.
func (m *Matcher) Keys() []Key {
	var keys []Key
	for _, p := range m.promisingPairs() {
		keys = append(keys, m.Try([]int{p.field}, []int{p.column}))
	}
	isSettled := func(k Key) bool {
		return k.Basis == ByName && !k.Weak && k.Repeats == 0 && len(k.Sharers) == 0 && nearly(k.Matched, m.Possible())
	}
	if !slices.ContainsFunc(keys, isSettled) {
		keys = append(keys, m.keysOfSeveralColumns()...)
	}
	most := 0
	for _, key := range keys {
		most = max(most, key.Matched)
	}
	keys = slices.DeleteFunc(keys, func(k Key) bool {
		// Small numbers that repeat are data, such as each unit's district.
		isData := k.Chancy && k.Repeats > 0 && !nearly(k.Matched, most)
		return k.Matched == 0 || 2*k.Matched < most || isData
	})
	slices.SortStableFunc(keys, func(a, b Key) int {
		return cmp.Or(
			falseFirst(a.isOfGroups(), b.isOfGroups()),
			cmp.Compare(m.doubt(a), m.doubt(b)),
			falseFirst(!nearly(a.Matched, most), !nearly(b.Matched, most)),
			falseFirst(a.Repeats > 0 && a.Chancy, b.Repeats > 0 && b.Chancy),
			falseFirst(len(a.Sharers) > 0, len(b.Sharers) > 0),
			cmp.Compare(a.Basis, b.Basis),
			falseFirst(a.Prefix != "", b.Prefix != ""),
			falseFirst(a.Chancy, b.Chancy),
			cmp.Compare(b.Matched, a.Matched),
			falseFirst(!m.fields[a.Fields[0]].IsID, !m.fields[b.Fields[0]].IsID))
	})
	return fullestFirst(keys)
}

// doubt says how likely a key is to fit by accident, from 0.
func (m *Matcher) doubt(k Key) int {
	isOwnID := k.Basis == ByName && m.fields[k.Fields[0]].IsID
	switch {
	case k.Weak && !isOwnID:
		return 2
	case k.Weak || k.Chancy && k.Basis != ByName:
		return 1
	}
	return 0
}

// isOfGroups reports whether most rows are each for several units, as a county's is for its precincts.
func (k Key) isOfGroups() bool { return 2*len(k.Sharers) > k.Matched+k.Repeats }

// nearly allows for the odd lake, total or misspelling.
func nearly(count, all int) bool { return 10*count >= 9*all }

func falseFirst(a, b bool) int {
	switch {
	case a == b:
		return 0
	case b:
		return -1
	}
	return 1
}

// fullestFirst puts a key before the best one if it agrees with it and does
// better: it places more rows, or tells apart those that the best one repeats.
func fullestFirst(keys []Key) []Key {
	for i, key := range keys {
		best := keys[0]
		doesBetter := key.Matched > best.Matched && key.Repeats <= best.Repeats && !key.isOfGroups()
		if doesBetter && !key.Contradicts(best) {
			copy(keys[1:], keys[:i])
			keys[0] = key
		}
	}
	return keys
}

// A pair is a field and a column, by their positions.
type pair struct{ field, column int }

// promisingPairs returns the pairs that share at least a quarter as many
// values as any does, or are called alike. A sample of the shorter side is sought in the longer, so
// the work is one pass over each column, and not one for each pair.
func (m *Matcher) promisingPairs() []pair {
	var fields []int
	for at, field := range m.fields {
		if field.IsID || CouldName(field.sample()) {
			fields = append(fields, at)
		}
	}
	shared := map[pair]int{}
	if m.rows() <= 2*m.units() {
		countShared(m.columns, pick(m.fields, fields), func(column, i int) { shared[pair{fields[i], column}]++ })
	} else {
		countShared(pick(m.fields, fields), m.columns, func(i, column int) { shared[pair{fields[i], column}]++ })
	}
	most := 0
	for _, count := range shared {
		most = max(most, count)
	}
	var pairs []pair
	namesakes := m.namesakes()
	for column := range m.columns {
		for field := range m.fields {
			count := shared[pair{field, column}]
			if count > 0 && 4*count >= most || slices.Contains(namesakes, pair{field, column}) {
				pairs = append(pairs, pair{field, column})
			}
		}
	}
	return pairs
}

// countShared calls found once for each sampled value that a scanned column holds, with or without its prefix.
func countShared(sampled, scanned []Column, found func(sampledAt, scannedAt int)) {
	type holders struct {
		columns []int
		seenIn  int // the last scanned column that had the value, from 1
	}
	holdersOf := map[string]*holders{}
	for at, column := range sampled {
		column.Values = column.sample()
		column.eachKey(func(key string) {
			if holdersOf[key] == nil {
				holdersOf[key] = &holders{}
			}
			if h := holdersOf[key]; !slices.Contains(h.columns, at) {
				h.columns = append(h.columns, at)
			}
		})
	}
	for at, column := range scanned {
		column.eachKey(func(key string) {
			h := holdersOf[key]
			if h == nil || h.seenIn == at+1 {
				return
			}
			h.seenIn = at + 1
			for _, holder := range h.columns {
				found(holder, at)
			}
		})
	}
}

// eachKey visits every key by which a value may match.
func (c Column) eachKey(visit func(key string)) {
	prefix := c.prefix()
	for _, value := range c.Values {
		if value == "" {
			continue
		}
		key := looseKey(value)
		visit(key)
		if !isOneWord(key) {
			visit(withoutPunctuation(key))
			for _, bare := range withoutKind(key) {
				visit(bare)
			}
		}
		if prefix != "" && len(value) > len(prefix) {
			visit(looseKey(value[len(prefix):]))
		}
	}
}

// maxKeyParts bounds the same-named columns whose combinations are tried, which double with each.
const maxKeyParts = 8

// keysOfSeveralColumns tries same-named columns together, the fewest first, until some match every row.
func (m *Matcher) keysOfSeveralColumns() (keys []Key) {
	parts := m.namesakes()
	for size := 2; size <= len(parts); size++ {
		for subset := range uint(1) << len(parts) {
			if bits.OnesCount(subset) != size {
				continue
			}
			var fields, columns []int
			for i, part := range parts {
				if subset>>i&1 == 1 {
					fields = append(fields, part.field)
					columns = append(columns, part.column)
				}
			}
			if !couldNameTogether(pick(m.fields, fields)) {
				continue
			}
			key := m.Try(fields, columns)
			keys = append(keys, key)
			if key.Matched == m.Possible() && key.Repeats == 0 && len(key.Sharers) == 0 {
				return keys
			}
		}
	}
	return keys
}

// namesakes returns the fields that have a column of their name, but for row numbers.
func (m *Matcher) namesakes() (pairs []pair) {
	for column, c := range m.columns {
		field := slices.IndexFunc(m.fields, func(f Column) bool { return SameName(f.Name, c.Name) })
		if field >= 0 && !m.fields[field].IsRowNumbers() && len(pairs) < maxKeyParts {
			pairs = append(pairs, pair{field, column})
		}
	}
	return pairs
}

func couldNameTogether(fields []Column) bool {
	for i := range fields {
		fields[i].Values = fields[i].Values[:min(len(fields[i].Values), sampleSize)]
	}
	return CouldName(joined(fields).Values)
}
