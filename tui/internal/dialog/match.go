package dialog

import (
	"slices"
	"strings"
)

// A closeness says how well an item's text matches what was typed. The least is the best.
type closeness int

const (
	exact closeness = iota
	exactButForCase
	prefix
	loose
)

// bestFirst orders items by closeness, and otherwise leaves them as they came.
func bestFirst(items []Item, typed string) []Item {
	if typed == "" {
		return items
	}
	var ranks [loose + 1][]Item
	isLeading := true
	for _, item := range items {
		rank := closenessOf(item.Text, typed)
		// Items that head the list without holding the text were found by something better, such as a code.
		isLeading = isLeading && !strings.Contains(strings.ToLower(item.Text), strings.ToLower(typed))
		if isLeading {
			rank = prefix
		}
		ranks[rank] = append(ranks[rank], item)
	}
	return slices.Concat(ranks[:]...)
}

// closenessOf takes either part of a text such as "Polk (19153)" for the whole.
func closenessOf(text, typed string) closeness {
	wholes := []string{text}
	if at := strings.LastIndex(text, " ("); at > 0 && strings.HasSuffix(text, ")") {
		wholes = append(wholes, text[:at], text[at+len(" ("):len(text)-1])
	}
	switch {
	case slices.Contains(wholes, typed):
		return exact
	case slices.ContainsFunc(wholes, func(whole string) bool { return strings.EqualFold(whole, typed) }):
		return exactButForCase
	case strings.HasPrefix(strings.ToLower(text), strings.ToLower(typed)):
		return prefix
	}
	return loose
}

// Like returns the choices that hold a text, in any case.
func Like(choices []Item, text string) []Item {
	differs := func(choice Item) bool {
		return !strings.Contains(strings.ToLower(choice.Text), strings.ToLower(text))
	}
	return slices.DeleteFunc(slices.Clone(choices), differs)
}
