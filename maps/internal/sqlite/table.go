package sqlite

import (
	"errors"
	"slices"
	"strings"
	"sync"
)

// ErrNotPlain refuses a table whose rows only SQLite itself can give.
var ErrNotPlain = errors.New("it is a view, or a table that is virtual, has computed columns or has no row ids")

// A Table holds rows in the order of their ids.
type Table struct {
	Columns []Column
	// Rows reads the table when it is first called.
	Rows func() ([]Row, error)

	db *Database
}

// A Column is as its table's definition declares it.
type Column struct {
	Name string
	// Type is in capitals, without a size.
	Type string

	isRowID bool
	absent  Value // in rows written before the column was added
}

// Table returns the table or view of a name, whatever its case, or nil.
func (db *Database) Table(name string) *Table { return db.tables[strings.ToLower(name)] }

// Column returns the place of a column, whatever the case of its name, or -1.
func (t *Table) Column(name string) int {
	return slices.IndexFunc(t.Columns, func(c Column) bool { return strings.EqualFold(c.Name, name) })
}

// Values returns a row's value in every column. It overwrites buffer, which may be nil.
func (t *Table) Values(row Row, buffer []Value) ([]Value, error) {
	values, err := t.db.appendRecord(buffer[:0], row.record, len(t.Columns))
	if err != nil {
		return nil, err
	}
	for i, column := range t.Columns {
		if i == len(values) {
			values = append(values, column.absent)
		}
		if column.isRowID {
			values[i] = Value{Kind: Integer, Integer: row.id}
		}
	}
	return values, nil
}

// The columns of the schema, which is the table on page 1.
const (
	schemaKind = iota
	schemaName
	_
	schemaRoot
	schemaDefinition
	schemaColumns
)

func (db *Database) readSchema() error {
	rows, err := db.appendTree(nil, 1, 0)
	if err != nil {
		return err
	}
	db.tables = map[string]*Table{}
	for _, row := range rows {
		entry, err := db.appendRecord(nil, row.record, schemaColumns)
		if err != nil || len(entry) < schemaColumns {
			return ErrDamaged
		}
		if kind := string(entry[schemaKind].Bytes); kind == "table" || kind == "view" {
			name := strings.ToLower(string(entry[schemaName].Bytes))
			db.tables[name] = db.newTable(string(entry[schemaDefinition].Bytes), uint32(entry[schemaRoot].Integer))
		}
	}
	return nil
}

func (db *Database) newTable(definition string, root uint32) *Table {
	columns, plain := parseColumns(definition)
	rows := sync.OnceValues(func() ([]Row, error) {
		if !plain || root == 0 {
			return nil, ErrNotPlain
		}
		return db.appendTree(nil, root, 0)
	})
	return &Table{Columns: columns, Rows: rows, db: db}
}
