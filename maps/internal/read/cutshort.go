package read

import (
	"strconv"

	"districts/maps/internal/source"
)

// noteCutShort passes on a server's word that it sent only some of the features:
// ArcGIS sets a flag, and WFS and OGC API servers give counts.
func (d *document) noteCutShort(src *source.Source) {
	const wayOut = "units are missing, so fetch the other pages or download the whole layer"
	if d.members["exceededtransferlimit"].Text() == "true" ||
		d.members["properties"].Get("exceededTransferLimit").Text() == "true" {
		src.Notef("the server cut this download short (exceededTransferLimit); %s", wayOut)
		return
	}
	sent := len(d.features)
	if returned := d.members["numberreturned"]; returned != nil && returned.Text() != strconv.Itoa(sent) {
		return // the counts are those of a file that has been edited since
	}
	for _, key := range []string{"numbermatched", "totalfeatures"} {
		if total, err := strconv.Atoi(d.members[key].Text()); err == nil && total > sent {
			src.Notef("the server sent %d of its %d features; %s", sent, total, wayOut)
			return
		}
	}
}
