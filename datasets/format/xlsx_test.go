package format

import (
	"strconv"
	"testing"

	"github.com/xuri/excelize/v2"
)

// testSheet has its first cell at corner, or else at A1.
type testSheet struct {
	name, corner string
	rows         [][]any
	merged       [2]string
}

func workbookOf(t *testing.T, sheets ...testSheet) string {
	book := excelize.NewFile()
	defer book.Close()
	for _, s := range sheets {
		_, _ = book.NewSheet(s.name)
		column, top, err := excelize.SplitCellName(s.corner)
		if err != nil {
			column, top = "A", 1
		}
		for i, cells := range s.rows {
			_ = book.SetSheetRow(s.name, column+strconv.Itoa(top+i), &cells)
		}
		if s.merged[0] != "" {
			_ = book.MergeCell(s.name, s.merged[0], s.merged[1])
		}
	}
	packed, err := book.WriteToBuffer()
	if err != nil {
		t.Fatal(err)
	}
	return packed.String()
}

func TestWorkbooks(t *testing.T) {
	header := []any{"source", "target", "weight"}
	spring := testSheet{name: "Spring", rows: [][]any{header, {1, "007", 1.125}}}
	autumn := testSheet{name: "Autumn", corner: "C3", rows: [][]any{header, {"a", " b ", 2}}}
	checkExamples(t, []example{
		{name: "first of two", text: workbookOf(t, spring, autumn), want: "1-007:1.125", notice: "Autumn"},
		{name: "chosen, with a margin", text: workbookOf(t, spring, autumn), options: Options{Sheet: "autumn"}, want: "a-b:2"},
		{name: "nodes", text: workbookOf(t, testSheet{name: "People", rows: [][]any{{"Name", "Club"}, {"a", "x"}, {"c", "y"}}}, autumn), want: "a-b:2 c", data: "Club=x,,y"},
		{name: "nodes of another graph", text: workbookOf(t, autumn, testSheet{name: "Nodes", rows: [][]any{{"id", "club"}, {"z", "x"}}}), want: "a-b:2", notice: "Nodes"},
		{name: "matrix", text: workbookOf(t, testSheet{name: "M", rows: [][]any{{nil, "a", "b"}, {"a", nil, 3}, {"b", 3}}}), want: "a-b:3"},
		{name: "merged sources", text: workbookOf(t, testSheet{name: "G", rows: [][]any{header, {"a", "b", 1}, {nil, "c", 2}, {nil, "d"}}, merged: [2]string{"A2", "A3"}}), want: "a-b a-c:2 d"},
		{name: "bad weight", text: workbookOf(t, testSheet{name: "E", rows: [][]any{header, {}, {"a", "b", "often"}}}), err: `sheet "E"|line 3|often`},
		{name: "empty", text: workbookOf(t), err: "empty"},
		{name: "damaged sheet", text: zipped("xl/workbook.xml", "<workbook/>", "xl/worksheets/sheet1.xml", "<worksheet><sheetData><row>"), err: "ends too early"},
	})
}
