package reduction

import (
	"fmt"
	"slices"
	"strings"
)

// Every source asks for some of its choices (paths, triples or sets) that use each element once.

// Asks returns the source's question.
func (g *Reduction) Asks() string {
	if g.planar != nil {
		return "Can paths of three use each vertex once?"
	}
	return fmt.Sprintf("Can some %ss use each element once?", g.choiceNoun())
}

func (g *Reduction) choiceNoun() string {
	switch g.kind {
	case "grid":
		return "path"
	case "split":
		return "set"
	}
	return "triple"
}

// A choice is a path of three, a triple or a set.
type choice struct {
	name     string
	elements []int
}

func (g *Reduction) choices() (choices []choice) {
	letter := "t"
	if g.kind == "split" {
		letter = "S"
	}
	for number, set := range g.sets {
		choices = append(choices, choice{fmt.Sprint(letter, number+1), set})
	}
	if g.planar == nil {
		return choices
	}
	for center := range g.planar.Len() {
		ends := g.planar.Neighbours(center)
		for i, last := range ends {
			for _, first := range ends[:i] {
				path := []int{first, center, last}
				choices = append(choices, choice{strings.Join(g.named(path), wireDash), path})
			}
		}
	}
	return choices
}

const (
	// mostCases is how many choices a reason may go through. More explains more sources, at more length.
	mostCases = 3
	// mostChoices are searched for a reason, which takes time by their square.
	mostChoices = 2000
)

// WhyNot proves in a sentence or two that the source has no answer. It is
// empty if the source has one, and also if no proof is so short.
func (g *Reduction) WhyNot() string {
	choices := g.choices()
	if len(choices) > mostChoices {
		return ""
	}
	holding := make([][]choice, len(g.names))
	for _, c := range choices {
		for _, element := range c.elements {
			holding[element] = append(holding[element], c)
		}
	}
	if len(choices) > 0 && len(g.names)%len(choices[0].elements) != 0 {
		size := len(choices[0].elements)
		return fmt.Sprintf("Each %s uses %d, which does not divide %d.", g.choiceNoun(), size, len(g.names))
	}
	for cases := range mostCases + 1 {
		for element := range holding {
			if len(holding[element]) != cases {
				continue
			}
			if reason := g.deadEnd(element, holding); reason != "" {
				return reason
			}
		}
	}
	return ""
}

// deadEnd says how every choice that holds an element strands another, or is empty if one does not.
func (g *Reduction) deadEnd(element int, holding [][]choice) string {
	var names, outcomes []string
	for _, c := range holding[element] {
		lost := stranded(c, holding)
		if lost < 0 {
			return ""
		}
		names = append(names, c.name)
		outcomes = append(outcomes, fmt.Sprintf("leaves no %s for %s", g.choiceNoun(), g.elementName(lost)))
	}
	switch len(names) {
	case 0:
		return fmt.Sprintf("No %s has %s.", g.choiceNoun(), g.elementName(element))
	case 1:
		return fmt.Sprintf("%s needs %s, which %s.", g.elementName(element), names[0], outcomes[0])
	}
	for i, name := range names {
		outcomes[i] = name + " " + outcomes[i]
	}
	either := strings.Join(names, " or ")
	return fmt.Sprintf("%s needs %s, but %s.", g.elementName(element), either, strings.Join(outcomes, " and "))
}

// stranded returns an element outside a choice, all of whose own choices clash with that one, or -1.
func stranded(taken choice, holding [][]choice) int {
	isTaken := func(element int) bool { return slices.Contains(taken.elements, element) }
	isFree := func(c choice) bool { return !slices.ContainsFunc(c.elements, isTaken) }
	for element, choices := range holding {
		if !isTaken(element) && !slices.ContainsFunc(choices, isFree) {
			return element
		}
	}
	return -1
}

// elementName tells apart elements of one name in different columns of the triples.
func (g *Reduction) elementName(element int) string {
	if g.planar != nil {
		return g.names[element]
	}
	return g.Source().Record(element).Get("id").Text()
}
