package read

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/paulmach/orb"
	"golang.org/x/text/encoding/htmlindex"

	"districts/geo"
	"districts/maps/internal/jsonscan"
	"districts/maps/internal/source"
)

// KML is Google Earth's format: placemarks in folders, in degrees of WGS 84.
// This file reads the XML, and kmlfolders.go makes a map of what it found.

// A placemark is a feature whose fields are still text.
type placemark struct {
	geometry
	fault             error
	name, description string
	data              []kmlDatum
	folder            *kmlFolder // the innermost
}

type kmlDatum struct{ field, value string }

// A kmlFolder is a Folder or a Document. With those inside it, it holds a run of the file's placemarks.
type kmlFolder struct {
	name     string
	from, to int
}

// A kmlDocument is all that a file holds.
type kmlDocument struct {
	placemarks []placemark
	folders    []*kmlFolder
	types      map[string]string // of the fields that a Schema declares
	links      int               // to other files, which are never followed
}

func looksLikeKML(data []byte) bool {
	const sample = 4096 // bytes: room for a declaration and comments before the root
	start := bytes.TrimLeft(data[:min(len(data), sample)], "\ufeff \t\r\n")
	has := func(tag string) bool { return bytes.Contains(start, []byte(tag)) }
	return bytes.HasPrefix(start, []byte("<")) && (has("<kml") || has("<Placemark"))
}

// decodeDeclared converts XML from the encoding that it declares, if that is one we know.
func decodeDeclared(data []byte) []byte {
	var name string
	decoder := xml.NewDecoder(bytes.NewReader(data))
	decoder.CharsetReader = func(declared string, r io.Reader) (io.Reader, error) {
		name = declared
		return r, nil
	}
	_, _ = decoder.RawToken() // the declaration, if there is one
	encoding, err := htmlindex.Get(name)
	if err != nil || strings.HasPrefix(strings.ToLower(name), "utf") {
		return data
	}
	decoded, _ := encoding.NewDecoder().Bytes(data) // bad bytes become U+FFFD
	return decoded
}

// A kmlParser reads nothing more after its first fault.
type kmlParser struct {
	xml    *xml.Decoder
	depth  int
	points []orb.Point // of the ring being read
	fault  error
	kmlDocument
}

func parseKML(data []byte) (*kmlDocument, error) {
	p := &kmlParser{xml: xml.NewDecoder(bytes.NewReader(data))}
	p.types = map[string]string{}
	p.xml.Entity = xml.HTMLEntity
	p.xml.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil } // it is UTF-8 by now
	p.folder()
	if syntax, ok := errors.AsType[*xml.SyntaxError](p.fault); ok {
		return nil, fmt.Errorf("line %d: not valid XML (%s); it may be cut off, so fetch or save it again",
			syntax.Line, syntax.Msg)
	}
	return &p.kmlDocument, p.fault
}

// next returns the next token, or nil after the last or a fault.
func (p *kmlParser) next() xml.Token {
	if p.fault != nil {
		return nil
	}
	token, err := p.xml.Token()
	if err != io.EOF {
		p.fault = err
	}
	switch token.(type) {
	case xml.StartElement:
		p.depth++
	case xml.EndElement:
		p.depth--
	}
	if p.depth > jsonscan.MaxDepth {
		p.fault = fmt.Errorf("the XML is nested deeper than the limit of %d levels", jsonscan.MaxDepth)
	}
	return token
}

// children visits the elements directly inside the one just opened, and skips what visit leaves unread.
func (p *kmlParser) children(visit func(child xml.StartElement)) {
	for depth := p.depth; p.depth >= depth; {
		token := p.next()
		if token == nil {
			return
		}
		if child, ok := token.(xml.StartElement); ok && p.depth == depth+1 {
			visit(child)
		}
	}
}

// text returns all the text in the element just opened.
func (p *kmlParser) text() string {
	var content strings.Builder
	for depth := p.depth; p.depth >= depth && p.fault == nil; {
		if data, ok := p.next().(xml.CharData); ok {
			content.Write(data)
		}
	}
	return strings.TrimSpace(content.String())
}

func attribute(element xml.StartElement, name string) string {
	for _, a := range element.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

func (p *kmlParser) folder() {
	folder := &kmlFolder{from: len(p.placemarks)}
	p.folders = append(p.folders, folder)
	p.children(func(child xml.StartElement) {
		switch child.Name.Local {
		case "name":
			folder.name = p.text()
		case "kml", "Document", "Folder":
			p.folder()
		case "Placemark":
			p.placemark(folder)
		case "Schema":
			p.children(func(field xml.StartElement) { p.types[attribute(field, "name")] = attribute(field, "type") })
		case "NetworkLink":
			p.links++
		}
	})
	folder.to = len(p.placemarks)
}

func (p *kmlParser) placemark(folder *kmlFolder) {
	if len(p.placemarks) == source.MaxUnits {
		p.fault = source.ErrTooManyUnits
	}
	mark := placemark{folder: folder}
	p.children(func(child xml.StartElement) {
		switch child.Name.Local {
		case "name":
			mark.name = p.text()
		case "description":
			mark.description = p.text()
		case "ExtendedData":
			p.data(&mark)
		default:
			p.geometry(&mark, child)
		}
	})
	p.placemarks = append(p.placemarks, mark)
}

func (p *kmlParser) data(mark *placemark) {
	p.children(func(child xml.StartElement) {
		field := attribute(child, "name")
		switch child.Name.Local {
		case "SchemaData":
			p.data(mark)
		case "SimpleData":
			mark.data = append(mark.data, kmlDatum{field, p.text()})
		case "Data":
			p.children(func(part xml.StartElement) {
				if part.Name.Local == "value" {
					mark.data = append(mark.data, kmlDatum{field, p.text()})
				}
			})
		}
	})
}

func (p *kmlParser) geometry(mark *placemark, element xml.StartElement) {
	switch element.Name.Local {
	case "Polygon":
		p.polygon(mark)
	case "MultiGeometry":
		mark.multi = true
		p.children(func(part xml.StartElement) { p.geometry(mark, part) })
	case "Point", "LineString", "LinearRing", "Model", "Track", "MultiTrack":
		mark.hasOthers = true
	}
}

func (p *kmlParser) polygon(mark *placemark) {
	var outlines, holes []orb.Ring
	p.children(func(boundary xml.StartElement) {
		switch boundary.Name.Local {
		case "outerBoundaryIs":
			outlines = append(outlines, p.rings(mark)...)
		case "innerBoundaryIs":
			holes = append(holes, p.rings(mark)...)
		}
	})
	if len(outlines) == 1 {
		mark.addPolygon(append(outlines, holes...))
		return
	}
	mark.shape = append(mark.shape, geo.Nest(append(outlines, holes...))...)
}

// rings reads a boundary. The standard gives it one ring, but Google Earth writes all holes in one.
func (p *kmlParser) rings(mark *placemark) (rings []orb.Ring) {
	p.children(func(xml.StartElement) {
		p.children(func(child xml.StartElement) {
			if child.Name.Local != "coordinates" {
				return
			}
			line, _ := p.xml.InputPos()
			var err error
			p.points, err = appendTuples(p.points[:0], p.text())
			if err != nil {
				mark.fault = cmp.Or(mark.fault, fmt.Errorf("the coordinates on line %d: %w", line, err))
			}
			rings = withRing(rings, p.points)
		})
	})
	return rings
}

// appendTuples reads "longitude,latitude[,height]" parted by blanks.
func appendTuples(points []orb.Point, tuples string) ([]orb.Point, error) {
	if strings.Contains(tuples, ", ") || strings.Contains(tuples, " ,") { // against the standard, but common
		tuples = strings.Join(strings.Fields(tuples), " ")
		tuples = strings.NewReplacer(" , ", ",", ", ", ",", " ,", ",").Replace(tuples)
	}
	for tuple := range strings.FieldsSeq(tuples) {
		longitude, rest, _ := strings.Cut(tuple, ",")
		latitude, height, _ := strings.Cut(rest, ",")
		x, errX := strconv.ParseFloat(longitude, 64)
		y, errY := strconv.ParseFloat(latitude, 64)
		if errX != nil || errY != nil || strings.Contains(height, ",") {
			return nil, fmt.Errorf("found %.40q where longitude,latitude belongs", tuple)
		}
		if !isPlace(orb.Point{x, y}) {
			return nil, errNotAPlace
		}
		points = append(points, orb.Point{x, y})
	}
	return points, nil
}
