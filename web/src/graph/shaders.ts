import { flags } from "./look";

/** Lists are stored in textures of this width, one item a texel. */
export const rowLength = 2048;

// No shader has attributes: each finds its node or edge from gl_VertexID.
const shared = `#version 300 es
precision highp float;
precision highp int;
uniform highp sampler2D places, styles, edges;
uniform vec2 viewport;
uniform vec3 projection, paper, ink, edgeColor;
uniform float radius, pixel, pulse;

vec4 item(highp sampler2D list, int i) { return texelFetch(list, ivec2(i % ${rowLength}, i / ${rowLength}), 0); }
vec2 pixels(vec4 place) { return vec2(projection.y + place.x * projection.x, projection.z - place.y * projection.x); }
vec4 clip(vec2 p) { return vec4((p / viewport * 2. - 1.) * vec2(1, -1), 0, 1); }
vec3 colorOf(vec4 style) { int c = int(style.x); return vec3(c >> 16, (c >> 8) & 255, c & 255) / 255.; }
bool has(float bits, int flag) { return (int(bits) & flag) != 0; }
const vec2 corners[6] = vec2[](vec2(-1, -1), vec2(1, -1), vec2(-1, 1), vec2(-1, 1), vec2(1, -1), vec2(1, 1));
`;

export const nodeShaders = [
  `${shared}
uniform float front;
out vec2 offset;
flat out vec4 look;
flat out float size;

void main() {
  vec4 place = item(places, gl_VertexID / 6), style = item(styles, gl_VertexID / 6);
  bool faded = has(style.w, ${flags.faded});
  size = place.z * radius;
  look = vec4(mix(paper, colorOf(style), faded ? .16 : .2 + .8 * style.z), style.w);
  offset = corners[gl_VertexID % 6] * (size + (has(style.w, ${flags.marked | flags.moved | flags.selected}) ? 7. : 2.));
  gl_Position = faded == (front > .5) ? vec4(2, 2, 2, 1) : clip(pixels(place) + offset);
}`,
  `${shared}
in vec2 offset;
flat in vec4 look;
flat in float size;
out vec4 color;

float within(float d) { return clamp(.5 - d / pixel, 0., 1.); }
void paint(vec3 c, float alpha) { color = vec4(c, 1) * alpha + color * (1. - alpha); }

void main() {
  float d = has(look.w, ${flags.square}) ? length(max(abs(offset) - size * .7, 0.)) - size * .2 : length(offset) - size;
  float fine = clamp(size / 6., .35, 1.);
  bool faded = has(look.w, ${flags.faded});
  color = vec4(0);
  if (has(look.w, ${flags.moved})) paint(look.rgb, .45 * pulse * within(d - 6. * fine));
  if (has(look.w, ${flags.selected})) paint(ink, within(d - 4.));
  else if (has(look.w, ${flags.marked})) paint(mix(paper, ink, faded ? .16 : 1.), within(d - 3. * fine));
  paint(paper, within(d - 1.25 * fine) * smoothstep(1.2, 2.5, size));
  paint(look.rgb, within(d));
}`,
];

export const edgeShaders = [
  `${shared}
uniform vec3 edgeStyle;
uniform float hairlines, centre, focused;
out float across;
flat out vec4 tint;
flat out float width;

void main() {
  bool thin = hairlines > .5;
  vec4 edge = item(edges, gl_VertexID / (thin ? 2 : 6));
  vec4 a = item(styles, int(edge.x)), b = item(styles, int(edge.y));
  vec2 from = pixels(item(places, int(edge.x))), to = pixels(item(places, int(edge.y)));
  bool inside = a.y == b.y && a.y >= 0.;
  float alpha = inside ? edgeStyle.y : a.y < 0. && b.y < 0. ? edgeStyle.y * .7 : edgeStyle.z;
  bool lit = centre < 0. ? !has(a.w, ${flags.faded}) && !has(b.w, ${flags.faded}) : edge.x == centre || edge.y == centre;
  if (!lit) alpha *= .18;
  else if (centre >= 0.) alpha = .85;
  else if (focused > .5) alpha = max(alpha, .2);
  tint = vec4(inside ? colorOf(a) : edgeColor, 1) * alpha;
  width = edge.z * edgeStyle.x;

  vec2 corner = thin ? vec2(gl_VertexID % 2 * 2 - 1, 0) : corners[gl_VertexID % 6];
  across = corner.y * (width + pixel) * .5;
  vec2 along = (to - from) / max(distance(to, from), 1e-6);
  gl_Position = clip((corner.x < 0. ? from : to) + vec2(-along.y, along.x) * across);
}`,
  `${shared}
in float across;
flat in vec4 tint;
flat in float width;
out vec4 color;

void main() { color = tint * clamp(.5 + (width * .5 - abs(across)) / pixel, 0., 1.); }`,
];
