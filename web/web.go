// Package web renders the pages of the workbench. Each is a frame that its script, built from
// web/src/pages, fills from the HTTP API.
package web

import (
	"net/url"

	"golang.org/x/text/language"
	"golang.org/x/text/message"
)

// Graph is what a page shows of a graph before its script has loaded.
type Graph struct {
	ID, Name     string
	Nodes, Edges int
}

func (g Graph) path() string { return "/graphs/" + url.PathEscape(g.ID) }

func (g Graph) size() string { return count(g.Nodes, "node") + " · " + count(g.Edges, "edge") }

func count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return message.NewPrinter(language.English).Sprintf("%d %s", n, noun)
}

// page is what differs between pages in their shared shell.
type page struct {
	// name is the page's folder in web/src/pages.
	name  string
	title string
	// graph is nil on a page that is not about one graph.
	graph *Graph
}

func (p page) asset(extension string) string { return "/static/bundle/" + p.name + "." + extension }
