package editor

func settingKeys() []binding { return nil }
