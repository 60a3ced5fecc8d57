/** Cuts edges wherever they meet, so that they meet only at their ends. */
import type { PathType, Position } from '@westerly/core';
import { separation } from '@westerly/core/internal';
import { ArcIndex } from './arc-index.js';
import { arcBetween, crossingOf, isPole, spotAt, type Arc, type Spot } from './arc.js';
import { arcJoints } from './edges.js';
import { SAME_PLACE } from './figure.js';

/**
 * Metres. An edge that passes this near a node is led through it, which is what closes slivers. Nodes are
 * over √2 times as far apart, so both new edges are shorter than the old, and the cutting comes to an end.
 */
const ON_EDGE = SAME_PLACE / 1.5;
/** Metres: the side of the cubes in which nodes are looked up. */
const CELL = 0.5;
const MOST_ROUNDS = 100;

export interface Node extends Spot {
  /** Those that end here. */
  readonly links: Link[];
  readonly nextInCell: Node | undefined;
}

/** An edge as it was given. */
export interface Source {
  /** The number of the area or line that it belongs to. */
  readonly owner: number;
  readonly start: Node;
  readonly end: Node;
}

/** The one stretch between two nodes, however many given edges run along it. */
export interface Link {
  readonly arc: Arc<Node>;
  readonly sources: Source[];
  /** Rises with each link made. In a finished network, it is the link's index. */
  id: number;
}

/** The offset keeps round coordinates, such as the equator's z, away from the faces of the cubes. */
const cellOf = (coordinate: number): number => Math.floor(coordinate / CELL + 0.37);

const keyOf = (x: number, y: number, z: number): number =>
  (Math.imul(x, 73856093) ^ Math.imul(y, 19349663) ^ Math.imul(z, 83492791)) >> 2;

export const otherEnd = ({ arc }: Link, node: Node): Node => (arc.start === node ? arc.end : arc.start);

export class Network {
  readonly pathType: PathType;
  readonly northPole: Node;
  readonly #cells = new Map<number, Node>();
  /** Nodes that cut the links which pass them, though no link need end there. */
  readonly #points: Node[] = [];
  /** Links that have not been compared with the others yet. */
  #fresh: Link[] = [];
  #nextId = 0;

  constructor(pathType: PathType) {
    this.pathType = pathType;
    this.northPole = this.addPoint([0, 90]);
    this.addPoint([0, -90]);
  }

  addPoint(position: Position): Node {
    const node = this.#nodeAt(spotAt(position));
    this.#points.push(node);
    return node;
  }

  /** The edges must be plain: see `plainEdges`. */
  addEdges(positions: readonly Position[], closed: boolean, owner: number): void {
    const spots = positions.map(spotAt);
    const nodes = spots.map((spot) => this.#nodeAt(spot));
    for (let i = 0; i < nodes.length - (closed ? 0 : 1); i++) {
      const next = (i + 1) % nodes.length;
      const [start, end] = [nodes[i], nodes[next]];
      if (start === end) continue;
      const joints = arcJoints(spots[i], spots[next], this.pathType).map((joint) => this.#nodeAt(joint));
      this.#linkThrough(start, joints, end, [{ owner, start, end }]);
    }
  }

  /** Does the cutting, and returns the links. */
  finish(): ArcIndex<Link> {
    let settled: readonly Link[] = [];
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const index = new ArcIndex(this.#fresh);
      const cuts = this.#findCuts(index, settled);
      settled = [...settled, ...index.items].filter((link) => !cuts.has(link));
      this.#fresh = [];
      for (const link of cuts.keys())
        for (const { links } of [link.arc.start, link.arc.end]) links.splice(links.indexOf(link), 1);
      for (const [{ arc, sources }, nodes] of cuts) {
        const inOrder = [...nodes].sort((a, b) => arc.along(a) - arc.along(b));
        this.#linkThrough(arc.start, inOrder, arc.end, sources);
      }
      if (this.#fresh.length > 0) continue;
      const whole = round === 0 && cuts.size === 0 ? index : new ArcIndex(settled);
      whole.items.forEach((link, i) => (link.id = i));
      return whole;
    }
    throw new RangeError('Too many edges cross within millimetres of each other to be told apart');
  }

  #findCuts(fresh: ArcIndex<Link>, settled: readonly Link[]): Map<Link, Set<Node>> {
    const cuts = new Map<Link, Set<Node>>();
    const cut = (link: Link, node: Node): void => {
      if (node !== link.arc.start && node !== link.arc.end)
        cuts.set(link, (cuts.get(link) ?? new Set<Node>()).add(node));
    };
    const cutIfOn = (link: Link, node: Node): boolean => {
      const on = this.#passes(link.arc, node);
      if (on) cut(link, node);
      return on;
    };
    const compare = (a: Link, b: Link): void => {
      const { start, end } = a.arc;
      const other = b.arc;
      const touches =
        +cutIfOn(a, other.start) + +cutIfOn(a, other.end) + +cutIfOn(b, start) + +cutIfOn(b, end);
      if (
        touches > 0 ||
        start === other.start ||
        start === other.end ||
        end === other.start ||
        end === other.end
      )
        return;
      const crossing = crossingOf(a.arc, other);
      if (!crossing) return;
      const node = this.#nodeAt(crossing);
      cut(a, node);
      cut(b, node);
    };
    for (const a of fresh.items) fresh.nearArc(a.arc, ON_EDGE, (b) => a.id < b.id && compare(a, b));
    for (const a of settled) fresh.nearArc(a.arc, ON_EDGE, (b) => compare(a, b));
    for (const node of this.#points) fresh.nearPoint(node.point, ON_EDGE, (link) => cutIfOn(link, node));
    return cuts;
  }

  #passes(arc: Arc<Node>, node: Node): boolean {
    if (node === arc.start || node === arc.end || !arc.mayPass(node.point, ON_EDGE)) return false;
    // Only a geodesic can pass over a pole without ending there.
    if (isPole(node.position) && this.pathType !== 'greatCircle') return false;
    const along = arc.along(node);
    return along > 0 && along < 1 && Math.abs(arc.leftOf(node)) <= ON_EDGE;
  }

  #linkThrough(start: Node, between: readonly Node[], end: Node, sources: readonly Source[]): void {
    let from = start;
    for (const to of between) {
      this.#link(from, to, sources);
      from = to;
    }
    this.#link(from, end, sources);
  }

  #link(start: Node, end: Node, sources: readonly Source[]): void {
    if (start === end) return;
    const known = start.links.find((link) => otherEnd(link, start) === end);
    if (known) {
      for (const source of sources) known.sources.push(source);
      return;
    }
    const link = { arc: arcBetween(start, end, this.pathType), sources: [...sources], id: this.#nextId++ };
    start.links.push(link);
    end.links.push(link);
    this.#fresh.push(link);
  }

  /** The node that is at a spot already, or else a new one. */
  #nodeAt({ position, point }: Spot): Node {
    const [x, y, z] = point;
    for (let i = cellOf(x - SAME_PLACE); i <= cellOf(x + SAME_PLACE); i++)
      for (let j = cellOf(y - SAME_PLACE); j <= cellOf(y + SAME_PLACE); j++)
        for (let k = cellOf(z - SAME_PLACE); k <= cellOf(z + SAME_PLACE); k++)
          for (let node = this.#cells.get(keyOf(i, j, k)); node; node = node.nextInCell)
            if (separation(node.point, point) < SAME_PLACE) return node;
    const key = keyOf(cellOf(x), cellOf(y), cellOf(z));
    const node = { position, point, links: [], nextInCell: this.#cells.get(key) };
    this.#cells.set(key, node);
    return node;
  }
}
