package algo

import (
	"errors"
	"math"
	"reflect"
	"strings"
	"testing"
)

var declared = []Param{
	{Name: "count", Kind: Int, Default: 2, Min: 1, Max: 1e7},
	{Name: "rate", Kind: Float, Default: 0.5, Max: 1, Choices: []string{"auto"}},
	{Name: "quick", Kind: Bool, Default: false},
	{Name: "variant", Kind: Choice, Default: "improved", Choices: []string{"improved", "paper"}},
	{Name: "rounds", Kind: Int, Default: 10, Max: 1e9, Adapt: func(earlier Params, size Size) any { return earlier.Int("count") * size.Nodes }},
}

func TestResolveTakesTextOrJSONAndAddsDefaults(t *testing.T) {
	want := Params{"count": 1000000, "rate": "auto", "quick": true, "variant": "improved", "rounds": 3000000}
	for _, given := range []Params{{"count": " 1e6", "rate": "AUTO", "quick": "true"}, {"count": 1e6, "rate": "auto", "quick": true, "variant": nil}} {
		if got, err := Resolve(declared, given, Size{Nodes: 3}); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%v gave %v, %v", given, got, err)
		}
	}
}

func TestResolveNamesWhatIsWrong(t *testing.T) {
	for _, wrong := range []struct {
		name  string
		value any
	}{
		{"count", 0}, {"count", 1.5}, {"count", "many"}, {"count", 1e300}, {"count", []any{1}}, {"rate", math.NaN()}, {"rate", "inf"},
		{"rate", ""}, {"quick", "perhaps"}, {"variant", "other"}, {"variant", 0}, {"colour", 1},
	} {
		_, err := Resolve(declared, Params{wrong.name: wrong.value}, Size{})
		if _, usage := errors.AsType[*UsageError](err); !usage || !strings.Contains(err.Error(), wrong.name) {
			t.Errorf("%v gave %v", wrong, err)
		}
	}
}
