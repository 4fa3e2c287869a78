/** The share of the picture that the circles cover, and the most that one radius may take of its side. */
const coverage = 0.16;
const widest = 0.075;
const rounds = 120;

/** Gives circles areas in proportion to their sizes, and pushes apart those that overlap. */
export function spreadBubbles(bubbles: { x: number; y: number; size: number }[]) {
  const [x, y] = [bubbles.map((b) => b.x), bubbles.map((b) => b.y)];
  const side = Math.max(Math.max(...x) - Math.min(...x), Math.max(...y) - Math.min(...y)) || 1;
  const sizes = bubbles.map(({ size }) => size);
  const total = sizes.reduce((sum, size) => sum + size, 0);
  const unit = side * Math.min(Math.sqrt(coverage / Math.PI / total), widest / Math.sqrt(Math.max(...sizes)));
  const radii = sizes.map((size) => Math.max(unit * Math.sqrt(size), side / 400));
  const reach = radii.map((radius) => 1.25 * radius + side / 500);

  const order = [...bubbles.keys()];
  for (let round = 0, moved = true; moved && round < rounds; round++) {
    moved = false;
    // In order of left edges, a circle can meet only those that begin before it ends.
    order.sort((a, b) => x[a] - reach[a] - (x[b] - reach[b]));
    for (const [i, a] of order.entries()) {
      for (let j = i + 1; j < order.length && x[order[j]] - reach[order[j]] < x[a] + reach[a]; j++) {
        const b = order[j];
        const [dx, dy] = [x[b] - x[a] || side * 1e-6, y[b] - y[a]];
        const distance = Math.sqrt(dx * dx + dy * dy);
        const push = (reach[a] + reach[b]) / distance - 1;
        if (push < 0.01) continue;
        const share = sizes[b] / (sizes[a] + sizes[b]);
        x[a] -= dx * push * share;
        y[a] -= dy * push * share;
        x[b] += dx * push * (1 - share);
        y[b] += dy * push * (1 - share);
        moved = true;
      }
    }
  }
  return { x, y, radii };
}
