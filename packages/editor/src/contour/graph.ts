import type { Position } from '@westerly/core';
import {
  checkArray,
  checkInteger,
  checkObject,
  checkPosition,
  outOfRange,
  wrongType,
} from '@westerly/core/internal';

/** The keys of the two nodes that an edge joins. */
export type KeyPair = readonly [start: number, end: number];
export type GlobeEdge = readonly [start: Position, end: Position];
export type ContourNode = readonly [key: number, position: Position];

/** All that a `PolygonShape` holds, as plain data. */
export interface ContourGraph {
  readonly nodes: readonly ContourNode[];
  readonly edges: readonly KeyPair[];
  /** The key that the next new node gets. Default: one above the greatest. */
  readonly nextKey?: number;
  /** The selected nodes, each with its remembered position. */
  readonly selection?: readonly ContourNode[];
  /** Where the open strip goes on from: a key, or a start that has no node yet. */
  readonly stripEnd?: number | Position;
}

/** Picks carry keys as 32-bit ordinals. */
const LARGEST_KEY = 2 ** 31 - 1;

/** The same for both directions of an edge. */
export const edgeName = (a: number, b: number): string => (a < b ? `${a} ${b}` : `${b} ${a}`);

export const samePosition = (a: Position, b: Position | undefined): boolean =>
  a[0] === b?.[0] && a[1] === b[1] && a[2] === b[2];

function checkPair(name: string, expected: string, value: unknown): readonly unknown[] {
  if (!Array.isArray(value) || value.length !== 2) throw wrongType(name, expected, value);
  return value;
}

function checkNodes(name: string, value: unknown): ContourNode[] {
  const seen = new Set<number>();
  return Array.from(checkArray(name, value), (node, index) => {
    const [given, position] = checkPair(`${name}[${index}]`, '[key, position]', node);
    const key = checkInteger(`${name}[${index}][0]`, given, 0, LARGEST_KEY);
    if (seen.has(key)) throw outOfRange(`${name}[${index}][0]`, 'a key that is used once', key);
    seen.add(key);
    return [key, checkPosition(`${name}[${index}][1]`, position)];
  });
}

export function checkGraph(graph: ContourGraph): ContourGraph & { nextKey: number } {
  const nodes = checkNodes('graph.nodes', checkObject('graph', graph).nodes);
  const keys = new Set(nodes.map(([key]) => key));
  const checkKey = (name: string, key: unknown): number => {
    if (!keys.has(key as number)) throw outOfRange(name, 'the key of a node', key);
    return key as number;
  };
  const [names, orphans] = [new Set<string>(), new Set(keys)];
  const edges = Array.from(checkArray('graph.edges', graph.edges), (edge, index): KeyPair => {
    const name = `graph.edges[${index}]`;
    const [a, b] = checkPair(name, '[key, key]', edge).map((key, i) => checkKey(`${name}[${i}]`, key));
    if (a === b || names.has(edgeName(a, b))) throw outOfRange(name, 'a new pair of two nodes', edge);
    names.add(edgeName(a, b));
    orphans.delete(a);
    orphans.delete(b);
    return Object.freeze([a, b] as const);
  });
  if (orphans.size > 0)
    throw new RangeError(`graph.nodes must all be on an edge; got the lone node ${[...orphans][0]}`);

  const selection = checkNodes('graph.selection', graph.selection ?? []);
  selection.forEach(([key], index) => checkKey(`graph.selection[${index}][0]`, key));
  const firstFree = nodes.reduce((free, [key]) => Math.max(free, key + 1), 0);
  const nextKey = checkInteger('graph.nextKey', graph.nextKey ?? firstFree, firstFree, LARGEST_KEY + 1);
  const checkEnd = typeof graph.stripEnd === 'number' ? checkKey : checkPosition;
  const stripEnd = graph.stripEnd === undefined ? undefined : checkEnd('graph.stripEnd', graph.stripEnd);
  return { nodes, edges, nextKey, selection, stripEnd };
}

function sameEdges(a: readonly KeyPair[], b: readonly KeyPair[]): boolean {
  return a.length === b.length && a.every(([start, end], i) => start === b[i][0] && end === b[i][1]);
}

export function sameContours(a: ContourGraph, b: ContourGraph): boolean {
  const positions = new Map(b.nodes);
  return sameEdges(a.edges, b.edges) && a.nodes.every(([key, at]) => samePosition(at, positions.get(key)));
}

/** Runs of edges in which each starts where the last ended. */
export function stripsOf(edges: Iterable<KeyPair>): number[][] {
  const strips: number[][] = [];
  for (const [start, end] of edges) {
    const last = strips.at(-1);
    if (last?.at(-1) === start) last.push(end);
    else strips.push([start, end]);
  }
  return strips;
}

/** A node, and all that can be reached from it along edges. */
export function connectedTo(key: number, edges: readonly KeyPair[]): Set<number> {
  const neighbours = new Map<number, number[]>();
  for (const [a, b] of edges) {
    neighbours.set(a, [...(neighbours.get(a) ?? []), b]);
    neighbours.set(b, [...(neighbours.get(b) ?? []), a]);
  }
  const reached = new Set([key]);
  for (const node of reached) for (const next of neighbours.get(node) ?? []) reached.add(next);
  return reached;
}
