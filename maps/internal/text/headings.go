package text

import (
	"regexp"
	"slices"
	"strings"
)

// IsCodeName reports whether a heading promises ids, which stay text though they are all digits.
func IsCodeName(name string) bool {
	name = strings.TrimRight(strings.ToLower(name), "0123456789_")
	isEnding := func(ending string) bool { return strings.HasSuffix(" "+name, ending) }
	return slices.ContainsFunc([]string{"geoid", " id", "_id", "fips", "fp", "code", " zip"}, isEnding)
}

var (
	// wordsOfName finds E, S and ID in E_S_ID, and Shape and Len in ShapeLen2.
	wordsOfName = pattern(`\p{Lu}*[\p{Ll}\p{Lo}]+|\p{Lu}+|%`)
	// Each of these matches one word of a name, in lower case.
	codeWord = pattern(`^(id|[fgou]id|(geo|object|join|unique|grid|feature|unit|cell)id|key|no|nr|index|idx|` +
		`.*(fips|fp|code|rank)|(tract|block|blkgrp|puma|ua)ce|gisjoin|iso|zip|zcta|lsad|name|label|type|class|level|` +
		`year|date|.*colou?r|zoom|row|col|column)$`)
	coordinateWord = pattern(`^([xyz]|[xy](m|km|min|max|shift|coord)|.*(coord|centroid).*|` +
		`(intpt|cent)?(lat|lon|long|lng)|latitude|longitude|easting|northing|elevation|left|right|top|bottom)$`)
	ratioWord = pattern(`^(%|(pct|perc|prop[^o]|avg).*|.*(pct|percent|density)|per|prop|proportion|share|` +
		`rate|ratio|dens|mean|median|med|average|min|max|margin|moe|ideal|target|dev|deviatio|deviation|score|` +
		`polsby|reock|perim|perimeter|len|leng|length)$`)
	// placeWord names a larger area, whose number the field holds, unless it has a countWord too.
	placeWord = pattern(`^(.*dist|.*district[rn]?|[chs]d|sld[ul](st)?|senate|house|assembly|congress|ward|` +
		`precinct|vtd|county|cnty|state|region|province|tract|block|blkgrp|zone|plan|assignment|cluster|group)$`)
	countWord = pattern(`pop|vot|vap|total|^count$|^(dem|rep|[dr])$`)
)

// SoundsLikeQuantity reports whether a heading may be that of something to add up, such as votes.
func SoundsLikeQuantity(field string) bool {
	if hasWord(field, codeWord) || hasWord(field, coordinateWord) || hasWord(field, ratioWord) {
		return false
	}
	return !hasWord(field, placeWord) || hasWord(field, countWord)
}

func hasWord(field string, kind func() *regexp.Regexp) bool {
	return slices.ContainsFunc(HeadingWords(field), kind().MatchString)
}

// HeadingWords splits a heading into its words, in lower case.
func HeadingWords(heading string) []string {
	words := wordsOfName().FindAllString(heading, -1)
	for i, word := range words {
		words[i] = strings.ToLower(word)
	}
	return words
}

// SpeaksOfCounts reports whether a heading has a word for people or votes.
func SpeaksOfCounts(heading string) bool { return hasWord(heading, countWord) }
