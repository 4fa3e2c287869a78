package format

import (
	"archive/zip"
	"bufio"
	"bytes"
	"cmp"
	"compress/bzip2"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"path"
	"slices"
	"strings"
)

// purpose says what to do with a file once it is unpacked: it is either text or a set of tables.
type purpose struct {
	text   func(name string, text *bufio.Reader) error
	sheets func(sheets []sheet) error
}

// maxLayers bounds compression within compression, as in a gzipped zip of a workbook.
const maxLayers = 4

var errEmpty = errors.New("the file is empty")

func (r *reader) open(in io.Reader, name string, p purpose) error {
	outer := &meter{ctx: r.ctx, in: in, limits: r.Limits}
	outer.packed, r.packed = &outer.count, &outer.count
	return r.unpack(outer, name, p, 0)
}

func (r *reader) metered(in io.Reader) io.Reader {
	return &meter{ctx: r.ctx, in: in, limits: r.Limits, packed: r.packed}
}

func (r *reader) unpack(stream io.Reader, name string, p purpose, layer int) error {
	if layer > maxLayers {
		return fmt.Errorf("the layers of compression are %w of %d", ErrLimit, maxLayers)
	}
	in := bufio.NewReaderSize(stream, bufferSize)
	peeked, err := in.Peek(512)
	if err != nil && !errors.Is(err, io.EOF) {
		return err
	}
	switch head := string(peeked); {
	case head == "":
		return errEmpty
	case strings.HasPrefix(head, "\x1f\x8b"):
		unzipped, err := gzip.NewReader(in)
		if err != nil {
			return fmt.Errorf("the gzip data is damaged: %w", err)
		}
		return r.unpack(r.metered(unzipped), strings.TrimSuffix(name, ".gz"), p, layer+1)
	case strings.HasPrefix(head, "BZh") && strings.HasPrefix(head[min(4, len(head)):], "1AY&SY"):
		return r.unpack(r.metered(bzip2.NewReader(in)), strings.TrimSuffix(name, ".bz2"), p, layer+1)
	case strings.HasPrefix(head, "PK\x03\x04") || strings.HasPrefix(head, "PK\x05\x06"):
		return spool(in, func(file io.ReaderAt, size int64) error { return r.unzip(file, size, p, layer) })
	case foreignKind(head) != "":
		return fmt.Errorf("the file is %s", foreignKind(head))
	}
	text, err := r.decode(in)
	if err == nil {
		err = p.text(name, text)
	}
	if layer > 0 && errors.Is(err, errBinary) {
		// A bomb is mostly zeros, and is better named for what it is.
		if _, cause := io.CopyN(io.Discard, in, 2*freeExpansion); errors.Is(cause, ErrLimit) {
			return cause
		}
	}
	return err
}

// foreignKind names common files that cannot be read, with the way out.
func foreignKind(head string) string {
	const picture, repack = "a picture, not a graph", " archive: unpack it first, or use gzip or zip"
	for _, kind := range []field{
		{picture, "\x89PNG"}, {picture, "\xff\xd8\xff"}, {picture, "GIF87a"}, {picture, "GIF89a"}, {picture, "II*\x00"},
		{"a PDF document, not a graph", "%PDF-"},
		{"an old or password-protected Excel workbook: save it as xlsx or CSV", "\xd0\xcf\x11\xe0"},
		{"an xz" + repack, "\xfd7zXZ"}, {"a 7z" + repack, "7z\xbc\xaf"}, {"a RAR" + repack, "Rar!\x1a"}, {"a zstd" + repack, "\x28\xb5\x2f\xfd"},
		{"a NumPy array: save it with numpy.savetxt", "\x93NUMPY"}, {"a Parquet table: save it as CSV", "PAR1\x15"},
		{"a rich-text document: save it as plain text", `{\rtf`},
	} {
		if strings.HasPrefix(head, kind.value) {
			return kind.name
		}
	}
	if len(head) == 512 && head[257:262] == "ustar" && strings.Contains(head, "\x00") {
		return "a tar" + repack
	}
	return ""
}

// spool gives random access to a stream, through a temporary file if it is large.
func spool(in io.Reader, use func(io.ReaderAt, int64) error) error {
	var start bytes.Buffer
	if _, err := io.CopyN(&start, in, 16<<20); errors.Is(err, io.EOF) {
		return use(bytes.NewReader(start.Bytes()), int64(start.Len()))
	} else if err != nil {
		return err
	}
	file, err := os.CreateTemp("", "coterie-*.zip")
	if err != nil {
		return err
	}
	defer os.Remove(file.Name())
	defer file.Close()
	size, err := io.Copy(file, io.MultiReader(&start, in))
	if err != nil {
		return err
	}
	return use(file, size)
}

func (r *reader) unzip(file io.ReaderAt, size int64, p purpose, layer int) error {
	archive, err := zip.NewReader(file, size)
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return fmt.Errorf("the zip archive is damaged or cut short: %w", err)
	}
	// Package zip holds each file to its declared size, so a bomb is known before it is opened.
	var total int64
	for _, f := range archive.File {
		total += int64(min(f.UncompressedSize64, uint64(math.MaxInt64-total)))
	}
	if err := r.Limits.checkSize(total, *r.packed); err != nil {
		return err
	}
	if isWorkbook(archive) {
		return r.readWorkbook(archive, io.NewSectionReader(file, 0, size), p)
	}
	members := r.likelyGraphs(slices.DeleteFunc(slices.Clone(archive.File), besideTheGraph))
	var names []string
	for _, f := range members {
		names = append(names, f.Name)
	}
	chosen := 0
	switch {
	case slices.Contains(names, "content.xml") && slices.Contains(names, "mimetype"):
		return errors.New("the file is an OpenDocument file: save it as xlsx or CSV")
	case slices.Contains(names, "[Content_Types].xml"):
		return errors.New("the file is an Office document, but not an xlsx workbook")
	case len(members) == 0:
		return errors.New("the zip archive is empty, or holds no graph")
	case len(members) > 1:
		r.reading.Sheets = names
		if r.Sheet == "" || !slices.ContainsFunc(members, notATable) {
			return r.zippedTables(members, p)
		}
		if chosen, err = choose("sheet", r.Sheet, names); err != nil {
			return err
		}
		r.reading.Sheet, r.Sheet = names[chosen], ""
	}
	return r.withMember(members[chosen], func(in io.Reader) error { return r.unpack(in, names[chosen], p, layer+1) })
}

func (r *reader) withMember(f *zip.File, use func(io.Reader) error) error {
	if f.Flags&1 != 0 {
		return inFile(f.Name, errors.New("the file is protected by a password: unpack it first"))
	}
	in, err := f.Open()
	if err != nil {
		return inFile(f.Name, err)
	}
	defer in.Close()
	return inFile(f.Name, use(r.metered(in)))
}

// zippedTables treats a zip of several tables, such as nodes.csv and edges.csv, as a workbook.
func (r *reader) zippedTables(members []*zip.File, p purpose) error {
	if slices.ContainsFunc(members, notATable) {
		return severalGraphs(r.reading.Sheets)
	}
	var sheets []sheet
	for _, f := range members {
		sheets = append(sheets, sheet{name: f.Name, zipped: true, read: func(use func(*table) error) error {
			return r.withMember(f, func(in io.Reader) error {
				text, err := r.decode(bufio.NewReader(in))
				if err != nil {
					return err
				}
				t, err := r.textTable(text)
				if err != nil {
					return err
				}
				return use(t)
			})
		}})
	}
	r.reading.Format = "table"
	return p.sheets(sheets)
}

func severalGraphs(names []string) error {
	return fmt.Errorf("the zip archive holds several files that may be graphs (%s): choose one with --sheet", list(names))
}

// notATable reports a name that promises another format, or another layer of packing.
func notATable(f *zip.File) bool {
	ext := extension(f.Name)
	return slices.Contains(formatNames()[1:], cmp.Or(formatAliases[ext], ext)) || slices.Contains([]string{"xml", "gz", "bz2", "zip", "graphmlz"}, ext)
}

// likelyGraphs passes over the descriptions that archives of networks keep beside a graph: plain
// text beside one file of another format, and all but the out file of KONECT.
func (r *reader) likelyGraphs(members []*zip.File) []*zip.File {
	var graphs []*zip.File
	var others []string
	for _, f := range members {
		ext := extension(f.Name)
		if notATable(f) || strings.HasPrefix(path.Base(f.Name), "out.") || formatAliases[ext] == "table" && ext != "txt" {
			graphs = append(graphs, f)
		} else {
			others = append(others, f.Name)
		}
	}
	if r.Sheet != "" || len(graphs) != 1 || len(others) == 0 || !notATable(graphs[0]) && !strings.HasPrefix(path.Base(graphs[0].Name), "out.") {
		return members
	}
	r.notify("Read %s and passed over %s; --sheet chooses another.", quote(graphs[0].Name), list(others))
	return graphs
}

// besideTheGraph reports folders, hidden files, readmes, licences and the like.
func besideTheGraph(f *zip.File) bool {
	base := path.Base(f.Name)
	first := cmp.Or(append(words(base), "")...)
	return strings.HasSuffix(f.Name, "/") || strings.HasPrefix(base, ".") || strings.HasPrefix(f.Name, "__MACOSX/") ||
		strings.HasPrefix(key(base), "readme") ||
		vocabularyOf("license licence licenses copying copyright notice citation changelog thumbs desktop").has(first) ||
		vocabularyOf("md rst html htm pdf doc docx rtf png jpg jpeg gif svg bib cff py r").has(extension(base))
}
