package format

import (
	"cmp"
)

func (r *reader) readTable(t *table) error {
	r.dropTitles(t)
	r.reading.Shape = cmp.Or(r.Shape, shapeEdges)
	r.findHeader(t)
	r.preview(t)
	if len(t.sample) == 0 {
		return errNoRows
	}
	return r.readEdgeList(t)
}
