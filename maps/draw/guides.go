package draw

// paintGuides paints the captions and lines that explain a layout.
func (p page) paintGuides() {}
