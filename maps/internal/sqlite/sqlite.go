// Package sqlite reads the tables of an SQLite database held in memory, after
// https://sqlite.org/fileformat.html. A GeoPackage needs no more than whole
// tables in order, so there is no SQL here, and nothing in a file is ever run.
//
// A table is a B-tree of pages with its rows in the leaves. No page of a sound
// file has two uses, so each is read at most once: a damaged file cannot make
// the reader loop, or yield more bytes than it holds.
package sqlite

import (
	"bytes"
	"encoding/binary"
	"errors"
	"math/bits"
)

// Magic starts every database.
const Magic = "SQLite format 3\x00"

// ErrDamaged is any departure from the file format.
var ErrDamaged = errors.New("the database is cut off or damaged; fetch or save it again")

// Places in the file's header.
const (
	pageSizeAt = 16
	reservedAt = 20
	encodingAt = 56
	headerSize = 100
)

const (
	minPageSize = 512
	maxPageSize = 65536
	minUsable   = 480
	// maxDepth is SQLite's own limit on the height of a tree.
	maxDepth = 20
)

// Kinds of page, and the sizes of their headers.
const (
	interiorPage   = 5
	leafPage       = 13
	interiorHeader = 12
	leafHeader     = 8
)

// A Database is not safe for use by several goroutines.
type Database struct {
	data     []byte
	pageSize int
	usable   int               // the bytes of a page that are not reserved
	logged   map[uint32][]byte // newer pages, from the write-ahead log
	taken    map[uint32]bool
	encoding encoding
	tables   map[string]*Table // by name in lower case
}

// Open reads a database's list of tables. The log is its -wal file, or nil.
func Open(data, log []byte) (*Database, error) {
	if len(data) < minPageSize || !bytes.HasPrefix(data, []byte(Magic)) {
		return nil, ErrDamaged
	}
	pageSize := int(binary.BigEndian.Uint16(data[pageSizeAt:]))
	if pageSize == 1 {
		pageSize = maxPageSize
	}
	db := &Database{
		data:     data,
		pageSize: pageSize,
		usable:   pageSize - int(data[reservedAt]),
		taken:    map[uint32]bool{},
	}
	if db.usable < minUsable || bits.OnesCount(uint(pageSize)) != 1 {
		return nil, ErrDamaged
	}
	db.logged = committedPages(log, pageSize)
	if first, ok := db.logged[1]; ok {
		data = first
	}
	db.encoding = encoding(binary.BigEndian.Uint32(data[encodingAt:]))
	if err := db.readSchema(); err != nil {
		return nil, err
	}
	return db, nil
}

// take returns a page, counted from 1, that has not been read before.
func (db *Database) take(number uint32) ([]byte, error) {
	if number == 0 || db.taken[number] {
		return nil, ErrDamaged
	}
	db.taken[number] = true
	if page, ok := db.logged[number]; ok {
		return page[:db.usable], nil
	}
	if int64(number) > int64(len(db.data)/db.pageSize) {
		return nil, ErrDamaged
	}
	return db.data[int(number-1)*db.pageSize:][:db.usable], nil
}

// appendTree appends the rows under a page, in the order of their ids.
func (db *Database) appendTree(rows []Row, number uint32, depth int) ([]Row, error) {
	page, err := db.take(number)
	if err != nil {
		return nil, err
	}
	header := page
	if number == 1 {
		header = page[headerSize:]
	}
	if header[0] == leafPage {
		return db.appendLeaf(rows, page, header)
	}
	if header[0] != interiorPage || depth == maxDepth {
		return nil, ErrDamaged
	}
	cells, err := cellsOf(page, header, interiorHeader)
	if err != nil {
		return nil, err
	}
	lastChild := header[8:]
	for _, cell := range append(cells, lastChild) {
		rows, err = db.appendTree(rows, binary.BigEndian.Uint32(cell), depth+1)
		if err != nil {
			return nil, err
		}
	}
	return rows, nil
}

// cellsOf returns the rest of a page from the start of each of its cells.
func cellsOf(page, header []byte, headerLength int) ([][]byte, error) {
	const minCell = 4
	count := int(binary.BigEndian.Uint16(header[3:]))
	pointers := header[headerLength:]
	if 2*count > len(pointers) {
		return nil, ErrDamaged
	}
	cells := make([][]byte, count)
	for i := range cells {
		start := int(binary.BigEndian.Uint16(pointers[2*i:]))
		if start+minCell > len(page) {
			return nil, ErrDamaged
		}
		cells[i] = page[start:]
	}
	return cells, nil
}

func (db *Database) appendLeaf(rows []Row, page, header []byte) ([]Row, error) {
	cells, err := cellsOf(page, header, leafHeader)
	if err != nil {
		return nil, err
	}
	room := len(page) // cells that overlap would outgrow it
	for _, cell := range cells {
		size, cell, sizeOK := varint(cell)
		id, cell, idOK := varint(cell)
		local := db.localSize(size)
		room -= local
		if !sizeOK || !idOK || local > len(cell) || room < 0 {
			return nil, ErrDamaged
		}
		record, err := db.withOverflow(cell[:local:local], cell[local:], size)
		if err != nil {
			return nil, err
		}
		rows = append(rows, Row{id: int64(id), record: record})
	}
	return rows, nil
}

// localSize returns how much of a record stands in its leaf. The formula is the format's.
func (db *Database) localSize(size uint64) int {
	most := db.usable - 35
	if size <= uint64(most) {
		return int(size)
	}
	least := (db.usable-12)*32/255 - 23
	local := least + int((size-uint64(least))%uint64(db.usable-4))
	if local > most {
		return least
	}
	return local
}

// withOverflow completes a record from a chain of pages. The link starts with the first one's number.
func (db *Database) withOverflow(record, link []byte, size uint64) ([]byte, error) {
	const linkSize = 4
	if uint64(len(record)) == size {
		return record, nil
	}
	if len(link) < linkSize {
		return nil, ErrDamaged
	}
	parts := [][]byte{record}
	for missing := size - uint64(len(record)); missing > 0; {
		page, err := db.take(binary.BigEndian.Uint32(link))
		if err != nil {
			return nil, err
		}
		length := min(missing, uint64(len(page)-linkSize))
		parts = append(parts, page[linkSize:][:length])
		missing -= length
		link = page
	}
	return bytes.Join(parts, nil), nil
}

// varint reads seven bits a byte, high ones first. A ninth byte gives all eight.
func varint(data []byte) (value uint64, rest []byte, ok bool) {
	for i, b := range data {
		if i == 8 {
			return value<<8 | uint64(b), data[i+1:], true
		}
		value = value<<7 | uint64(b&0x7f)
		if b < 0x80 {
			return value, data[i+1:], true
		}
	}
	return 0, nil, false
}
