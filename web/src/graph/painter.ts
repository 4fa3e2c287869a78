import { token } from "../lib/theme";
import { edgeStyle, type Projection } from "./look";
import type { Scene } from "./scene";
import { edgeShaders, nodeShaders, rowLength } from "./shaders";

/** Above this many edges they are drawn as plain lines, which takes a third of the vertices. */
const mostSmoothEdges = 10_000;

const lists = ["places", "styles", "edges"] as const;
type Uniforms = Record<string, number | number[]>;

const channels = (name: string) => [1, 3, 5].map((i) => Number.parseInt(token(name).slice(i, i + 2), 16) / 255);

/** Draws a scene with WebGL 2. */
export class Painter {
  private readonly nodes: WebGLProgram;
  private readonly edges: WebGLProgram;
  private readonly textures: WebGLTexture[];
  private readonly locations = new Map<WebGLProgram, Map<string, WebGLUniformLocation | null>>();

  constructor(
    private readonly gl: WebGL2RenderingContext,
    private readonly scene: Scene,
  ) {
    this.nodes = this.link(nodeShaders);
    this.edges = this.link(edgeShaders);
    this.textures = lists.map(() => gl.createTexture());
    const { from, to } = scene.drawing.edges;
    this.uploadColumns("edges", from, to, scene.widths);
  }

  uploadPlaces(): void {
    this.uploadColumns("places", this.scene.x, this.scene.y, this.scene.sizes);
  }

  uploadStyles(): void {
    this.upload("styles", this.scene.styles);
  }

  /** pulse is how much the nodes that just moved stand out, from 0 to 1. */
  draw(projection: Projection, pulse: number): void {
    const { gl, scene } = this;
    const edges = scene.widths.length;
    const style = edgeStyle(edges, projection);
    const hairlines = edges > mostSmoothEdges;
    const focused = scene.hovered !== null || !!scene.look.focus;
    const shared = {
      viewport: [projection.width, projection.height],
      projection: [projection.scale, projection.left, projection.top],
      radius: projection.radius,
      pixel: projection.width / gl.drawingBufferWidth,
      paper: channels("canvas"),
      ink: channels("ink"),
    };
    gl.bindFramebuffer(gl.FRAMEBUFFER, null);
    gl.viewport(0, 0, gl.drawingBufferWidth, gl.drawingBufferHeight);
    // On an opaque ground, faint edges add up as they should.
    gl.clearColor(shared.paper[0], shared.paper[1], shared.paper[2], 1);
    gl.clear(gl.COLOR_BUFFER_BIT);
    gl.enable(gl.BLEND);
    gl.blendFunc(gl.ONE, gl.ONE_MINUS_SRC_ALPHA);

    this.use(this.edges, {
      ...shared,
      edgeColor: channels("edge"),
      edgeStyle: [style.width, style.inside, style.between],
      hairlines: Number(hairlines),
      centre: scene.centre ?? -1,
      focused: Number(focused),
    });
    if (edges) gl.drawArrays(hairlines ? gl.LINES : gl.TRIANGLES, 0, edges * (hairlines ? 2 : 6));
    for (const front of focused ? [0, 1] : [1]) {
      this.use(this.nodes, { ...shared, pulse, front });
      gl.drawArrays(gl.TRIANGLES, 0, scene.count * 6);
    }
  }

  private link([vertex, fragment]: string[]): WebGLProgram {
    const { gl } = this;
    const program = gl.createProgram();
    for (const [kind, source] of [
      [gl.VERTEX_SHADER, vertex],
      [gl.FRAGMENT_SHADER, fragment],
    ] as const) {
      const shader = gl.createShader(kind) as WebGLShader;
      gl.shaderSource(shader, source);
      gl.compileShader(shader);
      gl.attachShader(program, shader);
    }
    gl.linkProgram(program);
    if (!gl.getProgramParameter(program, gl.LINK_STATUS)) throw new Error(`WebGL: ${gl.getProgramInfoLog(program)}`);
    this.locations.set(program, new Map());
    this.use(program, {});
    for (const [unit, name] of lists.entries()) gl.uniform1i(gl.getUniformLocation(program, name), unit);
    return program;
  }

  private use(program: WebGLProgram, uniforms: Uniforms): void {
    const { gl } = this;
    const known = this.locations.get(program);
    gl.useProgram(program);
    for (const [name, value] of Object.entries(uniforms)) {
      if (!known?.has(name)) known?.set(name, gl.getUniformLocation(program, name));
      const location = known?.get(name) ?? null;
      if (typeof value === "number") gl.uniform1f(location, value);
      else if (value.length === 2) gl.uniform2fv(location, value);
      else gl.uniform3fv(location, value);
    }
  }

  private uploadColumns(list: (typeof lists)[number], ...columns: ArrayLike<number>[]): void {
    const texels = new Float32Array(4 * columns[0].length);
    columns.forEach((column, c) => {
      for (let i = 0; i < column.length; i++) texels[4 * i + c] = column[i];
    });
    this.upload(list, texels);
  }

  private upload(list: (typeof lists)[number], texels: Float32Array): void {
    const { gl } = this;
    const rows = Math.ceil(texels.length / 4 / rowLength) || 1;
    const padded = new Float32Array(4 * rowLength * rows);
    padded.set(texels);
    gl.activeTexture(gl.TEXTURE0 + lists.indexOf(list));
    gl.bindTexture(gl.TEXTURE_2D, this.textures[lists.indexOf(list)]);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, gl.NEAREST);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA32F, rowLength, rows, 0, gl.RGBA, gl.FLOAT, padded);
  }
}
