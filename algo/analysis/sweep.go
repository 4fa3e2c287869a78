package analysis

// Sweep shows how a detector's result changes with its resolution.
type Sweep struct {
	// Points are in order of rising resolution.
	Points   []SweepPoint `json:"points"`
	Plateaus []Plateau    `json:"plateaus"`
	// Sentence is the finding in one sentence.
	Sentence string `json:"sentence"`
}

// SweepPoint is one plain run.
type SweepPoint struct {
	Resolution  float64 `json:"resolution"`
	Communities int     `json:"communities"`
	// Modularity is at resolution 1.
	Modularity float64 `json:"modularity"`
	// Agreement is the NMI with the point before. The first point has that of the second.
	Agreement float64 `json:"agreement"`
}

// Plateau is a range of resolutions over which the result hardly changes.
type Plateau struct {
	// From and To are the resolutions at its ends, and Resolution is that of its middle point.
	From       float64 `json:"from"`
	To         float64 `json:"to"`
	Resolution float64 `json:"resolution"`
	// Communities is the count at the middle point.
	Communities int `json:"communities"`
}
