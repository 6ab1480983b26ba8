package tui

import "districts/tui/internal/editor"

// An Audit is what the editor needs to show votes and to export a report. The fields are:
//
//	Elections []*audit.Election // of Options.Map
//	Command   string            // that started the editor
//	Version   string            // of the program
//	Notes     []string          // on how Options.Map and Options.Plan were read
type Audit = editor.Audit
