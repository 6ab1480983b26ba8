package sqlite

import (
	"slices"
	"strconv"
	"strings"
)

// A file keeps a table's columns only as the text of its CREATE TABLE statement.

// maxColumns is the most that SQLite allows as it is usually built.
const maxColumns = 2000

// A token is a word, a quoted name or text, or one mark of punctuation.
type token struct {
	text   string
	quoted bool
	depth  int // of the parentheses around it; they count as outside themselves
}

func (t token) is(words ...string) bool {
	return !t.quoted && slices.ContainsFunc(words, func(word string) bool { return strings.EqualFold(t.text, word) })
}

func tokenize(sql string) []token {
	var tokens []token
	depth := 0
	for sql != "" {
		switch first := sql[0]; {
		case first <= ' ':
			sql = sql[1:]
		case strings.HasPrefix(sql, "--"):
			_, sql, _ = strings.Cut(sql, "\n")
		case strings.HasPrefix(sql, "/*"):
			_, sql, _ = strings.Cut(sql[2:], "*/")
		case strings.IndexByte("\"'`[", first) >= 0:
			text, rest := cutQuoted(sql)
			tokens = append(tokens, token{text: text, quoted: true, depth: depth})
			sql = rest
		default:
			if first == ')' {
				depth--
			}
			length := wordLength(sql)
			tokens = append(tokens, token{text: sql[:length], depth: depth})
			sql = sql[length:]
			if first == '(' {
				depth++
			}
		}
	}
	return tokens
}

// wordLength takes a number's sign and point for part of it. A mark has length 1.
func wordLength(sql string) int {
	for i := range len(sql) {
		startsComment := strings.HasPrefix(sql[i:], "--")
		if sql[i] <= ' ' || strings.IndexByte("(),/\"'`[", sql[i]) >= 0 || startsComment {
			return max(i, 1)
		}
	}
	return len(sql)
}

// cutQuoted reads to the closing quote. One that is doubled stands for itself.
func cutQuoted(sql string) (text, rest string) {
	quote := sql[:1]
	if quote == "[" {
		text, rest, _ = strings.Cut(sql[1:], "]")
		return text, rest
	}
	var parts []string
	for rest = sql; strings.HasPrefix(rest, quote); {
		text, rest, _ = strings.Cut(rest[1:], quote)
		parts = append(parts, text)
	}
	return strings.Join(parts, quote), rest
}

// splitClauses returns what stands between the commas of a definition, and what follows them all.
func splitClauses(tokens []token) (clauses [][]token, options []token) {
	start := 0
	for i, t := range tokens {
		closes := t.depth == 0 && t.is(")")
		switch {
		case t.depth == 0 && t.is("("):
			start = i + 1
		case closes || t.depth == 1 && t.is(","):
			clauses = append(clauses, tokens[start:i])
			start = i + 1
		}
		if closes {
			return clauses, tokens[start:]
		}
	}
	return nil, nil
}

// after returns the tokens that follow a keyword, and whether it is there. It skips parentheses.
func after(tokens []token, keyword string) ([]token, bool) {
	at := slices.IndexFunc(tokens, func(t token) bool { return t.depth <= 1 && t.is(keyword) })
	if at < 0 {
		return nil, false
	}
	return tokens[at+1:], true
}

// parseColumns reads a definition. A table is plain if its tree holds just these columns, by row id.
func parseColumns(definition string) (columns []Column, plain bool) {
	clauses, options := splitClauses(tokenize(definition))
	if _, without := after(options, "WITHOUT"); without || len(clauses) == 0 {
		return nil, false
	}
	for _, clause := range clauses {
		if len(clause) == 0 || len(columns) > maxColumns {
			return nil, false
		}
		if clause[0].is("CONSTRAINT", "PRIMARY", "UNIQUE", "CHECK", "FOREIGN") {
			markKey(columns, clause)
			continue
		}
		if _, computed := after(clause, "AS"); computed {
			return nil, false
		}
		columns = append(columns, parseColumn(clause))
	}
	return columns, true
}

func parseColumn(clause []token) Column {
	column := Column{Name: clause[0].text}
	if len(clause) > 1 {
		column.Type = strings.ToUpper(clause[1].text)
	}
	if key, ok := after(clause, "PRIMARY"); ok {
		descends := len(key) > 1 && key[1].is("DESC") // SQLite's quirk: such a key is stored like any column
		column.isRowID = column.Type == "INTEGER" && !descends
	}
	if value, ok := after(clause, "DEFAULT"); ok {
		column.absent = literal(value)
	}
	return column
}

// markKey notes the column that a constraint such as PRIMARY KEY (fid) makes the row id.
func markKey(columns []Column, constraint []token) {
	const nameAt = 2 // after KEY and the parenthesis
	key, _ := after(constraint, "PRIMARY")
	if len(key) <= nameAt || slices.ContainsFunc(key, func(t token) bool { return t.is(",") }) {
		return
	}
	for i, column := range columns {
		if column.Type == "INTEGER" && strings.EqualFold(column.Name, key[nameAt].text) {
			columns[i].isRowID = true
		}
	}
}

// literal reads a default. That of a column added to a table with rows is always a constant.
func literal(tokens []token) Value {
	at := slices.IndexFunc(tokens, func(t token) bool { return !t.is("(") })
	if at < 0 {
		return Value{}
	}
	t := tokens[at]
	switch {
	case t.quoted:
		return Value{Kind: Text, Bytes: []byte(t.text)}
	case t.is("TRUE"):
		return Value{Kind: Integer, Integer: 1}
	case t.is("FALSE"):
		return Value{Kind: Integer}
	}
	if n, err := strconv.ParseInt(t.text, 10, 64); err == nil {
		return Value{Kind: Integer, Integer: n}
	}
	if x, err := strconv.ParseFloat(t.text, 64); err == nil {
		return Value{Kind: Real, Real: x}
	}
	return Value{}
}
