package sqlite

import (
	"bytes"
	"encoding/binary"
)

// While a program such as QGIS has a database open, what it saves goes to a
// write-ahead log beside it: a header, then frames of one page each.
const (
	logMagic        = 0x377f0682 // one more if the checksums read words as big-endian
	logHeaderSize   = 32
	frameHeaderSize = 24
)

// A checksum runs through the whole log, so that a frame is good only if all before it are.
type checksum struct {
	order binary.ByteOrder
	a, b  uint32
}

func (c *checksum) add(data []byte) {
	for ; len(data) >= 8; data = data[8:] {
		c.a += c.order.Uint32(data) + c.b
		c.b += c.order.Uint32(data[4:]) + c.a
	}
}

func (c *checksum) matches(stated []byte) bool {
	return c.a == binary.BigEndian.Uint32(stated) && c.b == binary.BigEndian.Uint32(stated[4:])
}

// committedPages returns the newest copy of each page that a finished
// transaction wrote. Like SQLite, it takes the first bad frame for the log's end.
func committedPages(log []byte, pageSize int) map[uint32][]byte {
	if len(log) < logHeaderSize {
		return nil
	}
	magic := binary.BigEndian.Uint32(log)
	sum := checksum{order: binary.LittleEndian}
	if magic&1 == 1 {
		sum.order = binary.BigEndian
	}
	sum.add(log[:24])
	if magic&^1 != logMagic || binary.BigEndian.Uint32(log[8:]) != uint32(pageSize) || !sum.matches(log[24:]) {
		return nil
	}
	salt := log[16:24] // frames with another are left from before the log was last emptied
	frameSize := frameHeaderSize + pageSize
	pages := map[uint32][]byte{}
	var pending [][]byte
	for rest := log[logHeaderSize:]; len(rest) >= frameSize; rest = rest[frameSize:] {
		frame := rest[:frameSize]
		sum.add(frame[:8])
		sum.add(frame[frameHeaderSize:])
		if !bytes.Equal(frame[8:16], salt) || !sum.matches(frame[16:]) {
			break
		}
		pending = append(pending, frame)
		commits := binary.BigEndian.Uint32(frame[4:]) != 0
		if !commits {
			continue
		}
		for _, frame := range pending {
			pages[binary.BigEndian.Uint32(frame)] = frame[frameHeaderSize:]
		}
		pending = nil
	}
	return pages
}
