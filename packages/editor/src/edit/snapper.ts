import type { Position, ScreenPoint, WorldWindow } from '@westerly/core';
import type { SceneView } from '@westerly/core/internal';
import type { Airspace, Shape, SurfaceShape } from '@westerly/shapes';
import { isFilled, isSnappable, SNAP_LINES, type Snappable } from '@westerly/shapes/internal';
import type { Place } from '../definition.js';
import { ceilingOf } from '../kinds/airspace.js';
import { definitionOf, isEditable, stateOf } from '../registry.js';
import { LineOnScreen, type Line, type Nearest } from './edges.js';
import { sceneViewOf } from '../locate.js';

/** What a point was drawn to. */
export interface Snap {
  readonly shape: Shape | Snappable;
  readonly to: 'vertex' | 'edge';
  /** Where the cue is drawn. For a vertex, its longitude and latitude are the shape's own numbers. */
  readonly position: Position;
}

/** In a pile of shapes, only this many from the top are searched. */
const MOST_SHAPES = 32;
/** A curved edge is followed to within this many pixels, but never more finely than `FINEST` metres. */
const CURVE_TOLERANCE = 0.25;
const FINEST = 0.5;

interface Lines {
  readonly corners: readonly LineOnScreen[];
  readonly edges: readonly LineOnScreen[];
}

interface Targets extends Lines {
  readonly stateKey: number;
  readonly view: SceneView;
}

type Neighbour = Lines & Pick<Snap, 'shape'>;

/** The rims of a shape that is not made of vertices, if it can give them. */
export function rimsOf(
  shape: Shape & Partial<Pick<SurfaceShape, 'getOutlines'> & Pick<Airspace, 'getFootprints'>>,
  tolerance: number,
): Line[] {
  const outlines = (shape.getOutlines?.(tolerance) ?? []).map((positions): Line => ({
    positions,
    closed: isFilled(shape as SurfaceShape),
  }));
  const tops = (shape.getFootprints?.(tolerance) ?? []).flatMap((footprint) =>
    footprint.boundaries.map((positions): Line => ({ positions, closed: true, place: ceilingOf(footprint) })),
  );
  return [...outlines, ...tops];
}

function targetsOf(shape: Shape, view: SceneView, near: Position | undefined): Targets {
  const [definition, state, { stateKey }] = [definitionOf(shape), stateOf(shape), shape];
  const onScreen = (line: Line): LineOnScreen => new LineOnScreen(view, line);
  const lists = definition.vertices?.(state).map(onScreen);
  if (lists) return { stateKey, view, corners: lists, edges: lists };

  const dot = (place: Place): Line => ({ positions: [place.position], place: () => place });
  const handles = definition.handles?.(state, { heading: 0, globe: view.globe }) ?? [];
  const rims = rimsOf(shape, Math.max(CURVE_TOLERANCE * view.metresPerPixel(near), FINEST));
  // A rim of so few points is a figure with straight sides, and they are its corners.
  const corners = [
    ...handles.filter(({ role }) => role === 'location').map(dot),
    ...rims.filter(({ positions }) => positions.length <= 4),
  ];
  return { stateKey, view, corners: corners.map(onScreen), edges: rims.map(onScreen) };
}

/** For what is no shape, such as a feature of a vector tile. */
function offeredBy(shape: Snappable, view: SceneView): Neighbour {
  const lines = shape[SNAP_LINES]();
  return {
    shape,
    corners: lines.map(({ corners }) => new LineOnScreen(view, { positions: corners })),
    edges: lines.map((line) => new LineOnScreen(view, line)),
  };
}

/** Finds the vertex, or else the edge, of another shape that is near a point. It sees what can be picked. */
export class Snapper {
  readonly #wwd: WorldWindow;
  readonly #targets = new WeakMap<Shape, Targets>();

  constructor(wwd: WorldWindow) {
    this.#wwd = wwd;
  }

  /** `reach` is in CSS pixels. `alsoExcept` names the shapes that move along with `except`. */
  find(point: ScreenPoint, reach: number, except: Shape, alsoExcept?: readonly Shape[]): Snap | undefined {
    if (reach === 0) return undefined;
    const nearby = this.#nearby(point, reach, [except, ...(alsoExcept ?? [])]);
    let best: (Nearest & Pick<Snap, 'shape'>) | undefined;
    for (const to of ['vertex', 'edge'] as const) {
      for (const { shape, corners, edges } of nearby) {
        for (const line of to === 'vertex' ? corners : edges) {
          const within = best?.miss ?? reach;
          const found =
            to === 'vertex' ? line.nearestVertex(point, within) : line.nearestOnEdge(point, within);
          if (found) best = { ...found, shape };
        }
      }
      if (best) return { shape: best.shape, to, position: best.drawn };
    }
    return undefined;
  }

  /** The lines and rings of the other shapes that are near a point. */
  linesNear(point: ScreenPoint, reach: number, except: Shape): Line[] {
    return this.#nearby(point, reach, [except]).flatMap(({ edges }) => edges.map(({ line }) => line));
  }

  #nearby(point: ScreenPoint, reach: number, except: readonly Shape[]): Neighbour[] {
    const view = sceneViewOf(this.#wwd.view);
    return this.#wwd
      .pickRectangle({ x: point.x - reach, y: point.y - reach, width: 2 * reach, height: 2 * reach })
      .flatMap(({ object, position }) =>
        isSnappable(object) || (isEditable(object) && !except.includes(object)) ? [{ object, position }] : [],
      )
      .slice(0, MOST_SHAPES)
      .map(({ object, position }) =>
        isSnappable(object)
          ? offeredBy(object, view)
          : { shape: object, ...this.#targetsOf(object, view, position) },
      );
  }

  #targetsOf(shape: Shape, view: SceneView, near: Position | undefined): Targets {
    const known = this.#targets.get(shape);
    if (known?.stateKey === shape.stateKey && known.view === view) return known;
    const targets = targetsOf(shape, view, near);
    this.#targets.set(shape, targets);
    return targets;
  }
}
