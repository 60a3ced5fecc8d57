import type { Position, ScreenPoint } from '@westerly/core';
import { withAltitudeOf, type SceneView } from '@westerly/core/internal';
import type {
  ControlPointPurpose,
  Handle,
  HandleContext,
  ShapeDefinition,
  ShapeState,
  VertexList,
} from '../definition.js';
import { describeAltitude } from '../describe-altitude.js';
import { LIFT } from '../kinds/handles.js';
import { edgeBetween, edgeCount, edgeOf, LineOnScreen, placeOn } from './edges.js';
import { gap, isOnCanvas, pointOf, resolve, verticalThrough } from '../locate.js';

export type Change = Partial<ShapeState>;
export type AnyHandle = Handle<ShapeState>;

/** Names a handle from one state to the next. */
export type HandleName = Pick<AnyHandle, 'purpose' | 'part' | 'index'>;

/** A handle as users of an editor see it. */
export interface ControlPoint {
  readonly purpose: ControlPointPurpose;
  /** Where it is drawn, with its altitude above the ellipsoid. */
  readonly position: Position;
  /** The ring, run of joined legs, leg or layer that it belongs to. */
  readonly part: number;
  /** The vertex, or for `insert` the vertex before. */
  readonly index: number;
}

export interface ShownHandle {
  readonly handle: AnyHandle;
  readonly position: Position;
  readonly point: ScreenPoint;
}

/** With more vertices than this, handles are thinned where they crowd, and hidden during a drag. */
const MANY_VERTICES = 200;
/** CSS pixels: between thinned handles, and along an edge with room for a midpoint. */
const SPACING = 16;
const SHORTEST_EDGE = 48;
/** A line is extended by this share of its last edge. */
const EXTENSION = 0.1;

export const sameHandle = (a: HandleName | undefined, b: HandleName | undefined): boolean =>
  a?.purpose === b?.purpose && (a?.part ?? 0) === (b?.part ?? 0) && (a?.index ?? 0) === (b?.index ?? 0);

/** Where a handle is drawn in a view. */
export function drawnPosition(view: SceneView, handle: AnyHandle): Position {
  const position = resolve(view, handle);
  const vertical = handle.lift ? verticalThrough(view, position) : undefined;
  if (!vertical || !handle.lift) return position;
  const { foot, up } = vertical;
  const altitude = vertical.altitudeAt({ x: foot.x + handle.lift * up.x, y: foot.y + handle.lift * up.y });
  return [position[0], position[1], altitude ?? position[2]];
}

export function controlPointOf(view: SceneView, handle: AnyHandle): ControlPoint {
  const { purpose, part = 0, index = 0 } = handle;
  return { purpose, position: drawnPosition(view, handle), part, index };
}

/** The handles of a shape in one state. Those of vertices are made only when asked for, as there may be very many. */
export class HandleSet {
  readonly state: ShapeState;
  readonly #definition: ShapeDefinition<ShapeState>;
  readonly #context: HandleContext;
  readonly #extensible: boolean;
  readonly #lists: readonly VertexList<ShapeState>[];
  #others: readonly AnyHandle[] | undefined;
  #layout: { view: SceneView; shown: readonly ShownHandle[] } | undefined;

  constructor(
    definition: ShapeDefinition<ShapeState>,
    state: ShapeState,
    context: HandleContext,
    extensible: boolean,
  ) {
    this.state = state;
    this.#definition = definition;
    this.#context = context;
    this.#extensible = extensible;
    this.#lists = definition.vertices?.(state) ?? [];
  }

  get isLarge(): boolean {
    return this.#lists.reduce((sum, list) => sum + list.positions.length, 0) > MANY_VERTICES;
  }

  /** Vertices first, then the kind's own handles, then midpoints and the altitudes of vertices. */
  all(): AnyHandle[] {
    const ofVertices = (purpose: string): AnyHandle[] =>
      this.#lists.flatMap((list, part) =>
        list.positions.flatMap((_, index) => this.#ofVertex({ purpose, part, index }) ?? []),
      );
    return [
      ...ofVertices('location'),
      ...this.#ownHandles,
      ...ofVertices('insert'),
      ...ofVertices('altitude'),
    ];
  }

  find(name: HandleName): AnyHandle | undefined {
    return this.#ofVertex(name) ?? this.#ownHandles.find((handle) => sameHandle(handle, name));
  }

  /** The handles that can be seen and used in a view, in the order that the keyboard visits them. */
  layOut(view: SceneView, afresh = false): readonly ShownHandle[] {
    if (this.#layout?.view === view && !afresh) return this.#layout.shown;
    const shown: ShownHandle[] = [];
    const show = (handle: AnyHandle | undefined): void => {
      if (!handle || (handle.role === 'altitude' && !verticalThrough(view, resolve(view, handle)))) return;
      const position = drawnPosition(view, handle);
      const point = pointOf(view, position);
      if (point && isOnCanvas(view, point)) shown.push({ handle, position, point });
    };
    const spacing = this.isLarge ? SPACING : 0;
    this.#lists.forEach((list, part) => {
      const line = new LineOnScreen(view, list);
      let last: ScreenPoint | undefined;
      for (let index = 0; index < list.positions.length; index++) {
        const point = line.vertex(index);
        const isEnd = !list.closed && index === list.positions.length - 1;
        if (isOnCanvas(view, point) && (!last || isEnd || gap(point, last) >= spacing)) {
          last = point;
          show(this.#ofVertex({ purpose: 'location', part, index }));
          show(this.#ofVertex({ purpose: 'altitude', part, index }));
        }
        const next = line.vertex(index + 1);
        const mayShow = spacing === 0 || isOnCanvas(view, point) || isOnCanvas(view, next);
        if (mayShow && !(gap(point, next) < SHORTEST_EDGE))
          show(this.#ofVertex({ purpose: 'insert', part, index }));
      }
    });
    this.#ownHandles.forEach(show);
    this.#layout = { view, shown };
    return shown;
  }

  /** Whether a handle is a vertex that can be removed, given enough others. */
  isVertex({ purpose, part = 0, index = 0 }: HandleName): boolean {
    return this.#extensible && purpose === 'location' && index < (this.#lists[part]?.positions.length ?? 0);
  }

  /** The change that removes a vertex, or the reason why there is none. */
  removal({ part = 0, index = 0 }: HandleName): Change | string {
    const list = this.#lists[part];
    const { minimum = list.closed ? 3 : 2 } = list;
    return list.positions.length > minimum ? list.splice(index, 1) : `At least ${minimum} points are needed`;
  }

  /** The change that carries a line on past an end, and the new end. Undefined for any other handle. */
  extension(name: HandleName): { change: Change; added: HandleName } | undefined {
    if (!this.isVertex(name)) return undefined;
    const { part = 0, index = 0 } = name;
    const list = this.#lists[part];
    const { positions } = list;
    if (list.closed || positions.length < 2 || (index > 0 && index < positions.length - 1)) return undefined;
    const beyond = edgeBetween(list, positions[index === 0 ? 1 : index - 1], positions[index])(1 + EXTENSION);
    const at = index === 0 ? 0 : index + 1;
    return {
      change: list.splice(at, 0, withAltitudeOf(beyond, positions[index])),
      added: { purpose: 'location', part, index: at },
    };
  }

  /** The change that adds a vertex at the point of any edge nearest a point of the canvas. */
  insertion(view: SceneView, point: ScreenPoint): Change | undefined {
    let [reach, change]: [number, Change | undefined] = [Infinity, undefined];
    for (const list of this.#extensible ? this.#lists : []) {
      const nearest = new LineOnScreen(view, list).nearestOnEdge(point, reach);
      if (nearest) [reach, change] = [nearest.miss, list.splice(nearest.index + 1, 0, nearest.position)];
    }
    return change;
  }

  get #ownHandles(): readonly AnyHandle[] {
    return (this.#others ??= this.#definition.handles?.(this.state, this.#context) ?? []);
  }

  #ofVertex({ purpose, part = 0, index = 0 }: HandleName): AnyHandle | undefined {
    const list = this.#lists[part];
    const vertex = list?.positions[index];
    if (!vertex) return undefined;
    const name = { purpose, part, index };
    if (purpose === 'location') {
      const drag = (to: Position): Change => list.splice(index, 1, withAltitudeOf(to, vertex));
      return { ...placeOn(list, vertex, index), ...name, role: 'location', drag };
    }
    if (purpose === 'insert' && this.#extensible && index < edgeCount(list)) {
      const middle = edgeOf(list, index)(0.5);
      const drag = (to: Position): Change => list.splice(index + 1, 0, withAltitudeOf(to, middle));
      return {
        ...placeOn(list, middle, index + 1),
        ...name,
        role: 'insert',
        drag,
        describe: () => 'Add a point',
      };
    }
    if (purpose !== 'altitude' || !list.altitudeHandles) return undefined;
    const place = placeOn(list, vertex, index);
    return {
      ...place,
      ...name,
      role: 'altitude',
      lift: LIFT,
      drag: (to) => list.splice(index, 1, [vertex[0], vertex[1], to[2]]),
      describe: (format) => describeAltitude(format, vertex, place.altitudeMode),
    };
  }
}

/** The handle nearest a point, if any is within its reach. A midpoint gives way to another handle on the same spot. */
export function handleAt(
  shown: readonly ShownHandle[],
  point: ScreenPoint,
  reachOf: (handle: AnyHandle) => number,
): AnyHandle | undefined {
  const score = (each: ShownHandle): number =>
    gap(each.point, point) + (each.handle.role === 'insert' ? 2 : 0);
  const touched = shown.filter((each) => gap(each.point, point) <= reachOf(each.handle));
  return touched.sort((a, b) => score(a) - score(b))[0]?.handle;
}
