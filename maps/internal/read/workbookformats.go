package read

import (
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"
	"github.com/xuri/nfp"

	"districts/maps/internal/jsonscan"
	"districts/maps/internal/text"
)

// A workbook stores dates and codes as numbers, and only a cell's format tells them from quantities.
// A quantity keeps its stored value, however its format rounds it.
type meaning int

const (
	quantity meaning = iota
	date
	asShown // a code such as 007, or a time of day
)

// numberFormats finds what each style makes of a number. Excelize shows one only in a cell, so it has a scratch sheet.
type numberFormats struct {
	book     *excelize.File
	from1904 bool
	scratch  *excelize.File
	known    map[int]numberFormat
}

type numberFormat struct {
	meaning
	scratchStyle int
}

func newNumberFormats(book *excelize.File) *numberFormats {
	properties, _ := book.GetWorkbookProps()
	return &numberFormats{
		book:     book,
		from1904: properties.Date1904 != nil && *properties.Date1904,
		scratch:  excelize.NewFile(),
		known:    map[int]numberFormat{0: {}},
	}
}

// daysOfCalendar is past the year 9999, where Excel's dates end.
const daysOfCalendar = 3e6

// show returns a stored number as a cell of a table.
func (f *numberFormats) show(stored string, style int) (value string, typed jsonscan.Value) {
	plain, isNumber := text.Point.Plain(stored)
	number, err := strconv.ParseFloat(plain, 64)
	if !isNumber || err != nil {
		return stored, nil
	}
	format := f.of(style)
	switch {
	case format.meaning == asShown:
		return f.shown(number, format), nil
	case format.meaning == date && 0 <= number && number < daysOfCalendar:
		moment, _ := excelize.ExcelDateToTime(number, f.from1904) // it fails only below zero
		if number == math.Trunc(number) {
			return moment.Format(time.DateOnly), nil
		}
		return moment.Format(time.RFC3339), nil
	case strings.ContainsAny(plain, ".e"): // Excel keeps more digits than it means
		rounded, _ := strconv.ParseFloat(strconv.FormatFloat(number, 'g', text.MaxExactDigits, 64), 64)
		plain = strconv.FormatFloat(rounded, 'f', -1, 64)
	}
	return plain, jsonscan.Value(plain)
}

func (f *numberFormats) of(style int) numberFormat {
	format, isKnown := f.known[style]
	if isKnown {
		return format
	}
	if given, err := f.book.GetStyle(style); err == nil {
		// A format that cannot be copied shows its numbers plainly.
		format.scratchStyle, _ = f.scratch.NewStyle(&excelize.Style{NumFmt: given.NumFmt, CustomNumFmt: given.CustomNumFmt})
		format.meaning = meaningOf(given)
	}
	f.known[style] = format
	return format
}

// meaningOf reads a style's format, which is one of Excel's own, by number, or a pattern.
func meaningOf(style *excelize.Style) meaning {
	within := func(first, last int) bool { return first <= style.NumFmt && style.NumFmt <= last }
	switch {
	case style.CustomNumFmt != nil:
		return meaningOfPattern(*style.CustomNumFmt)
	case within(18, 21) || within(45, 47):
		return asShown
	case within(14, 22) || within(27, 36) || within(50, 58) || within(71, 81):
		return date
	}
	return quantity
}

func meaningOfPattern(pattern string) meaning {
	parser := nfp.NumberFormatParser()
	sections := parser.Parse(pattern)
	if len(sections) == 0 {
		return quantity
	}
	var calendar, digits string
	for _, token := range sections[0].Items { // for numbers above zero
		switch token.TType {
		case nfp.TokenTypeDateTimes, nfp.TokenTypeElapsedDateTimes:
			calendar += strings.ToLower(token.TValue)
		case nfp.TokenTypeZeroPlaceHolder, nfp.TokenTypeHashPlaceHolder, nfp.TokenTypeDecimalPoint,
			nfp.TokenTypeThousandsSeparator, nfp.TokenTypePercent, nfp.TokenTypeExponential:
			digits += token.TValue
		}
	}
	isClock := strings.ContainsAny(calendar, "hs") && !strings.ContainsAny(calendar, "dye")
	isPadded := len(digits) > 1 && strings.Trim(digits, "0") == ""
	switch {
	case isClock || calendar == "" && isPadded:
		return asShown
	case calendar != "":
		return date
	}
	return quantity
}

func (f *numberFormats) shown(number float64, format numberFormat) string {
	const sheet, cell = "Sheet1", "A1"
	_ = f.scratch.SetCellFloat(sheet, cell, number, -1, 64) // the scratch sheet has this cell
	_ = f.scratch.SetCellStyle(sheet, cell, cell, format.scratchStyle)
	shown, _ := f.scratch.GetCellValue(sheet, cell)
	return strings.TrimSpace(shown)
}
