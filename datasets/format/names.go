package format

import (
	"slices"
	"strings"
	"unicode"
)

// words splits a column name at punctuation, digits and camel case, in lower case.
func words(name string) []string {
	var spaced strings.Builder
	var last rune
	for _, c := range shorten(name) {
		if unicode.IsUpper(c) && unicode.IsLower(last) || unicode.IsDigit(c) != unicode.IsDigit(last) {
			spaced.WriteByte(' ')
		}
		spaced.WriteRune(unicode.ToLower(c))
		last = c
	}
	return strings.FieldsFunc(spaced.String(), func(c rune) bool { return !unicode.IsLetter(c) && !unicode.IsDigit(c) })
}

// key is a name without case, spaces and punctuation.
func key(name string) string { return strings.Join(words(name), "") }

// vocabulary is a list of usual names, the most usual first.
type vocabulary []string

func (v vocabulary) has(name string) bool { return slices.Contains(v, key(name)) }

// mentioned reports whether any word of the name is in the list.
func (v vocabulary) mentioned(name string) bool {
	return slices.ContainsFunc(words(name), func(word string) bool { return slices.Contains(v, word) })
}

// find returns the column with the most usual name, or -1.
func (v vocabulary) find(columns []string) int {
	keys := make([]string, len(columns))
	for i, name := range columns {
		keys[i] = key(name)
	}
	for _, word := range v {
		if i := slices.Index(keys, word); i >= 0 {
			return i
		}
	}
	return -1
}

func vocabularyOf(text string) vocabulary { return strings.Fields(text) }

var (
	// sourceNames and targetNames pair up by position.
	sourceNames = vocabularyOf(`source from src src src start origin origin sender sender ego head parent citing follower follower caller
		u i s quelle von absender source de origen origem origine da bron van источник 起点 源`)
	targetNames = vocabularyOf(`target to dst dest tgt end destination dest receiver recipient alter tail child cited followee followed callee
		v j t ziel nach empfänger cible à destino destino destinazione a doel naar цель 终点 目标`)
	weightNames = vocabularyOf(`weight weights edgeweight wt w wgt gewicht poids peso waga vikt вес 权重 重み
		value strength count frequency freq score similarity intensity amount n`)
	timeWords = vocabularyOf(`time times timestamp timeset datetime date day week month year hour ts t epoch unixtime unixts when
		created updated start end since onset terminus period wave datum zeit jahr fecha année`)
	idWords        = vocabularyOf(`id ids key index idx uid uuid suid eid edgeid code`)
	rowNumberNames = vocabularyOf(`unnamed0 index idx row rowid rownumber rowname rownames no nr num number id edge edgeid x 1`)
	idNames        = vocabularyOf(`id nodeid node vertex vertexid key name nodename sharedname label`)
	communityNames = vocabularyOf(`community communityid cluster clusterid membership modularityclass module partition block group class`)
	neighbourNames = vocabularyOf(`neighbors neighbours adjacent adjacency adj friends targets connections links contacts`)
	// columnWords are nouns that name columns far more often than nodes.
	columnWords = vocabularyOf(`source target from to node vertex id name person people user friend actor member author coauthor
		character employee manager student teacher gene protein item product movie event group organization organisation company
		country city word term tag hashtag page paper species partner contact neighbor neighbour sender receiver recipient
		weight type label woman customer account player team mentor mentee advisor club class category community department school`)
	// fillers may stand beside a usual name, as in FromNodeId or source_name.
	fillers = vocabularyOf(`id ids node nodes nodeid vertex name user index idx key`)
)

var topWeightRank = len(weightNames) + 1

// weightRank is higher the more usual the name is for a weight, and 0 for other names.
func weightRank(name string) int {
	if i := slices.Index(weightNames, key(name)); i >= 0 {
		return topWeightRank - i
	}
	if slices.Contains(words(name), "weight") && !endWord(name) {
		return 1
	}
	return 0
}

func endWord(name string) bool { return vocabulary{"source", "target", "from", "to"}.mentioned(name) }

func speaksOfTimeOrID(name string) bool {
	// "times" alone counts occurrences, as in times_met.
	counts := slices.Contains(words(name), "times")
	return timeWords.mentioned(name) && !counts || idWords.mentioned(name)
}

// core is the key of a name without its fillers.
func core(name string) string {
	kept := slices.DeleteFunc(words(name), func(word string) bool { return slices.Contains(fillers, word) })
	joined := strings.Join(kept, "")
	for _, suffix := range []string{"nodeid", "node", "id"} {
		joined = strings.TrimSuffix(joined, suffix)
	}
	return joined
}

// namedEnds finds a source and a target column by their usual names.
func namedEnds(columns []string) (source, target int, found bool) {
	columns = columns[:min(len(columns), previewColumns)]
	keys, cores := make([]string, len(columns)), make([]string, len(columns))
	for i, name := range columns {
		keys[i], cores[i] = key(name), core(name)
	}
	// Single letters are as likely to be the nodes of a matrix, unless they come first.
	plausible := func(i int) bool {
		return source >= 0 && target >= 0 && source != target && (len(sourceNames[i]) > 1 || max(source, target) <= 2)
	}
	for i := range sourceNames {
		for _, names := range [][]string{keys, cores} {
			if source, target = slices.Index(names, sourceNames[i]), slices.Index(names, targetNames[i]); plausible(i) {
				return source, target, true
			}
		}
	}
	// Mixed pairs, such as source and destination.
	const common = 10
	source = slices.IndexFunc(cores, func(c string) bool { return c != "start" && slices.Contains(sourceNames[:common], c) })
	target = slices.IndexFunc(cores, func(c string) bool { return c != "end" && slices.Contains(targetNames[:common], c) })
	return source, target, source >= 0 && target >= 0
}

// twinEnds finds two columns that differ only in a counter, as node1 and node2 or gene_a and gene_b do.
func twinEnds(columns []string) (source, target int, found bool) {
	columns = columns[:min(len(columns), previewColumns)]
	for source, name := range columns {
		parts := words(name)
		for at, part := range parts {
			second := map[string]string{"1": "2", "0": "1", "a": "b", "x": "y", "one": "two", "from": "to", "source": "target"}[part]
			if second == "" || len(parts) < 2 {
				continue
			}
			twin := strings.Join(slices.Concat(parts[:at], []string{second}, parts[at+1:]), "")
			if target = slices.IndexFunc(columns, func(c string) bool { return key(c) == twin }); target >= 0 {
				return source, target, true
			}
		}
	}
	return -1, -1, false
}
