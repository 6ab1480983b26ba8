package editor

func sceneKeys() []binding { return nil }
