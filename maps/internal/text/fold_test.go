package text

import "testing"

func TestFold(t *testing.T) {
	for typed, want := range map[string]string{
		"":              "",
		" Ward \t 4 ":   "ward 4",
		"Ynys Môn":      "ynys mon",
		"Mo\u0302n":     "mon",
		"ŁÓDŹ":          "lodz",
		"Gießen":        "giessen",
		"İzmir":         "izmir",
		"Côte-d’Or":     "cote-d'or",
		"São\u00a0Luís": "sao luis",
		"Ｗａｒｄ４":         "ward4",
		"МОСКВА":        "москва",
	} {
		if got := Fold(typed); got != want {
			t.Errorf("Fold(%q) = %q, want %q", typed, got, want)
		}
	}
	if Fold("かき") == Fold("かぎ") {
		t.Error("a voicing mark makes another word, and must stay")
	}
}
