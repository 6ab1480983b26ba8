package main

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"strings"
	"unicode/utf8"

	"golang.org/x/term"

	"districts/maps"
	"districts/maps/draw"
)

// A console is the program's output. Everything passes through it, so that no
// name in a map can steer the terminal.
type console struct {
	out  *bufio.Writer
	json bool
	// noted is what has gone to standard error.
	noted []string
}

func newConsole() *console { return &console{out: bufio.NewWriterSize(os.Stdout, 1<<16)} }

func (c *console) flush() error {
	if err := c.out.Flush(); err != nil {
		return fmt.Errorf("cannot write the output: %w", err)
	}
	return nil
}

// linef prints a line of the result.
func (c *console) linef(format string, args ...any) {
	c.out.WriteString(strings.TrimRight(draw.Safe(fmt.Sprintf(format, args...)), " ") + "\n")
}

// note prints a line to standard error.
func (c *console) note(text string) {
	c.noted = append(c.noted, text)
	c.out.Flush() // keeps the two streams in order; an error stays in the buffer
	fmt.Fprintln(os.Stderr, "districts: "+draw.Safe(text))
}

func (c *console) notes(m *maps.Map) {
	for _, note := range m.Notes() {
		c.note(m.Name() + ": " + note)
	}
}

// window returns the size of the terminal on standard output, if there is one.
func (c *console) window() (columns, rows int, ok bool) {
	columns, rows, err := term.GetSize(int(os.Stdout.Fd()))
	if err == nil && (columns == 0 || rows == 0) {
		return 80, 24, true
	}
	return columns, rows, err == nil
}

func isTerminal(file *os.File) bool { return term.IsTerminal(int(file.Fd())) }

// A result is a command's result, which is also its JSON.
type result interface{ print(*console) }

func (c *console) report(r result) error {
	if c.json {
		return printJSON(c, r)
	}
	r.print(c)
	return nil
}

// printJSON prints a report on one line.
func printJSON[Report any](c *console, report Report) error {
	text, err := marshal(report)
	if err == nil {
		c.out.Write(append(text, '\n')) // an error stays in the buffer
	}
	return err
}

// marshal also escapes the unsafe characters that JSON itself lets through.
func marshal[Value any](value Value) ([]byte, error) {
	var encoded bytes.Buffer
	encoder := json.NewEncoder(&encoded)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(value); err != nil {
		return nil, err
	}
	var safe []byte
	text := bytes.TrimSpace(encoded.Bytes())
	from := 0
	for at, c := range text {
		if c <= '~' {
			continue
		}
		if r, size := utf8.DecodeRune(text[at:]); draw.Unsafe(r) {
			safe = fmt.Appendf(safe, `%s\u%04x`, text[from:at], r)
			from = at + size
		}
	}
	return append(safe, text[from:]...), nil
}

// listed returns an empty list for nil, which JSON would write as null.
func listed[T any](list []T) []T {
	if list == nil {
		return []T{}
	}
	return list
}

func (c *console) wrote(paths []string) {
	if len(paths) > 0 {
		c.note("wrote " + strings.Join(paths, ", "))
	}
}
