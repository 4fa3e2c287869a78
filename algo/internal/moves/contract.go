package moves

import "math/rand/v2"

// Refine splits each community into connected pieces, and reports whether any has several nodes.
func (w *Workspace) Refine(rng *rand.Rand) bool {
	n := len(w.community)
	w.piece, w.pieceVolume, w.alone = resize(w.piece, n), resize(w.pieceVolume, n), resize(w.alone, n)
	order := w.queue[:n]
	for v := range int32(n) {
		w.piece[v], w.pieceVolume[v], w.alone[v], order[v] = v, w.level.strength[v], true, v
	}
	shuffle(order, rng)
	merged := false
	for _, v := range order {
		if !w.alone[v] {
			continue
		}
		nodes, weights := w.level.row(v)
		w.toward.AddRow(w.piece, nodes, weights)
		to, best, price := v, 0.0, w.Resolution*(w.level.strength[v]/w.twoM)
		for _, c := range w.toward.Touched() {
			if value := w.toward.Sum(c) - price*w.pieceVolume[c]; value >= best && w.community[c] == w.community[v] {
				to, best = c, value
			}
		}
		w.toward.Reset()
		if to != v {
			w.piece[v], w.alone[to], merged = to, false, true
			w.pieceVolume[to] += w.level.strength[v]
		}
	}
	return merged
}

// Contract makes each community a node of the next level.
func (w *Workspace) Contract() {
	w.piece = append(w.piece[:0], w.community...)
	w.ContractPieces()
}

// ContractPieces makes each piece a node of the next level, in the community that it was part of.
func (w *Workspace) ContractPieces() {
	n := len(w.community)
	number, label := w.queue[:n], w.later[:n]
	clear(number)
	clear(label)
	count, labels := int32(0), int32(0)
	for v, c := range w.piece {
		if number[c] == 0 {
			count++
			number[c] = count
		}
		w.piece[v] = number[c] - 1
	}
	w.groups.sort(w.piece, int(count))
	next := &w.spare[w.depth%2]
	*next = level{next.start[:0], next.end[:0], next.targets[:0], next.weights[:0], next.strength[:0]}
	for c := range count {
		strength := 0.0
		for _, v := range w.groups.of(int(c)) {
			nodes, weights := w.level.row(v)
			w.toward.AddRow(w.piece, nodes, weights)
			strength += w.level.strength[v]
		}
		next.start = append(next.start, int32(len(next.targets)))
		for _, d := range w.toward.Touched() {
			if d != c {
				next.targets, next.weights = append(next.targets, d), append(next.weights, w.toward.Sum(d))
			}
		}
		w.toward.Reset()
		next.end, next.strength = append(next.end, int32(len(next.targets))), append(next.strength, strength)
		old := w.community[w.groups.of(int(c))[0]]
		if label[old] == 0 {
			labels++
			label[old] = labels
		}
		number[c] = label[old] - 1
	}
	w.project(w.piece, w.top)
	w.community = append(w.community[:0], number[:count]...)
	w.level = *next
	w.depth++
	w.tally()
}
