package format

import "testing"

func TestGML(t *testing.T) {
	checkExamples(t, []example{
		{name: "labels are ids", text: `graph [ edge [ source 1 target 2 weight 2 ] node [ id 1 label "Zo&#235;" club "x" ] node [ id 2 label "A&amp;B" ] ]`,
			want: "A&B-Zoë:2", data: "club=,x"},
		{name: "labels that repeat", text: `graph[node[id 1 label "a"]node[id 2 label "a"]edge[source 1 target 2]]`, want: "1-2", data: "label=a,a", notice: "numbers"},
		{name: "comments and drawing", text: "# made by hand\nCreator \"x\"\nVersion 2.2\ngraph [\n# a node\nnode [ id 1 graphics [ x 1 ] home [ city \"Rome #1\" ] tag 1 tag 2 age NAN ] ]",
			want: "1", data: "home.city=Rome #1 tag=1, 2"},
		{name: "backslashes", text: `graph [ node [ id 1 label "C:\" ] node [ id 2 label "say \"hi\" now" ] ]`, want: `C:\ say "hi" now`},
		{name: "weight beats value", text: `graph [ edge [ source 1 target 2 value 7 ] edge [ source 2 target 3 value 7 weight 2 ] ]`, want: "1-2 2-3:2"},
		{name: "chosen weight", text: `graph [ edge [ source 1 target 2 weight 2 calls 5 ] ]`, options: Options{Weight: "calls"}, want: "1-2:5"},
		{name: "two graphs", text: `graph [ node [ id 1 ] ] graph [ node [ id 2 ] ]`, want: "1", notice: "first graph"},
		{name: "negative", text: "graph [\nedge [ source 1 target 2 weight -2 ] ]", err: "line 2|negative"},
		{name: "cut short", text: "graph [\nnode [ id 1 ]\nnode [ id", err: "line 3|ends too early"},
		{name: "no target", text: "graph [\nedge [ source 1 ] ]", err: "line 2|target"},
	})
}

func TestGraphML(t *testing.T) {
	const keys = `<graphml><key id="c" for="node" attr.name="club"><default>none</default></key><key id="w" for="edge" attr.name="Weight" attr.type="double"/>`
	checkExamples(t, []example{
		{name: "defaults", text: keys + `<graph><node id="a"><data key="c"><![CDATA[x<y]]></data></node><node id="b"/><edge source="a" target="b"><data key="w"> 2 </data></edge></graph></graphml>`,
			want: "a-b:2", data: "club=x<y,none"},
		{name: "nested", text: `<graphml><graph><node id="g"><graph><node id="a"/><node id="b"/><edge source="a" target="b"/></graph></node></graph></graphml>`, want: "a-b g", notice: "inside"},
		{name: "yEd", text: `<graphml xmlns:y="y"><key id="d" for="node" yfiles.type="nodegraphics"/><graph><node id="n0"><data key="d">
			<y:ShapeNode><y:Fill/><y:NodeLabel>Ada<y:LabelModel><y:Smart/></y:LabelModel>
			</y:NodeLabel></y:ShapeNode></data></node></graph></graphml>`, want: "n0", data: "label=Ada"},
		{name: "declared encoding", text: "<?xml version='1.1' encoding='ISO-8859-2'?><graphml><graph><node id='\xa3'/></graph></graphml>", want: "Ł"},
		{name: "prefix and doctype", text: `<!-- x --><!DOCTYPE graphml SYSTEM "graphml.dtd"><g:graphml xmlns:g="g"><g:graph><g:node id="a"/></g:graph></g:graphml>`, want: "a"},
		{name: "hyperedge", text: "<graphml><graph>\n<hyperedge/></graph></graphml>", err: "line 2|hyperedge"},
		{name: "bad weight", text: keys + "<graph>\n<edge source='a' target='b'><data key='w'>often</data></edge></graph></graphml>", err: "line 2|often"},
		{name: "cut short", text: "<graphml><graph>\n<node id='a'/>", err: "line 2|ends too early"},
		{name: "ill formed", text: "<graphml><graph>\n<node id='a'></graph></graphml>", err: "line 2|not well formed"},
		{name: "other XML", text: `<?xml version="1.0"?><svg/>`, err: "svg|GraphML or GEXF"},
	})
}

func TestGEXF(t *testing.T) {
	checkExamples(t, []example{
		{name: "attributes", text: `<gexf xmlns="http://www.gexf.net/1.1draft"><graph><attributes class="node"><attribute id="0" title="club" type="string"><default>none</default></attribute></attributes>
			<attributes class="edge"><attribute id="0" title="weight" type="float"/></attributes><nodes><node id="1" label="Ada"><attvalues><attvalue for="0" value="x"/></attvalues></node><node id="2" label="Bo"/></nodes>
			<edges><edge source="1" target="2"><attvalues><attvalue for="0" value="2.5"/></attvalues></edge></edges></graph></gexf>`, want: "1-2:2.5", data: "label=Ada,Bo club=x,none"},
		{name: "hierarchy", text: `<gexf><graph><nodes><node id="g"><nodes><node id="a"/><node id="b"/></nodes><edges><edge source="a" target="b"/></edges></node></nodes></graph></gexf>`, want: "a-b g"},
		{name: "dynamic", text: `<gexf><graph mode="dynamic"><edges><edge source="a" target="b"><attvalues><attvalue for="weight" value="1" start="1"/><attvalue for="weight" value="3" start="2"/></attvalues></edge></edges></graph></gexf>`,
			want: "a-b:3", notice: "over time"},
		{name: "undeclared", text: `<gexf><graph><nodes><node id="a"/></nodes><edges><edge source="a" target="z"/></edges></graph></gexf>`, want: "a-z", notice: `"z"`},
	})
}

func TestPajek(t *testing.T) {
	checkExamples(t, []example{
		{name: "labels", text: "% note\r\n*Network x\r\n*Vertices 2\r\n 1 \"Bo Wu\" 0.1 0.2 0.5 box ic Red\r\n 2 Ada\r\n*Arcs\r\n*Edges\r\n1 2 2.5 c Blue\r\n",
			want: "Ada-Bo Wu:2.5", data: "x=,0.1 y=,0.2 z=,0.5 ic=,Red pajek_vertex=2,1"},
		{name: "some labels", text: "*vertices 3\n1 \"a\"\n*edges\n1 2 c Blue\n", want: "1-2 3", data: "label=a,,"},
		{name: "lists", text: "*Vertices 4\n*Arcslist\n1 2 3\n*Edgeslist\n3 4\n", want: "1-2 1-3 3-4"},
		{name: "matrix", text: "*Vertices 3\n*Matrix\n0 1 0\n1 0\n2\n0 2 0\n", want: "1-2 2-3:2"},
		{name: "two-mode matrix", text: "*Vertices 5 2\n*Matrix\n1 0 1\n0 2 0\n", want: "1-3 1-5 2-4:2", data: "kind=first,first,second,second,second"},
		{name: "project", text: "*Network n\n*Vertices 2\n*Edges\n1 2\n\n*Partition club.clu\n*Vertices 2\n1\n2\n*Vector age\n*Vertices 2\n3.5\n4\n", want: "1-2", data: "club=1,2 age=3.5,4"},
		{name: "from zero", text: "*Vertices 3\n*Edges\n0 1\n", want: "0-1 2"},
		{name: "out of range", text: "*Vertices 2\n*Edges\n1 3\n", err: "line 3|vertex 3"},
		{name: "bad weight", text: "*Vertices 2\n*Edges\n1 2 often\n", err: "line 3|often"},
		{name: "short matrix", text: "*Vertices 2\n*Matrix\n0 1\n", err: "2 of its 4"},
	})
}

func TestMatrixMarket(t *testing.T) {
	const banner = "%%MatrixMarket matrix "
	checkExamples(t, []example{
		{name: "general", text: banner + "coordinate real general\n% note\n\n3 3 3\n1 2 1.5D+00\n2 1 1.5\n3 3 2\n", want: "1-2:1.5 3-3:2"},
		{name: "array", text: banner + "array integer general\n2 3\n1\n0\n0\n2\n3\n0\n", want: "column 1-row 1 column 2-row 2:2 column 3-row 1:3"},
		{name: "symmetric array", text: banner + "array real symmetric\n3 3\n0\n1\n0\n0\n2\n5\n", want: "1-2 2-3:2 3-3:5"},
		{name: "complex pattern", text: banner + "coordinate complex hermitian\n2 2 1\n2 1 0 1\n", options: Options{NoWeights: true}, want: "1-2"},
		{name: "complex", text: banner + "coordinate complex general\n2 2 1\n2 1 0 1\n", err: "complex|--no-weights"},
		{name: "skew", text: banner + "coordinate real skew-symmetric\n2 2 1\n2 1 1\n", err: "negative"},
		{name: "cut short", text: banner + "coordinate pattern general\n3 3 2\n1 2\n", err: "1 of the 2"},
		{name: "too many", text: banner + "coordinate pattern general\n3 3 1\n1 2\n2 3\n", err: "line 4"},
		{name: "out of range", text: banner + "coordinate pattern general\n3 3 1\n0 2\n", err: "line 3|0 2"},
	})
}

func TestDOT(t *testing.T) {
	checkExamples(t, []example{
		{name: "chains", text: "// note\ngraph G { rankdir=LR; a -- b -- c [weight=2]; d }", want: "a-b:2 b-c:2 d"},
		{name: "no spaces", text: "digraph{a->b->-1.5;1->2[weight=1e-05]}", want: "-1.5-b 1-2:1e-05 a-b"},
		{name: "subgraphs", text: "graph { {a b a} -- subgraph s {c; d} }", want: "a-c a-d b-c b-d"},
		{name: "scopes", text: `graph { edge [weight=3]; subgraph cluster_x { node [club=x]; edge [weight=2]; a -- b } b -- c; c [label="Cy", club=y] }`,
			want: "a-b:2 b-c:3", data: "label=,,Cy club=x,x,y cluster=cluster_x,cluster_x,"},
		{name: "strings", text: "graph { \"a \\\"x\\\"\":p:n -- \"b\" + /* c */ \"\\\nc\" -- <<i>d</i>> -- \"node\" }", want: `<i>d</i>-bc <i>d</i>-node a "x"-bc`},
		{name: "strict", text: "STRICT graph { a -- b [weight=2]; b -- a; b -- c; b -- c [weight=3] }", want: "a-b:2 b-c:3", notice: "once"},
		{name: "repeats", text: "graph { a -- b; a -- b }", want: "a-b:2"},
		{name: "own name", text: `graph "" { node [label="\N"]; a, b [club=x] }`, want: "a b", data: "club=x,x"},
		{name: "negative", text: "graph {\na -- b [weight=-1] }", err: "line 2|negative"},
		{name: "no head", text: "graph {\na -- ; }", err: "line 2|a node"},
		{name: "cut short", text: "graph { a -- b", err: "ends too early"},
	})
}

func TestJSON(t *testing.T) {
	checkExamples(t, []example{
		{name: "links first", text: `{"links":[{"source":"a","target":"b","weight":2}],"graph":{"nodes":2},"nodes":[{"id":"a","age":NaN,"tags":[1,"x"]},{"id":"b","age":3}]}`,
			want: "a-b:2", data: "tags=[1, x], age=,3"},
		{name: "positions beside ids", text: `{"nodes":[{"id":"a"},{"id":"b"}],"links":[{"source":0,"target":1}]}`, want: "a-b", notice: "positions"},
		{name: "names that repeat", text: `{"nodes":[{"name":"a"},{"name":"a"}],"links":[{"source":0,"target":1}]}`, want: "0-1", data: "label=a,a"},
		{name: "names that are numbers", text: `{"nodes":[{"name":"1"},{"name":"2"},{"name":"0"}],"links":[{"source":0,"target":1}]}`, want: "1-2 0"},
		{name: "links by name", text: `{"nodes":[{"name":"a"},{"name":"b"}],"links":[{"source":"a","target":"b"}]}`, want: "a-b"},
		{name: "after a simulation", text: `{"nodes":[{"id":"a"},{"id":"b"}],"links":[{"source":{"id":"a","x":1},"target":{"id":"b"},"index":0}]}`, want: "a-b"},
		{name: "tuples", text: `{"nodes":[{"id":[0,0]},{"id":[0, 1]}],"links":[{"source":[0,0],"target":[0,1]}]}`, want: "[0, 0]-[0, 1]"},
		{name: "long numbers", text: `{"edges":[{"source":90071992547409931,"target":90071992547409932}]}`, want: "90071992547409931-90071992547409932"},
		{name: "graphology", text: `{"options":{"type":"mixed"},"attributes":{},"nodes":[{"key":"a","attributes":{"label":"Zo\u00eb","id":7}},{"key":"b"}],
			"edges":[{"key":"e","source":"a","target":"b","attributes":{"weight":2},"undirected":true}]}`, want: "a-b:2", data: "label=Zoë, id=7,"},
		{name: "Cytoscape", text: `{"elements":{"nodes":[{"data":{"id":"1","name":"Ada"},"position":{"x":1}},{"data":{"id":"2","name":"Bo"}}],"edges":[{"data":{"id":"e","source":"1","target":"2","weight":2}}]}}`,
			want: "1-2:2", data: "label=Ada,Bo name=Ada,Bo"},
		{name: "Cytoscape list", text: `[{"group":"nodes","data":{"id":"a"}},{"data":{"id":"c"}},{"data":{"source":"a","target":"b"}}]`, want: "a-b c"},
		{name: "vis", text: `{"nodes":[{"id":1,"label":"Ada"},{"id":2}],"edges":[{"from":1,"to":2,"value":3}]}`, want: "1-2:3"},
		{name: "JSON Graph Format", text: `{"graph":{"nodes":{"a":{"label":"Ada"},"b":{}},"edges":[{"source":"a","target":"b","metadata":{"weight":2}}]}}`, want: "a-b:2"},
		{name: "lines", text: "{\"source\":\"a\",\"target\":\"b\"}\n{\"source\":\"b\",\"target\":\"c\",\"weight\":2}\n", want: "a-b b-c:2"},
		{name: "pairs", text: `[["a","b"],["b","c",2],["c","d",{"weight":3}]]`, want: "a-b b-c:2 c-d:3"},
		{name: "matrix", text: "[[0,1,2],\n [1,0,0],[2,0,0]]", want: "1-2 1-3:2"},
		{name: "larger matrix", text: "[[0,1,0,0],[1,0,0,0],[0,0,0,0.5],[0,0,0.5,0]]", want: "1-2 3-4:0.5"},
		{name: "three weighted edges", text: "[[1,2,5],[2,3,1],[3,4,2]]", want: "1-2:5 2-3 3-4:2"},
		{name: "dictionary of lists", text: `{"a":["b","c"],"b":["c"],"d":[]}`, want: "a-b a-c b-c d"},
		{name: "dictionary of dictionaries", text: `{"a":{"b":{"weight":2}},"b":{"a":{"weight":2}}}`, want: "a-b:2"},
		{name: "blank target", text: `[{"source":"a","target":"b"},{"source":"c","target":null}]`, want: "a-b c", notice: "blank"},
		{name: "no graph", text: `{"name":"x"}`, err: "no graph"},
		{name: "bad position", text: `{"nodes":[{"name":"a"}],"links":[{"source":0,"target":1}]}`, err: "positions"},
		{name: "bad weight", text: "{\"edges\":[\n{\"source\":1,\"target\":2,\"weight\":\"often\"}]}", err: "line 2|often"},
		{name: "no comma", text: "{\"edges\":[\n{\"source\":1 \"target\":2}]}", err: "line 2|target"},
		{name: "cut short", text: `{"nodes":[{"id":"a"}`, err: "ends too early"},
	})
}

// One edge table in the orientations of to_json and to_dict.
func TestJSONOfPandas(t *testing.T) {
	const want = "a-b:2 b-c"
	checkExamples(t, []example{
		{name: "columns", text: `{"source":{"0":"a","1":"b"},"target":{"0":"b","1":"c"},"weight":{"0":2,"1":1}}`, want: want},
		{name: "lists", text: `{"from": ["a", "b"], "to": ["b", "c"], "weight": [2, 1]}`, want: want},
		{name: "split", text: `{"columns":["source","target","weight"],"index":[0,1],"data":[["a","b",2],["b","c",1]]}`, want: want},
		{name: "table", text: `{"schema":{"fields":[{"name":"index","type":"integer"}],"primaryKey":["index"]},"data":[` +
			`{"index":0,"source":"a","target":"b","weight":2},{"index":1,"source":"b","target":"c","weight":1}]}`, want: want},
		{name: "uneven", text: `{"source": ["a", "b"], "target": ["b"]}`, err: "target|1 value"},
		{name: "other table", text: `{"columns":["x","y"],"data":[[1,2]]}`, err: "line 1|source"},
	})
}
