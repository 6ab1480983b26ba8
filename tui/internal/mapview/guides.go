package mapview

// guides draws the captions and lines that explain a layout.
func (p *painting) guides() {}
