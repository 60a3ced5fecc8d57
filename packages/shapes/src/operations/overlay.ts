/** The faces into which figures divide the globe, and which of the figures cover each. */
import type { PathType, Position } from '@westerly/core';
import { createEdge, DEGREES, modulo, wrapLongitude } from '@westerly/core/internal';
import type { ArcIndex } from './arc-index.js';
import { isPole, latitudeOn, spotAt } from './arc.js';
import { DisjointSets } from './disjoint-sets.js';
import type { Area, Figure } from './figure.js';
import { Network, otherEnd, type Link, type Node } from './network.js';

/** One side of a link: twice its id for the way from its start, and one more for the way back. Its face is on its left. */
export type Side = number;

export interface Face {
  readonly sides: Side[];
  /** The numbers of the areas that cover it. */
  areas: readonly number[];
}

/** An irrational step, for samples that never fall on round coordinates. */
export const GOLDEN = (Math.sqrt(5) - 1) / 2;
/** Degrees: a tenth of a millimetre. */
const HAIR = 1e-9;
/** Metres from any edge at which an area can be trusted to know its inside. */
const WELL_CLEAR = 10_000;

export class Overlay {
  readonly pathType: PathType;
  readonly links: readonly Link[];
  readonly faces: Face[] = [];
  /** For each figure, the nodes of its points. */
  readonly points: readonly (readonly Node[])[];
  /** By the number of each area and line: its figure, and for an area itself. */
  readonly #owners: { readonly figure: number; readonly area?: Area }[] = [];
  readonly #index: ArcIndex<Link>;
  readonly #northPole: Node;
  /** For each side, the next one round its face. */
  readonly #next: Int32Array;
  /** For each side, and last for the ground at the North Pole. */
  readonly #faceOf: Face[] = [];

  /** The figures must all have one path type. */
  constructor(figures: readonly Figure[]) {
    this.pathType = figures[0]?.pathType ?? 'greatCircle';
    const network = new Network(this.pathType);
    this.points = figures.map(({ areas, lines, points }, figure) => {
      for (const area of areas) {
        const owner = this.#owners.push({ figure, area }) - 1;
        for (const ring of area.rings) network.addEdges(ring, true, owner);
      }
      for (const line of lines) network.addEdges(line, false, this.#owners.push({ figure }) - 1);
      // A line that goes nowhere is a point.
      return [...points, ...lines.flatMap((line) => line.slice(0, 1))].map((each) => network.addPoint(each));
    });
    this.#northPole = network.northPole;
    this.#index = network.finish();
    this.links = this.#index.items;
    this.#next = new Int32Array(2 * this.links.length).fill(-1);
    for (let side = 0; side < this.#next.length; side++)
      if (this.#next[side] < 0) this.#joinSidesAt(this.endOf(side));
    this.#findFaces();
    this.#cover();
  }

  linkOf(side: Side): Link {
    return this.links[side >> 1];
  }

  endOf(side: Side): Node {
    const { arc } = this.linkOf(side);
    return side & 1 ? arc.start : arc.end;
  }

  next(side: Side): Side {
    return this.#next[side];
  }

  faceOf(side: Side): Face {
    return this.#faceOf[side];
  }

  /** Whether a figure, given by its index, covers a face. */
  covers(figure: number, face: Face): boolean {
    return face.areas.some((area) => this.#owners[area].figure === figure);
  }

  /** Whether a line of a figure runs along a link. */
  runsAlong(figure: number, link: Link): boolean {
    return link.sources.some(
      ({ owner }) => this.#owners[owner].figure === figure && !this.#owners[owner].area,
    );
  }

  /** Whether a link is part of a figure: of its lines, its boundary or its interior. */
  hasLink(figure: number, link: Link): boolean {
    return (
      this.covers(figure, this.faceOf(2 * link.id)) ||
      this.covers(figure, this.faceOf(2 * link.id + 1)) ||
      this.runsAlong(figure, link)
    );
  }

  /** Whether a node is part of a figure. */
  hasNode(figure: number, node: Node): boolean {
    if (node.links.some((link) => this.hasLink(figure, link)) || this.points[figure].includes(node))
      return true;
    return node.links.length === 0 && this.covers(figure, this.#faceOf[this.#sideOver(node.position)]);
  }

  #sideFrom(node: Node, link: Link): Side {
    return 2 * link.id + (link.arc.start === node ? 0 : 1);
  }

  /** Sorts a node's links clockwise. The way round a face is then always the sharpest turn to the left. */
  #joinSidesAt(node: Node): void {
    const { links, position } = node;
    if (links.length > 2) {
      const bearingOf = (link: Link): number => {
        const to = otherEnd(link, node).position;
        if (isPole(position)) return -Math.sign(position[1]) * wrapLongitude(to[0]);
        return isPole(to) ? 90 - to[1] : createEdge(position, to, this.pathType).azimuth;
      };
      const bearings = new Map(links.map((link) => [link, bearingOf(link)]));
      links.sort((a, b) => (bearings.get(a) ?? 0) - (bearings.get(b) ?? 0));
    }
    links.forEach((link, i) => {
      this.#next[this.#sideFrom(node, link) ^ 1] = this.#sideFrom(node, links[(i + 1) % links.length]);
    });
  }

  /** The links that a meridian crosses, from north to south, each by its northern side. */
  #crossings(longitude: number): { side: Side; latitude: number }[] {
    return this.#index
      .acrossMeridian(longitude)
      .map(({ arc, id }) => ({
        side: 2 * id + (arc.east > 0 ? 0 : 1),
        latitude: latitudeOn(arc.edge, longitude),
      }))
      .sort((a, b) => b.latitude - a.latitude);
  }

  /** A side of the face in which a meridian reaches the North Pole. */
  #sideAtPole(longitude: number): Side {
    const pole = this.#northPole;
    const westward = (link: Link): number => modulo(longitude - otherEnd(link, pole).position[0], 360);
    const [nearest] = pole.links.toSorted((a, b) => westward(a) - westward(b));
    return nearest ? this.#sideFrom(pole, nearest) : this.#next.length;
  }

  /** A side of the face that holds a position. Its meridian is moved by a hair, to miss any node on it. */
  #sideOver(position: Position, hairs = GOLDEN): Side {
    const longitude = position[0] + hairs * HAIR;
    const over = this.#crossings(longitude).findLast(({ latitude }) => latitude > position[1]);
    return over ? over.side ^ 1 : this.#sideAtPole(longitude);
  }

  /** Following `next` gives each ring of a face. Meridians then show which rings bound the same face. */
  #findFaces(): void {
    const count = this.#next.length;
    const [faces, islands] = [new DisjointSets(count + 1), new DisjointSets(this.links.length)];
    this.#next.forEach((next, side) => {
      faces.join(side, next);
      islands.join(side >> 1, next >> 1);
    });
    const widest = new Map<number, Link>();
    for (const link of this.links) {
      const known = widest.get(islands.find(link.id));
      if (!known || Math.abs(link.arc.east) > Math.abs(known.arc.east))
        widest.set(islands.find(link.id), link);
    }
    for (const { arc, id } of widest.values()) {
      if (Math.abs(arc.east) < HAIR) {
        // Such an island is made of meridians. Unless it reaches the North Pole, it is a line within one face.
        const reachesPole = this.#northPole.links.some((link) => islands.find(link.id) === islands.find(id));
        if (!reachesPole) faces.join(2 * id, this.#sideOver(arc.at(GOLDEN), 2 + GOLDEN));
        continue;
      }
      const { longitude, crossings } = this.#meridianAcross(this.links[id]);
      let over = this.#sideAtPole(longitude);
      for (const { side } of crossings) {
        faces.join(over, side);
        over = side ^ 1;
        widest.delete(islands.find(side >> 1));
      }
    }
    faces.join(count, this.#sideAtPole(0));
    const byRoot = new Map<number, Face>();
    for (let side = 0; side <= count; side++) {
      let face = byRoot.get(faces.find(side));
      if (!face) {
        face = { sides: [], areas: [] };
        byRoot.set(faces.find(side), face);
        this.faces.push(face);
      }
      if (side < count) face.sides.push(side);
      this.#faceOf.push(face);
    }
  }

  /** A meridian that crosses a link, and passes no node so closely that the order of its crossings is in doubt. */
  #meridianAcross({ arc }: Link): { longitude: number; crossings: { side: Side }[] } {
    for (let attempt = 1; ; attempt++) {
      const longitude = arc.from[0] + arc.east * ((attempt * GOLDEN) % 1);
      const crossings = this.#crossings(longitude);
      const isClear = crossings.every(
        ({ latitude }, i) => i === 0 || crossings[i - 1].latitude - latitude > HAIR / 10,
      );
      if (isClear || attempt === 8) return { longitude, crossings };
    }
  }

  /** Asks the areas about one place. From there, each edge that is crossed enters or leaves its area. */
  #cover(): void {
    const position = this.#openGround();
    const first = this.#faceOf[this.#sideOver(position)];
    first.areas = this.#owners.flatMap(({ area }, owner) => (area?.contains(position) ? [owner] : []));
    const reached = new Set([first]);
    for (const face of reached) {
      for (const side of face.sides) {
        const beyond = this.faceOf(side ^ 1);
        if (reached.has(beyond)) continue;
        const areas = new Set(face.areas);
        for (const { owner } of this.linkOf(side).sources)
          if (this.#owners[owner].area && !areas.delete(owner)) areas.add(owner);
        beyond.areas = [...areas];
        reached.add(beyond);
      }
    }
  }

  /** A place that is well away from every edge. */
  #openGround(): Position {
    let best = { position: [0, 0] as Position, clearance: -1 };
    for (let attempt = 1; attempt <= 64 && best.clearance < WELL_CLEAR; attempt++) {
      const latitude = Math.asin(2 * ((attempt * Math.SQRT2) % 1) - 1) * DEGREES;
      const position: Position = [360 * ((attempt * GOLDEN) % 1) - 180, latitude];
      const clearance = this.#index.distanceTo(spotAt(position), WELL_CLEAR);
      if (clearance > best.clearance) best = { position, clearance };
    }
    return best.position;
  }
}
