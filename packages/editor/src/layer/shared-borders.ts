/** Keeping the neighbours of a shape in step with the vertex of it that is dragged, added or removed. */
import type { Position } from '@westerly/core';
import { separation, withAltitudeOf } from '@westerly/core/internal';
import { shapesIn, SurfacePolyline, type Shape } from '@westerly/shapes';
import type { ShapeState, VertexList } from '../definition.js';
import { groundPoint, stationOn } from '../edit/along.js';
import { edgeCount, edgeOf, type Line } from '../edit/edges.js';
import type { Followers } from '../edit/edit-model.js';
import type { EditEvent } from '../edit/events.js';
import type { Change } from '../edit/handle-set.js';
import { definitionOf, stateOf } from '../registry.js';
import { GroupEdit } from './group-edit.js';
import type { LayerModel } from './layer-model.js';

type List = VertexList<ShapeState>;

/** The vertex being edited, or the midpoint that becomes one, and those on either side. A line's end lacks one. */
interface Corner {
  readonly previous: Position | undefined;
  readonly vertex: Position;
  readonly next: Position | undefined;
}

/** Metres within which places are one. */
const SHARED = 0.01;
/** Degrees of latitude: a quick test that two places are not one. */
const APART = 1e-6;

function coincide(a: Position | undefined, b: Position | undefined): boolean {
  if (!a || !b || Math.abs(a[1] - b[1]) > APART) return false;
  return separation(groundPoint(a), groundPoint(b)) < SHARED;
}

function cornerAt({ positions, closed }: List, index: number): Corner {
  return {
    previous: closed ? positions.at(index - 1) : positions[index - 1],
    vertex: positions[index],
    next: positions[closed ? (index + 1) % positions.length : index + 1],
  };
}

/** A neighbour, with the changes made to it so far. */
class Draft {
  readonly shape: Shape;
  readonly change: Change;
  readonly lists: readonly List[];
  readonly #before: ShapeState;

  constructor(shape: Shape, before = stateOf(shape), change: Change = {}) {
    this.shape = shape;
    this.change = change;
    this.lists = definitionOf(shape).vertices?.({ ...before, ...change }) ?? [];
    this.#before = before;
  }

  spliced(part: number, start: number, count: number, ...added: Position[]): Draft {
    const change = this.lists[part].splice(start, count, ...added);
    return new Draft(this.shape, this.#before, { ...this.change, ...change });
  }

  /** Its corners that pass a test, last first, so that splicing at one leaves the indices of the rest alone. */
  corners(test: (corner: Corner) => boolean): { part: number; index: number }[] {
    return this.lists
      .flatMap((list, part) =>
        list.positions.flatMap((_, index) => (test(cornerAt(list, index)) ? [{ part, index }] : [])),
      )
      .reverse();
  }

  /** Where it runs along a line, it gets those of that line's vertices that lie on its edges. */
  joinedTo(line: Line): Draft {
    return this.lists.reduce<Draft>((draft, _, part) => {
      const joined = line.positions.reduce((last, position) => last.#withVertexAt(part, position), draft);
      return runsAlong(joined.lists[part], line) ? joined : draft;
    }, this);
  }

  #withVertexAt(part: number, position: Position): Draft {
    const list = this.lists[part];
    const station = stationOn(list, position, SHARED) ?? 0;
    const index = Math.floor(station);
    if (station === index) return this;
    return this.spliced(part, index + 1, 0, withAltitudeOf(position, edgeOf(list, index)(station - index)));
  }
}

/** Whether one of a list's edges lies along one of a line's. */
function runsAlong(list: List, line: Line): boolean {
  const stations = list.positions.map((position) => stationOn(line, position, SHARED));
  return stations.slice(0, edgeCount(list)).some((from, index) => {
    const to = stations[(index + 1) % stations.length];
    if (from === undefined || to === undefined) return false;
    return Math.ceil(Math.max(from, to)) - Math.floor(Math.min(from, to)) === 1;
  });
}

/** Gives a neighbour's change for where the vertex now is, or the reason why it cannot follow. */
type Follow = (to: Position) => Change | string;

/** The edges that meet at a corner. */
function edgesAt({ previous, vertex, next }: Corner, pathType: Line['pathType']): Line {
  return { positions: [previous, vertex, next].filter((position) => position !== undefined), pathType };
}

/** Each of the neighbour's vertices on the edges that move stays the same share of the way along its edge. */
function followMove(neighbour: Draft, corner: Corner, edges: Line): Follow | undefined {
  const joined = neighbour.joinedTo(edges);
  const middle = corner.previous ? 1 : 0;
  const riders = joined.lists.flatMap((list, part) =>
    list.positions.flatMap((position, index) => {
      const station = stationOn(edges, position, SHARED);
      return station !== undefined && Math.abs(station - middle) < 1
        ? [{ part, index, position, station }]
        : [];
    }),
  );
  if (riders.length === 0) return undefined;
  return (to) => {
    const moved = { ...edges, positions: edges.positions.with(middle, to) };
    return riders.reduce((draft, { part, index, position, station }) => {
      const place = station === middle ? to : edgeOf(moved, Math.floor(station))(station % 1);
      return draft.spliced(part, index, 1, withAltitudeOf(place, position));
    }, joined).change;
  };
}

function followRemoval(neighbour: Draft, corner: Corner, edges: Line): Follow | undefined {
  const shared = neighbour.corners(({ vertex }) => coincide(vertex, corner.vertex));
  // A line that loses an end leaves no gap.
  if (shared.length === 0 || !corner.previous || !corner.next) return undefined;
  const joined = neighbour.joinedTo(edges);
  const alike = joined.corners(
    ({ previous, vertex, next }) =>
      coincide(vertex, corner.vertex) &&
      [corner.previous, corner.next].every((end) => coincide(end, previous) || coincide(end, next)),
  );
  if (alike.length < shared.length) return () => 'Other borders meet at this point';
  const isShortest = ({ positions, closed, minimum = closed ? 3 : 2 }: List): boolean =>
    positions.length <= minimum;
  if (alike.some(({ part }) => isShortest(joined.lists[part]))) return () => 'A neighbour needs this point';
  return () => alike.reduce((draft, { part, index }) => draft.spliced(part, index, 1), joined).change;
}

const FOLLOW: Readonly<Record<string, typeof followMove | undefined>> = {
  'reshape location': followMove,
  'insert insert': followMove,
  'remove location': followRemoval,
};

/** The neighbours that share what an edit changes. Undefined if there are none. */
export function borderFollowers(
  model: LayerModel,
  { shape, action, controlPoint }: EditEvent,
  before: ShapeState,
): Followers | undefined {
  const follow = FOLLOW[`${action} ${controlPoint?.purpose}`];
  if (!follow || !controlPoint) return undefined;
  const { part, index } = controlPoint;
  const listIn = (state: ShapeState): List | undefined => definitionOf(shape).vertices?.(state)[part];
  const list = listIn(before);
  if (!list?.positions[index]) return undefined;

  const own = cornerAt(list, index);
  const corner =
    action === 'insert' ? { previous: own.vertex, vertex: edgeOf(list, index)(0.5), next: own.next } : own;
  const edges = edgesAt(corner, list.pathType);
  const course = new SurfacePolyline({
    positions: edges.positions,
    pathType: list.pathType === 'straight' ? undefined : list.pathType,
  });
  const near = new Set(model.layers.flatMap((layer) => shapesIn(layer, course)));
  near.delete(shape);
  const neighbours = model.editableAmong([...near]).flatMap((neighbour) => {
    const changeFor = follow(new Draft(neighbour), corner, edges);
    return changeFor ? [{ neighbour, changeFor }] : [];
  });
  if (neighbours.length === 0) return undefined;

  const edit = new GroupEdit(neighbours.map(({ neighbour }) => neighbour));
  return {
    shapes: edit.shapes,
    consider(after) {
      const to = listIn(after)?.positions[action === 'insert' ? index + 1 : index] ?? corner.vertex;
      const outcomes = neighbours.map(({ changeFor }) => changeFor(to));
      const changes = outcomes.filter((outcome) => typeof outcome !== 'string');
      const reason = outcomes.find((outcome) => typeof outcome === 'string');
      return reason ?? edit.refusal(action, changes, model.validator) ?? (() => edit.apply(changes));
    },
    undo: () => edit.undo(),
    finish: () => edit.finish(),
  };
}
