// Package catalog is the one list of detectors.
package catalog

import (
	"strings"

	"github.com/coterie-workbench/coterie/algo"
	"github.com/coterie-workbench/coterie/algo/eigenvector"
	"github.com/coterie-workbench/coterie/algo/elm"
	"github.com/coterie-workbench/coterie/algo/emcd"
	"github.com/coterie-workbench/coterie/algo/fastgreedy"
	"github.com/coterie-workbench/coterie/algo/girvannewman"
	"github.com/coterie-workbench/coterie/algo/infomap"
	"github.com/coterie-workbench/coterie/algo/kmeans"
	"github.com/coterie-workbench/coterie/algo/labelprop"
	"github.com/coterie-workbench/coterie/algo/leiden"
	"github.com/coterie-workbench/coterie/algo/louvain"
	"github.com/coterie-workbench/coterie/algo/sasp"
	"github.com/coterie-workbench/coterie/algo/scpso"
	"github.com/coterie-workbench/coterie/algo/som"
)

// Default names the detector used when none is chosen.
const Default = "leiden"

// All returns every detector, in the order in which they are offered.
func All() []algo.Detector {
	return []algo.Detector{
		// The standard choice.
		leiden.Detector{},

		// The five papers.
		som.Detector{},
		sasp.Detector{},
		emcd.Detector{},
		scpso.Detector{},
		elm.Detector{},

		// The methods they are compared with.
		louvain.Detector{},
		infomap.Detector{},
		labelprop.Detector{},
		girvannewman.Detector{},
		fastgreedy.Detector{},
		eigenvector.Detector{},
		kmeans.Detector{},
	}
}

// Find returns the detector of that name, or an algo.UsageError that lists the names.
func Find(name string) (algo.Detector, error) {
	var names []string
	for _, d := range All() {
		if strings.EqualFold(d.Info().Name, name) {
			return d, nil
		}
		names = append(names, d.Info().Name)
	}
	return nil, algo.Usagef("unknown detector %q: the detectors are %s", name, strings.Join(names, ", "))
}
