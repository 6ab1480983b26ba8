package editor

func (e *Editor) describeGadget(*section) {}
