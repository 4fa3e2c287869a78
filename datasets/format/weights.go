package format

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/coterie-workbench/coterie/algo"
)

// weighing is what has been learnt about the weights of a file.
type weighing struct {
	// attribute is the edge attribute in use, in formats that name them edge by edge.
	attribute string
	// numeric lists the edge attributes seen with a number.
	numeric []string
	// byAttribute reports that edges came with named attributes.
	byAttribute bool
	weighed     int
	ranks       map[string]int
}

// weigh turns the text of a weight into a number. It is negative only for an edge to be dropped.
func (r *reader) weigh(text string, line int) (float64, error) {
	if r.NoWeights {
		return 1, nil
	}
	if isMissing(text) {
		r.count("A missing weight was read as 1", line, text)
		return 1, nil
	}
	return r.parseWeight(text, line)
}

func (r *reader) parseWeight(text string, line int) (float64, error) {
	weight, ok := plainNumber(text)
	if !ok || r.reading.Decimal == "comma" || r.reading.Separator == "semicolon" {
		if ambiguousNumber(text) {
			if err := r.settleDecimal(text, line); err != nil {
				return 0, err
			}
		}
		if weight, ok = localNumber(text, r.reading.Decimal); !ok {
			return 0, fmt.Errorf("the weight %s is not a number: mend it, name another column with --weight, or ignore weights with --no-weights"+
				" (--drop-negative drops only negative numbers)", quote(text))
		}
		if r.Decimal == "" && decimalMark(text) == "comma" {
			r.count("A comma in a weight was read as the decimal mark", line, text)
		}
	}
	if weight < 0 {
		if !r.DropNegative {
			return 0, fmt.Errorf("the weight %s is negative: leave such edges out with --drop-negative, or ignore weights with --no-weights", quote(text))
		}
		r.count("An edge of negative weight was left out", line, text)
	}
	return weight, nil
}

// settleDecimal deals with a number such as 1,250, whose mark may be decimal or may group thousands.
func (r *reader) settleDecimal(text string, line int) error {
	if r.Decimal != "" {
		return nil
	}
	comma := strings.Contains(text, ",")
	if r.reading.Decimal == "" && comma {
		if r.reading.Separator != "semicolon" {
			return fmt.Errorf("the weight %s is ambiguous: pass --decimal comma if the comma is the decimal mark, or --decimal point if it marks thousands", quote(text))
		}
		r.reading.Decimal = "comma"
	}
	if comma == (r.reading.Decimal == "comma") {
		r.count("A mark before three digits was read as the decimal mark; --decimal changes that", line, text)
	} else {
		r.count("A mark before three digits was read as marking thousands; --decimal changes that", line, text)
	}
	return nil
}

// learnDecimal takes the decimal mark from a number that shows it beyond doubt.
func (r *reader) learnDecimal(text string) {
	if r.reading.Decimal = cmp.Or(r.Decimal, r.reading.Decimal); r.reading.Decimal == "" && isNumber(text) {
		r.reading.Decimal = decimalMark(text)
	}
}

// weighFields finds the weight among the attributes of an edge. One attribute serves the whole
// file: the one named in the options, or else the one with the most usual name.
func (r *reader) weighFields(fields []field, line int) (float64, error) {
	w := &r.weights
	w.byAttribute = true
	for _, f := range fields {
		if f.name == w.attribute || isMissing(f.value) {
			continue
		}
		if r.betterWeight(f, w.attribute) {
			w.attribute, w.weighed = strings.Clone(f.name), 0
			r.graph.ClearWeights()
		}
		if len(w.numeric) < previewColumns && !slices.Contains(w.numeric, f.name) && isNumber(f.value) {
			w.numeric = append(w.numeric, strings.Clone(f.name))
		}
	}
	text := lookup(fields, w.attribute)
	if w.attribute == "" || r.NoWeights || isMissing(text) {
		return 1, nil
	}
	w.weighed++
	return r.parseWeight(text, line)
}

func (r *reader) betterWeight(f field, present string) bool {
	if r.Weight != "" {
		return f.name == r.Weight || present == "" && strings.EqualFold(f.name, r.Weight)
	}
	if present == "weight" {
		return false
	}
	rank := r.weights.rank(f.name)
	return rank > r.weights.rank(present) && (rank == topWeightRank || isNumber(f.value))
}

// rank is weightRank for names that come again with each edge.
func (w *weighing) rank(name string) int {
	rank, known := w.ranks[name]
	if !known {
		if rank = weightRank(name); len(w.ranks) < maxDefaults {
			w.ranks[strings.Clone(name)] = rank
		}
	}
	return rank
}

// finishWeights tells which edge attribute became the weight.
func (r *reader) finishWeights() error {
	w := &r.weights
	if !w.byAttribute {
		return nil
	}
	r.reading.Columns = w.numeric
	if r.NoWeights {
		return nil
	}
	r.reading.Weight = w.attribute
	unused := slices.DeleteFunc(slices.Clone(w.numeric), func(name string) bool { return name == w.attribute || speaksOfTimeOrID(name) })
	switch {
	case r.Weight != "" && w.attribute == "":
		return algo.Usagef("--weight is %q, but no edge has such an attribute; those with numbers are: %s", r.Weight, cmp.Or(list(w.numeric), "none"))
	case r.Weight == "" && w.attribute != "" && weightRank(w.attribute) != topWeightRank:
		r.notify("The edge attribute %s was taken as the weight; --weight or --no-weights changes that.", quote(w.attribute))
	case w.attribute == "" && len(unused) > 0:
		r.notify("Edges have no weights. These edge attributes were ignored, and --weight can name one: %s.", list(unused))
	}
	if w.attribute != "" && w.weighed < r.edges {
		r.notify("Weight 1 was given to %s without %s.", counted(r.edges-w.weighed, "edge"), quote(w.attribute))
	}
	return nil
}

// isMissing knows the blank, R's NA and the nulls of Python and databases.
func isMissing(text string) bool {
	return text == "" || text == "NA" || text == "None" || text == "NULL" || text == "null"
}

// plainNumber reads a finite decimal number as programs write it.
func plainNumber(text string) (float64, bool) {
	if n, ok := wholeNumber(text); ok {
		return float64(n), true
	}
	for i := range len(text) {
		if c := text[i]; (c < '0' || c > '9') && c != '.' && c != '-' && c != '+' && c != 'e' && c != 'E' {
			return 0, false
		}
	}
	x, err := strconv.ParseFloat(text, 64)
	return x, err == nil && !math.IsInf(x, 0)
}

// wholeNumber reads up to 18 digits.
func wholeNumber(text string) (int, bool) {
	n := 0
	for i := range len(text) {
		digit := text[i] - '0'
		if digit > 9 {
			return 0, false
		}
		n = 10*n + int(digit)
	}
	return n, text != "" && len(text) <= 18
}

var (
	groupedWithCommas = regexp.MustCompile(`^[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$`)
	groupedWithPoints = regexp.MustCompile(`^[-+]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?$`)
	groupedWithGaps   = regexp.MustCompile(`^[-+]?[1-9]\d{0,2}([ '’\x{a0}\x{202f}]\d{3})+([.,]\d*)?$`)
	withoutGaps       = strings.NewReplacer(" ", "", "'", "", "’", "", "\u00a0", "", "\u202f", "")
)

// ambiguousNumber reports a single mark that could be decimal or could group thousands.
func ambiguousNumber(text string) bool {
	text = strings.TrimLeft(text, "+-")
	mark := len(text) - 4
	if mark < 1 || mark > 3 || text[0] == '0' || text[mark] != '.' && text[mark] != ',' {
		return false
	}
	return isWhole(text[:mark]) && isWhole(text[mark+1:])
}

// decimalMark returns the decimal mark that a number proves, or "".
func decimalMark(text string) string {
	last := strings.LastIndexAny(text, ".,")
	if last < 0 || ambiguousNumber(text) {
		return ""
	}
	repeated := strings.IndexByte(text, text[last]) < last
	if (text[last] == ',') != repeated {
		return "comma"
	}
	return "point"
}

// localNumber reads a number as people and spreadsheets write it. decimal settles ambiguous ones.
func localNumber(text, decimal string) (float64, bool) {
	text = strings.Replace(strings.TrimSpace(text), "−", "-", 1)
	if text == "" || strings.IndexByte("0123456789+-.,", text[0]) < 0 {
		return 0, false
	}
	text, percent := strings.CutSuffix(text, "%")
	if text = strings.TrimSpace(text); strings.ContainsAny(text, " '’\u00a0\u202f") && groupedWithGaps.MatchString(text) {
		text = withoutGaps.Replace(text)
	}
	if cmp.Or(decimalMark(text), decimal) == "comma" {
		if strings.Contains(text, ".") && groupedWithPoints.MatchString(text) {
			text = strings.ReplaceAll(text, ".", "")
		}
		text = strings.Replace(text, ",", ".", 1)
	} else if strings.Contains(text, ",") && groupedWithCommas.MatchString(text) {
		text = strings.ReplaceAll(text, ",", "")
	}
	x, ok := plainNumber(text)
	if percent {
		x /= 100
	}
	return x, ok
}

func isNumber(text string) bool {
	_, ok := plainNumber(text)
	if !ok {
		_, ok = localNumber(text, "")
	}
	return ok
}

func isWhole(text string) bool {
	_, ok := wholeNumber(text)
	return ok
}
