"""Times igraph on an edge list, and prints one JSON object for each run.

Usage: peer.py read FILE | drl FILE | leiden FILE RUNS ITERATIONS
"""
import json
import random
import sys
import time

import igraph


def timed(work):
    began = time.perf_counter()
    result = work()
    return result, {"seconds": time.perf_counter() - began, "version": igraph.__version__}


task, path, *counts = sys.argv[1:]
graph, report = timed(lambda: igraph.Graph.Read_Edgelist(path, directed=False))
if task == "read":
    print(json.dumps(report))
    sys.exit()
graph.simplify(loops=False)  # some files list each edge in both directions
if task == "drl":
    random.seed(1)
    layout, report = timed(graph.layout_drl)
    print(json.dumps(report | {"points": layout.coords}))
    sys.exit()
runs, iterations = map(int, counts)
for seed in range(1, runs + 1):
    random.seed(seed)
    found, report = timed(lambda: graph.community_leiden("modularity", n_iterations=iterations))
    print(json.dumps(report | {"modularity": graph.modularity(found.membership)}))
