import {
  distanceBetween,
  sectorContains,
  type DrawContext,
  type OptionsOf,
  type Position,
  type PropertiesOf,
  type Sector,
} from '@westerly/core';
import {
  carryBetween,
  checkChoice,
  checkInteger,
  checkNumber,
  checkObject,
  checkPosition,
  checkSector,
  declareOptions,
  LARGEST_POINT,
  numberIn,
  OPTION_CHANGED,
  outOfRange,
  ownAccessor,
  PICK_SURFACE,
  setOptions,
  type BuiltInTable,
  type SurfaceHit,
  type SurfaceQuery,
} from '@westerly/core/internal';
import {
  AbstractSurfaceObject,
  SurfacePolyline,
  type Movable,
  type ShapeAttributesOptions,
  type SurfaceObjectOptions,
  type SurfaceTileDrawContext,
} from '@westerly/shapes';
import { centerOf, moveBy } from '@westerly/shapes/internal';
import {
  checkGraph,
  edgeName,
  sameContours,
  stripsOf,
  type ContourGraph,
  type GlobeEdge,
  type KeyPair,
} from './graph.js';
import { moveByMatrix } from './matrix.js';
import { drawNodes, PICK_WIDTH, pickLines } from './picture.js';

export interface TransformationOptions {
  /** The origin of a matrix's axes. Default: the centre of the positions that are transformed. */
  readonly center?: Position;
  /** Default `current`. From `remembered` positions, each call replaces the last rather than adding to it. */
  readonly relativeTo?: 'current' | 'remembered';
}

const OPTIONS = {
  /**
   * A snapshot. Assigning one copies another shape, or goes back to an earlier state; `nextKey` never falls. By
   * default it is empty.
   */
  graph: ownAccessor<ContourGraph>(),
  /** CSS pixels across the dot on each node; 0 hides them. A pick of one has its key as `ordinal`. Default 8. */
  nodeSize: { check: numberIn(0, LARGEST_POINT / 2), default: 8, invalidates: 'look' },
} satisfies BuiltInTable;

export interface PolygonShapeOptions extends SurfaceObjectOptions, OptionsOf<typeof OPTIONS> {}

export interface PolygonShape extends PropertiesOf<typeof OPTIONS> {
  toOptions(): PolygonShapeOptions;
}

/**
 * Contour lines on the ground: nodes joined by geodesic edges. Every node is on an edge, and no key is
 * ever given to a second node. A question about a missing key gives undefined; a command throws.
 *
 * @example
 * const contour = layer.add(new PolygonShape());
 * contour.startStrip([10, 60]);
 * contour.continueStrip([11, 60]);
 * contour.endStrip();
 */
export class PolygonShape extends AbstractSurfaceObject implements Movable, PropertiesOf<typeof OPTIONS> {
  #nodes = new Map<number, Position>();
  #edges = new Map<string, KeyPair>();
  #selection = new Map<number, Position>();
  #nextKey = 0;
  #stripEnd: number | Position | undefined;
  #lines: readonly SurfacePolyline[] | undefined;
  readonly #saved: ContourGraph[] = [];

  static {
    declareOptions(this, OPTIONS);
  }

  constructor(options: PolygonShapeOptions = {}) {
    super();
    setOptions(this, options);
  }

  override get kind(): string {
    return 'PolygonShape';
  }

  get graph(): ContourGraph {
    const [nodes, selection, stripEnd] = [[...this.#nodes], [...this.#selection], this.#stripEnd];
    const graph = { nodes, edges: this.edges, nextKey: this.#nextKey, selection };
    return stripEnd === undefined ? graph : { ...graph, stripEnd };
  }
  set graph(value: ContourGraph) {
    const { nodes, edges, nextKey, selection, stripEnd } = checkGraph(value);
    this.#nodes = new Map(nodes);
    this.#edges = new Map(edges.map((edge) => [edgeName(...edge), edge]));
    this.#selection = new Map(selection);
    this.#nextKey = Math.max(this.#nextKey, nextKey);
    this.#stripEnd = stripEnd;
    this.#reshaped();
  }

  /** A copy of the positions, by key. */
  get nodes(): Map<number, Position> {
    return new Map(this.#nodes);
  }

  /** In the order that they were added. */
  get edges(): KeyPair[] {
    return [...this.#edges.values()];
  }

  /** The edges as lines: runs in which each edge starts where the last ended. */
  get strips(): Position[][] {
    return stripsOf(this.#edges.values()).map((keys) => keys.map((key) => this.#positionOf(key)));
  }

  /** A copy of the selected keys, each with the position that was remembered for it. */
  get selection(): Map<number, Position> {
    return new Map(this.#selection);
  }

  /** The node that the open strip goes on from. Undefined until a new start has its first edge. */
  get lastKey(): number | undefined {
    return typeof this.#stripEnd === 'number' ? this.#stripEnd : undefined;
  }

  /** Where the open strip goes on from, if there is one. */
  get lastPosition(): Position | undefined {
    return typeof this.#stripEnd === 'number' ? this.#nodes.get(this.#stripEnd) : this.#stripEnd;
  }

  getNode(key: number): Position | undefined {
    return this.#nodes.get(key);
  }

  getEdge(index: number): GlobeEdge | undefined {
    const edge = this.edges[index] as KeyPair | undefined;
    return edge && [this.#positionOf(edge[0]), this.#positionOf(edge[1])];
  }

  /** The index of the edge between two nodes, in either direction. */
  findEdge(a: number, b: number): number | undefined {
    return this.#edges.has(edgeName(a, b)) ? [...this.#edges.keys()].indexOf(edgeName(a, b)) : undefined;
  }

  adjacentEdges(key: number): KeyPair[] | undefined {
    return this.#nodes.has(key) ? this.edges.filter((edge) => edge.includes(key)) : undefined;
  }

  /** The key of the nearest node along the ellipsoid. */
  findNearestNode(position: Position): number | undefined {
    checkPosition('position', position);
    let [nearest, least]: [number | undefined, number] = [undefined, Infinity];
    for (const [key, node] of this.#nodes) {
      const distance = distanceBetween(position, node);
      if (distance < least) [nearest, least] = [key, distance];
    }
    return nearest;
  }

  /** Opens a strip at a node, or at a position that becomes a node with its first edge. */
  startStrip(start: number | Position): void {
    this.#stripEnd = this.#checkEnd('start', start);
  }

  /**
   * Adds an edge to a node, or to a new node at a position, and returns that node's key. An edge is
   * never doubled, and never joins a node to itself. With no open strip, it starts one and returns undefined.
   */
  continueStrip(next: number | Position): number | undefined {
    const [from, to] = [this.#stripEnd, this.#checkEnd('next', next)];
    if (from === undefined) return void (this.#stripEnd = to);
    const [start, end] = [this.#nodeFor(from), this.#nodeFor(to)];
    this.#stripEnd = end;
    if (start === end || this.#edges.has(edgeName(start, end))) return end;
    this.#edges.set(edgeName(start, end), Object.freeze([start, end] as const));
    this.#reshaped();
    return end;
  }

  endStrip(): void {
    this.#stripEnd = undefined;
  }

  /** Also removes any node that is left with no edge. */
  removeEdge(a: number, b: number): void {
    if (!this.#edges.has(edgeName(a, b))) throw outOfRange('a and b', 'the keys of an edge', [a, b]);
    this.#removeEdges((edge) => edge.includes(a) && edge.includes(b));
  }

  /** Removes its edges, and any node that is left with none. */
  removeNode(key: number): void {
    this.#positionOf(key);
    this.#removeEdges((edge) => edge.includes(key));
  }

  removeSelectedNodes(): void {
    this.#removeEdges((edge) => edge.some((key) => this.#selection.has(key)));
  }

  isSelected(key: number): boolean {
    return this.#selection.has(key);
  }

  /** Adds to the selection, and remembers where the nodes are. */
  select(keys: number | Iterable<number>): void {
    for (const [key, position] of this.#nodesOf(keys)) this.#selection.set(key, position);
    this.#selectionChanged();
  }

  unselect(keys: number | Iterable<number>): void {
    for (const [key] of this.#nodesOf(keys)) this.#selection.delete(key);
    this.#selectionChanged();
  }

  selectAll(): void {
    this.select(this.#nodes.keys());
  }

  clearSelection(): void {
    this.unselect(this.#selection.keys());
  }

  /** Adds the nodes within a sector, edges included. */
  selectBox(sector: Sector): void {
    const box = checkSector('sector', sector);
    this.#selectWhere((position) => sectorContains(box, position));
  }

  /** Adds the nodes within `radius` metres. */
  selectCircle(center: Position, radius: number): void {
    checkPosition('center', center);
    checkNumber('radius', radius, 0);
    this.#selectWhere((position) => distanceBetween(center, position) <= radius);
  }

  /** Remembers where the selected nodes are now. */
  updateSelection(): void {
    this.select(this.#selection.keys());
  }

  /**
   * Moves the selected nodes, by a function or by a row-major 4 × 4 matrix. A matrix acts on metres
   * east, north and up, in the conformal plane about `center`.
   */
  applyTransformation(
    transform: ArrayLike<number> | ((position: Position) => Position),
    options: TransformationOptions = {},
  ): void {
    const { center, relativeTo = 'current' } = checkObject('options', options);
    const remembered = checkChoice('relativeTo', relativeTo, ['current', 'remembered']) === 'remembered';
    const nodes = remembered ? [...this.#selection] : this.#nodesOf(this.#selection.keys());
    const origin = checkPosition('center', center ?? centerOf(nodes.map(([, at]) => at)) ?? [0, 0]);
    this.#moveNodes(nodes, typeof transform === 'function' ? transform : moveByMatrix(transform, origin));
  }

  /** The centre of the nodes. */
  get referencePosition(): Position | undefined {
    return centerOf([...this.#nodes.values()]);
  }

  moveTo(position: Position): void {
    const [from, to] = [this.referencePosition, checkPosition('position', position)];
    if (from) this.#moveNodes([...this.#nodes], carryBetween(from, to));
  }

  move(delta: readonly [east: number, north: number, up?: number]): void {
    moveBy(this, delta);
  }

  /** Whether another shape has the same keys, positions and edges. Its look and selection may differ. */
  equals(other: PolygonShape): boolean {
    return other instanceof PolygonShape && sameContours(this.graph, other.graph);
  }

  /** Pushes `graph` on a stack that copies leave out. Returns the stack's depth. */
  save(): number {
    return this.#saved.push(this.graph);
  }

  /** Goes back to the last saved state, and drops it. Returns the depth left, or -1 if nothing was saved. */
  revert(): number {
    const graph = this.#saved.pop();
    if (!graph) return -1;
    this.graph = graph;
    return this.#saved.length;
  }

  override get pixelMargin(): number {
    return Math.max(super.pixelMargin, PICK_WIDTH / 2);
  }

  getSectors(): readonly Sector[] {
    return this.#polylines.flatMap((line) => line.getSectors());
  }

  override render(dc: DrawContext): void {
    if (!this.beginDrawing(dc)) return;
    drawNodes(dc, this.#nodes, this.#selection, this.nodeSize, this.activeAttributes);
  }

  override [PICK_SURFACE](query: SurfaceQuery): SurfaceHit | undefined {
    return pickLines(query, this.#polylines, this.activeAttributes);
  }

  protected override get defaultAttributes(): ShapeAttributesOptions {
    return { outlineColor: '#ff2d6f', outlineWidth: 2 };
  }

  protected drawGeographic(_dc: DrawContext, sdc: SurfaceTileDrawContext): void {
    for (const { positions } of this.#polylines) sdc.drawPolyline(positions, this.activeAttributes);
  }

  get #polylines(): readonly SurfacePolyline[] {
    return (this.#lines ??= this.strips.map((positions) => new SurfacePolyline({ positions })));
  }

  #positionOf(key: number, name = 'key'): Position {
    const position = this.#nodes.get(checkInteger(name, key));
    if (!position) throw outOfRange(name, 'the key of a node', key);
    return position;
  }

  #nodesOf(keys: number | Iterable<number>): [number, Position][] {
    const list = typeof keys === 'object' && keys !== null && Symbol.iterator in keys ? [...keys] : [keys];
    return list.map((key) => [key, this.#positionOf(key)]);
  }

  #checkEnd(name: string, end: number | Position): number | Position {
    if (typeof end !== 'number') return checkPosition(name, end);
    this.#positionOf(end, name);
    return end;
  }

  #nodeFor(end: number | Position): number {
    if (typeof end === 'number') return end;
    this.#nodes.set(this.#nextKey, end);
    return this.#nextKey++;
  }

  #selectWhere(holds: (position: Position) => boolean): void {
    this.select([...this.#nodes].filter(([, position]) => holds(position)).map(([key]) => key));
  }

  #moveNodes(nodes: readonly [number, Position][], move: (position: Position) => Position): void {
    const moved = nodes.map(
      ([key, at]) => [key, checkPosition(`Transformed node ${key}`, move(at))] as const,
    );
    for (const [key, position] of moved) this.#nodes.set(key, position);
    if (moved.length > 0) this.#reshaped();
  }

  #removeEdges(goes: (edge: KeyPair) => boolean): void {
    for (const [name, edge] of this.#edges) if (goes(edge)) this.#edges.delete(name);
    const joined = new Set(this.edges.flat());
    for (const key of this.#nodes.keys()) {
      if (joined.has(key)) continue;
      this.#nodes.delete(key);
      this.#selection.delete(key);
      if (this.#stripEnd === key) this.#stripEnd = undefined;
    }
    this.#reshaped();
  }

  /** The dots are drawn again, and the ground is not repainted. */
  #selectionChanged(): void {
    this[OPTION_CHANGED]('nothing');
  }

  #reshaped(): void {
    this.#lines = undefined;
    this.changed();
  }
}
