// Package sqlite queries the bytes of a database that may come from anywhere.
// SQLite works on a copy, so the user's file and its journals never change.
package sqlite

import (
	"bytes"
	"context"
	"database/sql"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"modernc.org/sqlite"
	codes "modernc.org/sqlite/lib"
)

// Magic starts every database.
const Magic = "SQLite format 3\x00"

// The journals that SQLite keeps beside a database, by what they add to its name.
const (
	WriteAheadLog   = "-wal"
	RollbackJournal = "-journal"
)

// rollbackMagic starts a journal whose write was cut off, and ends one that names a further file.
const rollbackMagic = "\xd9\xd5\x05\xf9\x20\xa1\x63\xd7"

// IsHot reports whether a rollback journal holds a write that was never finished.
func IsHot(journal []byte) bool { return bytes.HasPrefix(journal, []byte(rollbackMagic)) }

// A view is a program, and may never end. Reading real layers takes a small part of this time.
const (
	leastTime      = 10 * time.Second
	bytesPerSecond = 1 << 20
	leastLength    = 1 << 20 // of a value, which is otherwise no longer than the file
)

// ErrDamaged marks a file that is cut off or corrupt.
var ErrDamaged = errors.New("the database is damaged or cut off; fetch or save it again")

// A Database is open for reading until it is closed.
type Database struct {
	pool  *sql.DB
	conn  *sql.Conn
	limit time.Duration // of one query
}

// An imager is the driver's connection.
type imager interface {
	Serialize() ([]byte, error)
	Deserialize([]byte) error
}

// Open loads what was committed to a database. Either journal may be nil.
func Open(data, log, journal []byte) (*Database, error) {
	if len(log) > 0 || IsHot(journal) {
		var err error
		data, err = recovered(data, log, journal)
		if err != nil {
			return nil, err
		}
	}
	db, err := connect(":memory:")
	if err != nil {
		return nil, err
	}
	db.limit += time.Duration(len(data)/bytesPerSecond) * time.Second
	_, limitErr := sqlite.Limit(db.conn, codes.SQLITE_LIMIT_LENGTH, max(leastLength, min(len(data), 1<<30)))
	loadErr := db.conn.Raw(func(conn any) error { return conn.(imager).Deserialize(withoutLog(data)) })
	if err := errors.Join(limitErr, loadErr, db.distrust()); err != nil {
		db.Close()
		return nil, err
	}
	return db, nil
}

func connect(name string) (*Database, error) {
	pool, err := sql.Open("sqlite", name)
	if err != nil {
		return nil, err
	}
	conn, err := pool.Conn(context.Background())
	if err != nil {
		pool.Close()
		return nil, explain(err)
	}
	return &Database{pool, conn, leastTime}, nil
}

func (db *Database) distrust() error {
	const settings = "PRAGMA trusted_schema = OFF; PRAGMA query_only = ON; PRAGMA cell_size_check = ON"
	_, err := db.conn.ExecContext(context.Background(), settings)
	return explain(err)
}

// withoutLog clears the header's mark of write-ahead logging, which a database in memory cannot have.
func withoutLog(data []byte) []byte {
	const writeVersionAt, readVersionAt, legacy = 18, 19, 1
	if len(data) <= readVersionAt || data[readVersionAt] == legacy {
		return data
	}
	data = slices.Clone(data)
	data[writeVersionAt], data[readVersionAt] = legacy, legacy
	return data
}

// recovered lets SQLite replay the log, or roll the journal back, in a folder of its own.
func recovered(data, log, journal []byte) (image []byte, err error) {
	if bytes.HasSuffix(journal, []byte(rollbackMagic)) { // SQLite would go on to delete the file that it names
		return nil, errors.New("its journal is of a write to several databases that was cut off; " +
			"open it once in the program that wrote it")
	}
	folder, err := os.MkdirTemp("", "districts")
	if err != nil {
		return nil, fmt.Errorf("its journal is replayed on a copy, and none can be made: %w", err)
	}
	defer os.RemoveAll(folder)
	path := filepath.Join(folder, "copy")
	for suffix, content := range map[string][]byte{"": data, WriteAheadLog: log, RollbackJournal: journal} {
		if err := os.WriteFile(path+suffix, content, 0o600); err != nil {
			return nil, fmt.Errorf("its journal is replayed on a copy, and none can be made: %w", err)
		}
	}
	db, err := connect(path)
	if err != nil {
		return nil, err
	}
	defer db.Close()
	if _, err := db.Texts("SELECT name FROM sqlite_schema LIMIT 1"); err != nil { // the first read recovers
		return nil, err
	}
	err = db.conn.Raw(func(conn any) (err error) {
		image, err = conn.(imager).Serialize()
		return err
	})
	return image, explain(err)
}

// Close frees the database.
func (db *Database) Close() {
	db.conn.Close()
	db.pool.Close()
}

// A Value is nil, or an int64, float64, string or []byte.
type Value = any

// Each visits the rows of a query. A row's slice is used again for the next.
func (db *Database) Each(query string, visit func(row []Value) error, args ...Value) error {
	ctx, cancel := context.WithTimeout(context.Background(), db.limit)
	defer cancel()
	rows, err := db.conn.QueryContext(ctx, query, args...)
	if err == nil {
		defer rows.Close()
		err = scan(rows, visit)
	}
	if err != nil && ctx.Err() != nil {
		return fmt.Errorf("its query did not end within %s", db.limit)
	}
	return explain(err)
}

func scan(rows *sql.Rows, visit func(row []Value) error) error {
	names, err := rows.Columns()
	if err != nil {
		return err
	}
	row := make([]Value, len(names))
	places := make([]Value, len(names))
	for i := range row {
		places[i] = &row[i]
	}
	for rows.Next() {
		if err := rows.Scan(places...); err != nil {
			return err
		}
		if err := visit(row); err != nil {
			return err
		}
	}
	return rows.Err()
}

// mostTexts is far more than any list of layers or columns has.
const mostTexts = 100_000

// Texts returns the rows of a short result as text. A null is empty.
func (db *Database) Texts(query string, args ...Value) (rows [][]string, err error) {
	err = db.Each(query, func(row []Value) error {
		texts := make([]string, len(row))
		for i, value := range row {
			if value != nil {
				texts[i] = fmt.Sprint(value)
			}
		}
		rows = append(rows, texts)
		if len(rows) > mostTexts {
			return ErrDamaged
		}
		return nil
	}, args...)
	return rows, err
}

// Quote returns a table's or column's name as SQL.
func Quote(name string) string { return "`" + strings.ReplaceAll(name, "`", "``") + "`" }

func explain(err error) error {
	fault, ok := errors.AsType[*sqlite.Error](err)
	if !ok {
		return err
	}
	if primary := fault.Code() & 0xff; primary == codes.SQLITE_CORRUPT || primary == codes.SQLITE_NOTADB {
		return ErrDamaged
	}
	return err
}
