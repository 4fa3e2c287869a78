package recording

// thin folds every second step into the one after it, keeping the first and the last.
func thin(steps []Step) (kept []Step, bytes int) {
	for i := 0; i < len(steps); i++ {
		step := steps[i]
		if i > 0 && i+1 < len(steps) {
			i++
			step = fold(step, steps[i])
		}
		kept, bytes = append(kept, step), bytes+step.bytes()
	}
	return kept, bytes
}

// fold returns later with the changes of earlier too. A node that moved and moved back stays
// listed, since a viewer may already have seen the earlier step.
func fold(earlier, later Step) Step {
	var nodes, communities []int32
	i := 0
	takeEarlierBelow := func(limit int32) {
		for ; i < len(earlier.Nodes) && earlier.Nodes[i] <= limit; i++ {
			if earlier.Nodes[i] < limit {
				nodes, communities = append(nodes, earlier.Nodes[i]), append(communities, earlier.Communities[i])
			}
		}
	}
	for j, v := range later.Nodes {
		takeEarlierBelow(v)
		nodes, communities = append(nodes, v), append(communities, later.Communities[j])
	}
	nodes, communities = append(nodes, earlier.Nodes[i:]...), append(communities, earlier.Communities[i:]...)
	later.Nodes, later.Communities = nodes, communities
	return later
}
