/** Turns chosen faces of an overlay into polygons, as `SurfaceMultiPolygon` reads them. */
import type { PathType, Position } from '@westerly/core';
import { createEdge, modulo, WHOLE_GLOBE, wrapLongitude } from '@westerly/core/internal';
import type { Boundaries } from '../boundaries.js';
import { packPositions } from '../packed-positions.js';
import { outlineThrough } from '../surface/outline/build.js';
import { sectorRing } from '../surface/sector-geometry.js';
import { arcBetween, isPole, latitudeOn, spansMeridian } from './arc.js';
import { SAME_PLACE } from './figure.js';
import type { Link, Node } from './network.js';
import { GOLDEN, type Face, type Overlay, type Side } from './overlay.js';

/** The whole globe in geodesics, which cannot make a band. */
const GEODESIC_WORLD: readonly Position[] = [
  [-180, -90],
  [-60, -90],
  [60, -90],
  [180, -90],
  [180, 0],
  [180, 90],
  [60, 90],
  [-60, 90],
  [-180, 90],
  [-180, 0],
];

/** A walk that comes to a node twice, as rings that do not. */
function simpleRings(overlay: Overlay, walk: readonly Side[]): Side[][] {
  const rings: Side[][] = [];
  const open: Side[] = [];
  const leftAt = new Map<Node, number>();
  for (const side of walk) {
    const [start, end] = [overlay.endOf(side ^ 1), overlay.endOf(side)];
    if (open.length === 0 || start.links.length > 2) leftAt.set(start, open.length);
    open.push(side);
    const first = leftAt.get(end);
    if (first === undefined) continue;
    const ring = open.splice(first);
    for (const each of ring) leftAt.delete(overlay.endOf(each));
    rings.push(ring);
  }
  return rings;
}

/** Whether a node only lies along one given edge, where something that is now gone used to meet it. */
function isNeedless(node: Node, before: Link, after: Link, isBorder: (link: Link) => boolean): boolean {
  const endsHere = ({ sources }: Link): boolean =>
    sources.some(({ start, end }) => start === node || end === node);
  return (
    !endsHere(before) &&
    !endsHere(after) &&
    !isPole(node.position) &&
    before.sources.some((source) => after.sources.includes(source)) &&
    node.links.filter(isBorder).length === 2
  );
}

/** The positions of a ring at a pole, where it turns from one meridian to another with its inside on the left. */
function turnAtPole(arriving: number, leaving: number, pole: number, pathType: PathType): Position[] {
  const direction = -Math.sign(pole);
  const angle = modulo(direction * (leaving - arriving), 360);
  if (angle < 179 && pathType === 'greatCircle') return [[arriving, pole]];
  const between =
    angle < 179 ? [] : [1, 2].map((third) => wrapLongitude(arriving + (direction * angle * third) / 3));
  return [arriving, ...between, leaving].map((longitude) => [longitude, pole]);
}

/** Of the nodes between the first and the last, those that an edge between the two would not pass through. */
function bendsIn(nodes: readonly Node[], pathType: PathType): Node[] {
  if (nodes.length < 3) return [];
  const arc = arcBetween(nodes[0], nodes[nodes.length - 1], pathType);
  let [farthest, stray] = [0, SAME_PLACE];
  for (let i = 1; i < nodes.length - 1; i++) {
    const metres = Math.abs(arc.leftOf(nodes[i]));
    if (metres > stray) [farthest, stray] = [i, metres];
  }
  if (farthest === 0) return [];
  return [
    ...bendsIn(nodes.slice(0, farthest + 1), pathType),
    nodes[farthest],
    ...bendsIn(nodes.slice(farthest), pathType),
  ];
}

function positionsOf(overlay: Overlay, ring: readonly Side[], isBorder: (link: Link) => boolean): Position[] {
  const { pathType } = overlay;
  const nodeAt = (i: number): Node => overlay.endOf(ring[i % ring.length] ^ 1);
  const linkAt = (i: number): Link => overlay.linkOf(ring.at(i) as Side);
  const corners = [...ring.keys()].filter((i) => !isNeedless(nodeAt(i), linkAt(i - 1), linkAt(i), isBorder));
  const positions: Position[] = [];
  corners.forEach((corner, k) => {
    const { position } = nodeAt(corner);
    if (isPole(position)) {
      const [arriving, leaving] = [linkAt(corner - 1).arc.from[0], linkAt(corner).arc.from[0]];
      positions.push(...turnAtPole(arriving, leaving, position[1], pathType));
    } else positions.push(position);
    const next = corners[k + 1] ?? corners[0] + ring.length;
    if (next - corner < 2) return;
    const run = Array.from({ length: next - corner + 1 }, (_, i) => nodeAt(corner + i));
    for (const bend of bendsIn(run, pathType)) positions.push(bend.position);
  });
  // A ring of a few millimetres may owe all its area to the nodes that bend its edges.
  return positions.length > 2 ? positions : ring.map((side) => overlay.endOf(side).position);
}

/** Whether the side of a ring that a polygon fills is its left. */
function fillsLeft(ring: readonly Position[], pathType: PathType): boolean {
  const eastFrom = (i: number): number => wrapLongitude(ring[(i + 1) % ring.length][0] - ring[i][0]);
  let [widest, turn] = [0, 0];
  for (let i = 0; i < ring.length; i++) {
    turn += eastFrom(i);
    if (Math.abs(eastFrom(i)) > Math.abs(eastFrom(widest))) widest = i;
  }
  if (Math.abs(turn) > 180)
    return turn > 0 === outlineThrough(packPositions('ring', ring), pathType, true).holdsNorthPole;
  // It holds neither pole, so it is filled to the south of where a meridian first meets it.
  const longitude = ring[widest][0] + GOLDEN * eastFrom(widest);
  let top = { latitude: -Infinity, east: 0 };
  ring.forEach((from, i) => {
    const to = ring[(i + 1) % ring.length];
    if (!spansMeridian(from, to, longitude)) return;
    const latitude = [from, to].find(isPole)?.[1] ?? latitudeOn(createEdge(from, to, pathType), longitude);
    if (latitude > top.latitude) top = { latitude, east: eastFrom(i) };
  });
  return top.east < 0;
}

/** The outer ring and then the holes. Ground that holds both poles, or most of the globe, is the world with holes. */
function nest(rings: readonly Position[][], pathType: PathType): Boundaries {
  const outer = new Set(rings.filter((ring) => fillsLeft(ring, pathType)));
  const world = pathType === 'greatCircle' ? GEODESIC_WORLD : sectorRing(WHOLE_GLOBE);
  return [...(outer.size % 2 === 0 ? [world] : []), ...outer, ...rings.filter((ring) => !outer.has(ring))];
}

/** Each stretch of chosen faces that hang together without crossing a link that `divides`, with its polygon. */
export function piecesOf(
  overlay: Overlay,
  isChosen: (face: Face) => boolean,
  divides: (link: Link) => boolean,
): { faces: ReadonlySet<Face>; polygon: Boundaries }[] {
  const chosen = new Set(overlay.faces.filter(isChosen));
  const pieceOf = new Map<Face, Set<Face>>();
  for (const seed of chosen) {
    if (pieceOf.has(seed)) continue;
    const piece = new Set([seed]);
    for (const face of piece) {
      pieceOf.set(face, piece);
      for (const side of face.sides) {
        const beyond = overlay.faceOf(side ^ 1);
        if (beyond !== face && chosen.has(beyond) && !divides(overlay.linkOf(side))) piece.add(beyond);
      }
    }
  }
  const borders = overlay.links.map(
    ({ id }) => pieceOf.get(overlay.faceOf(2 * id)) !== pieceOf.get(overlay.faceOf(2 * id + 1)),
  );
  const isBorder = (link: Link): boolean => borders[link.id];
  const walked = new Uint8Array(2 * overlay.links.length);
  const walkFrom = (first: Side): Side[] => {
    const walk: Side[] = [];
    for (let side = first; !walked[side];) {
      walked[side] = 1;
      walk.push(side);
      side = overlay.next(side);
      while (!borders[side >> 1]) side = overlay.next(side ^ 1);
    }
    return walk;
  };
  return Array.from(new Set(pieceOf.values()), (piece) => {
    const rings: Position[][] = [];
    for (const { sides } of piece) {
      for (const side of sides) {
        if (walked[side] || !borders[side >> 1]) continue;
        for (const ring of simpleRings(overlay, walkFrom(side)))
          rings.push(positionsOf(overlay, ring, isBorder));
      }
    }
    return { faces: piece, polygon: nest(rings, overlay.pathType) };
  });
}

export function polygonsOf(overlay: Overlay, isChosen: (face: Face) => boolean): Boundaries[] {
  return piecesOf(overlay, isChosen, () => false).map(({ polygon }) => polygon);
}
