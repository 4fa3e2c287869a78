import type { Scores } from "./types";

/** The name of each score, and the sentence that explains it. */
export const scoreWords: Record<Exclude<keyof Scores, "communities">, { title: string; help: string }> = {
  modularity: {
    title: "Modularity",
    help: "The share of edge weight inside communities, less the share that chance would put there: 0 is chance, and it cannot reach 1.",
  },
  modularity_density: {
    title: "Modularity density",
    help: "Inner minus outer degree per member, summed over communities; it sees small communities that modularity merges.",
  },
  nmi: {
    title: "NMI",
    help: "Normalised mutual information: how much one grouping tells of the other, from 0 (nothing) to 1 (they are the same).",
  },
  ami: { title: "AMI", help: "Mutual information adjusted for chance: random groupings score about 0, equal ones 1." },
  ari: { title: "ARI", help: "The Rand index adjusted for chance: random groupings score about 0, equal ones 1." },
  rand: { title: "Rand index", help: "The share of node pairs that both groupings put together, or both keep apart." },
  f_measure: {
    title: "F-measure",
    help: "How well each group is matched by a community, weighing missing and extra members alike; 1 is exact.",
  },
};
