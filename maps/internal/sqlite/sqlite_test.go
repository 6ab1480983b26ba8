package sqlite

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
)

func fixture(t testing.TB, name string) []byte {
	data, err := os.ReadFile("testdata/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

// dump returns a line for each row of a table.
func dump(data, log []byte, name string) ([]string, error) {
	db, err := Open(data, log)
	if err != nil {
		return nil, err
	}
	table := db.Table(name)
	if table == nil {
		return nil, errors.New("no such table")
	}
	rows, err := table.Rows()
	if err != nil {
		return nil, err
	}
	var lines []string
	for _, row := range rows {
		values, err := table.Values(row, nil)
		if err != nil {
			return nil, err
		}
		var cells []string
		for i, v := range values {
			shown := map[Kind]string{
				Null: "null", Integer: fmt.Sprint(v.Integer), Real: fmt.Sprint(v.Real),
				Text: string(v.Bytes), Blob: fmt.Sprintf("%x", v.Bytes),
			}
			cells = append(cells, table.Columns[i].Name+"="+shown[v.Kind])
		}
		lines = append(lines, strings.Join(cells, " "))
	}
	return lines, nil
}

func wantRows(t *testing.T, data, log []byte, table string, want ...string) {
	t.Helper()
	got, err := dump(data, log, table)
	if err != nil || !slices.Equal(got, want) {
		t.Errorf("%s: got %.200q, %v; want %.200q", table, got, err, want)
	}
}

func TestColumnsFollowTheirDefinition(t *testing.T) {
	wantRows(t, fixture(t, "tables.db"), nil, `ODD "one"`,
		"a b=é n=0.5 id=-3 later=-7 said=it's",
		"a b=00ff n=null id=9223372036854775807 later=-7 said=it's")
}

func TestRowsSpanPages(t *testing.T) {
	var want []string
	for id := int64(1); id <= 1000; id++ {
		text := ""
		if id%159 == 0 || id%159 == 158 {
			text = strings.Repeat("x", int(3*id))
		}
		if id%10 != 0 {
			want = append(want, fmt.Sprintf("id=%d power=%d text=%s", id, -id*id*id*id*id*id, text))
		}
	}
	wantRows(t, fixture(t, "tables.db"), nil, "many", want...)
}

func TestLogCountsUpToItsLastWholeCommit(t *testing.T) {
	data, log := fixture(t, "logged.db"), fixture(t, "logged.db-wal")
	wantRows(t, data, nil, "t", "name=old")
	wantRows(t, data, log, "t", "name=newest")
	wantRows(t, data, log[:len(log)-1], "t", "name=newer")
	log[len(log)-1]++
	wantRows(t, data, log, "t", "name=newer")
}

func TestTablesThatNeedSQLAreRefused(t *testing.T) {
	for _, name := range []string{"keyed", "computed", "seen"} {
		if _, err := dump(fixture(t, "tables.db"), nil, name); !errors.Is(err, ErrNotPlain) {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestDamageIsRefused(t *testing.T) {
	const pageSize, rootOfMany = 512, 3
	data := fixture(t, "tables.db")
	looped := bytes.Clone(data)
	binary.BigEndian.PutUint32(looped[(rootOfMany-1)*pageSize+8:], rootOfMany)
	for name, damaged := range map[string][]byte{"cut": data[:len(data)/2], "looped": looped} {
		if _, err := dump(damaged, nil, "many"); !errors.Is(err, ErrDamaged) {
			t.Errorf("%s: %v", name, err)
		}
	}
}

// FuzzOpen checks that no file panics the reader, or yields more than it holds.
func FuzzOpen(f *testing.F) {
	f.Add(fixture(f, "tables.db"), []byte{})
	f.Add(fixture(f, "logged.db"), fixture(f, "logged.db-wal"))
	f.Fuzz(func(t *testing.T, data, log []byte) {
		db, err := Open(data, log)
		if err != nil {
			return
		}
		size := 0
		for _, table := range db.tables {
			rows, _ := table.Rows()
			for _, row := range rows {
				size += len(row.record)
				if values, err := table.Values(row, nil); err == nil && len(values) != len(table.Columns) {
					t.Fatalf("%d values for %d columns", len(values), len(table.Columns))
				}
			}
		}
		if size > len(data)+len(log) {
			t.Fatalf("%d bytes of rows from a file of %d", size, len(data)+len(log))
		}
	})
}
