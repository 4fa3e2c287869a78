package format

import (
	"archive/zip"
	"cmp"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"
)

// maxPart bounds the parts of a workbook that excelize parses whole, at many times their size.
const maxPart = 8 << 20

func isWorkbook(archive *zip.Reader) bool {
	return slices.ContainsFunc(archive.File, func(f *zip.File) bool { return strings.EqualFold(f.Name, "xl/workbook.xml") })
}

func (r *reader) readWorkbook(archive *zip.Reader, file *io.SectionReader, p purpose) (err error) {
	r.reading.Format = "xlsx"
	small, err := r.checkParts(archive)
	if err != nil {
		return err
	}
	defer func() {
		if cause := recover(); cause != nil { // excelize trusts some of the numbers in a file.
			err = damagedWorkbook(fmt.Errorf("%v", cause))
		}
	}()
	book, err := excelize.OpenReader(file, excelize.Options{RawCellValue: true, UnzipSizeLimit: max(r.Limits.Bytes, maxPart), UnzipXMLSizeLimit: maxPart})
	if err != nil {
		return damagedWorkbook(err)
	}
	defer book.Close()
	var sheets []sheet
	for _, name := range book.GetSheetList() {
		visible, _ := book.GetSheetVisible(name)
		sheets = append(sheets, sheet{name: name, hidden: !visible, read: func(use func(*table) error) error {
			return inFile("sheet "+quote(name), r.readSheet(&sheetRows{book: book, name: name, mayMerge: small, hasID: r.hasID}, use))
		}})
	}
	if len(sheets) == 0 {
		return damagedWorkbook(errors.New("it has no sheets"))
	}
	return p.sheets(sheets)
}

func damagedWorkbook(cause error) error { return fmt.Errorf("the workbook is damaged: %w", cause) }

// checkParts holds the XML of a workbook to the limits, and finds damage that excelize would take
// for the end of a sheet. It reports whether every sheet is small.
func (r *reader) checkParts(archive *zip.Reader) (small bool, err error) {
	small = true
	for _, f := range archive.File {
		name := strings.ToLower(f.Name)
		streamed := path.Dir(name) == "xl/worksheets" || name == "xl/calcchain.xml" || name == "xl/sharedstrings.xml"
		parsed := slices.Contains([]string{"xl/workbook.xml", "xl/styles.xml", "xl/theme/theme1.xml", "[content_types].xml"}, name) || extension(name) == "rels"
		switch large := f.UncompressedSize64 > maxPart; {
		case parsed && large:
			return false, fmt.Errorf("the size in bytes of %s is %w of %d: save the sheet as CSV", quote(f.Name), ErrLimit, maxPart)
		case streamed && extension(name) == "xml":
			small = small && !large
			if err := r.withMember(f, r.checkSheetXML); err != nil {
				return false, err
			}
		}
	}
	return small, nil
}

func (r *reader) checkSheetXML(in io.Reader) error {
	const mostCells = 1 << 14
	w := r.newXMLWalker(in)
	var walk func(element)
	walk = func(e element) {
		count := 0
		w.children(func(inner element) {
			if count++; count > mostCells && !slices.Contains([]string{"sheetData", "sst", "mergeCells", "hyperlinks", "calcChain"}, e.name) {
				w.fail(fmt.Errorf("the number of items in one %s is %w of %d", quote(e.name), ErrLimit, mostCells))
			}
			walk(inner)
		})
	}
	w.children(walk)
	return w.err
}

// sheetRows reads the cells as they are stored, not as they are shown: 1 is not 1.00.
type sheetRows struct {
	book *excelize.File
	name string
	rows *excelize.Rows
	line int
	// hasID knows the ids whose outer spaces must stay.
	hasID func(string) bool
	// mayMerge reports a sheet that is small enough to be searched for merged cells, and has not been.
	mayMerge bool
	// merged holds, for column A, the last row of each merged range by its first row.
	merged map[int]int
	above  row
}

func (r *reader) readSheet(s *sheetRows, use func(*table) error) (err error) {
	if s.rows, err = s.book.Rows(s.name); err != nil {
		return fmt.Errorf("%w: %w", errEmpty, err) // as for a sheet that is a chart
	}
	defer s.rows.Close()
	t, err := r.newTable("", func(into *row) (bool, error) {
		for s.rows.Next() && r.ctx.Err() == nil {
			if s.line++; s.line > excelize.TotalRows {
				return false, damagedWorkbook(excelize.ErrMaxRows)
			}
			if s.line > r.Skip {
				return true, cmp.Or(s.read(into), r.checkCells(into))
			}
		}
		return false, errors.Join(r.ctx.Err(), s.rows.Error())
	})
	if err != nil {
		return err
	}
	t.dropMargin()
	return use(t)
}

// checkCells counts a row as if it were text: a few bytes of XML can stand for thousands of blank
// cells, or for a long text that cells share.
func (r *reader) checkCells(current *row) error {
	for _, cell := range current.cells {
		r.cellBytes += int64(max(len(cell), 4))
	}
	return atLine(current.line, r.Limits.checkSize(r.cellBytes, *r.packed))
}

func (s *sheetRows) read(into *row) error {
	cells, err := s.rows.Columns(excelize.Options{RawCellValue: true})
	if err != nil {
		return atLine(s.line, damagedWorkbook(err))
	}
	for i, cell := range cells {
		if !s.hasID(cell) {
			cells[i] = strings.Trim(cell, " \t")
		}
	}
	*into = row{cells: cells, line: s.line}
	// pandas merges the cells of a source that repeats, when it writes grouped rows.
	if into.cell(0) != "" {
		s.above = row{cells: []string{cells[0]}, line: s.line}
	} else if len(cells) > 1 && s.above.line > 0 && s.mergedUntil(s.above.line) >= s.line {
		cells[0] = s.above.cells[0]
	}
	into.marked = isMarked(into.cell(0))
	return nil
}

func (s *sheetRows) mergedUntil(first int) int {
	if s.mayMerge {
		s.mayMerge, s.merged = false, map[int]int{}
		ranges, _ := s.book.GetMergeCells(s.name, true)
		for _, cells := range ranges {
			column, top, _ := excelize.CellNameToCoordinates(cells.GetStartAxis())
			if _, bottom, _ := excelize.CellNameToCoordinates(cells.GetEndAxis()); column == 1 {
				s.merged[top] = bottom
			}
		}
	}
	return s.merged[first]
}
