package dialog

// A clickable dialog takes left clicks, at a place in its content.
type clickable interface {
	Click(column, row int) Action
}

// Click gives a dialog a click on a screen of some size. It returns what Press would.
func Click(d Dialog, columns, rows, column, row int) Action {
	b := layOut(d, columns, rows)
	column -= b.left + frame.GetBorderLeftSize() + frame.GetPaddingLeft()
	row -= b.top + frame.GetBorderTopSize()
	isInside := 0 <= row && row < len(b.content) && 0 <= column && column < b.width-frame.GetHorizontalFrameSize()
	target, takesClicks := d.(clickable)
	if !isInside || !takesClicks {
		return nil
	}
	return target.Click(column, row)
}
