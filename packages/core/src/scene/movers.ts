/** Move what is already drawn. A visit would cost several times as much, which a fleet cannot afford. */
import type { LineDrawable } from '../draw/line.js';
import type { PointsDrawable } from '../draw/points.js';
import { wrapLongitude, type AltitudeMode } from '../geo/position.js';
import type { Entry } from './entry.js';
import type { Part } from './part.js';
import type { SceneModel } from './scene-model.js';

/** A renderable with one of these methods calls `noteMove` when only what the method gives has changed. */
export const READ_PLACE: unique symbol = Symbol('readPlace');
export const READ_LINE: unique symbol = Symbol('readLine');

/** Degrees and metres. */
export interface MarkPlace {
  longitude: number;
  latitude: number;
  altitude: number;
  altitudeMode: AltitudeMode;
  heading: number;
}

interface MovingMark {
  [READ_PLACE](result: MarkPlace): void;
}

interface MovingLine {
  /** As `LineDrawable.moveTo` takes them. */
  [READ_LINE](): readonly number[];
}

/** It lasts from an entry's first move until its next visit. */
export abstract class Mover {
  queued = false;
  protected readonly entry: Entry;

  constructor(entry: Entry) {
    this.entry = entry;
  }

  run(model: SceneModel): void {
    const { entry } = this;
    this.queued = false;
    if (entry.queued || entry.removed) return;
    // In a layer that is off, one visit when it comes on costs less than a move in every frame.
    if (entry.mover !== this || !entry.layer.active || !this.move(model)) entry.sourceChanged();
  }

  /** Returns false if it takes a visit after all. */
  protected abstract move(model: SceneModel): boolean;
}

const place: MarkPlace = {
  longitude: NaN,
  latitude: NaN,
  altitude: NaN,
  altitudeMode: 'absolute',
  heading: NaN,
};

class MarkMover extends Mover {
  readonly #part: Part;
  readonly #mark: PointsDrawable;
  readonly #hasLabels: boolean;

  constructor(part: Part) {
    super(part.entry);
    this.#part = part;
    this.#mark = part.drawables[0] as PointsDrawable;
    this.#hasLabels = part.labels.length > 0;
  }

  protected move(model: SceneModel): boolean {
    (this.entry.renderable as unknown as MovingMark)[READ_PLACE](place);
    const { latitude, altitude, altitudeMode } = place;
    const longitude = wrapLongitude(place.longitude);
    let height = altitudeMode === 'clampToGround' ? 0 : altitude;
    const ground = altitudeMode === 'absolute' ? undefined : this.#part.ground;
    if (ground) {
      height += model.terrain.drawnHeight(longitude, latitude);
      ground.west = ground.east = longitude;
      ground.south = ground.north = latitude;
    }
    this.#mark.moveTo(model.view.space, longitude, latitude, height, place.heading);
    model.drawables.moved(this.#mark);
    if (!this.#hasLabels) return true;
    for (const label of this.#part.labels) {
      label.position = [longitude, latitude, height];
      model.labels.moved(label);
    }
    return true;
  }
}

class LineMover extends Mover {
  readonly #line: LineDrawable;

  constructor(line: LineDrawable, entry: Entry) {
    super(entry);
    this.#line = line;
  }

  protected move({ view: { space }, drawables }: SceneModel): boolean {
    const coordinates = (this.entry.renderable as unknown as MovingLine)[READ_LINE]();
    // A map cuts lines at 180°.
    if (space.kind !== 'globe' || !this.#line.moveTo(space, coordinates)) return false;
    drawables.moved(this.#line);
    return true;
  }
}

/** Undefined unless the entry is one point with its labels, or one plain line. A layer's style may depend on places. */
export function moverFor(entry: Entry): Mover | undefined {
  const { parts, layer, renderable } = entry;
  if (parts?.size !== 1 || layer.styler) return undefined;
  const [part] = parts.values();
  const { drawables, labels } = part;
  if (drawables.length !== 1 || part.dependsOnView) return undefined;
  const [drawable] = drawables;
  if (READ_PLACE in renderable)
    return drawable.kind === 'points' && labels.every(({ mark }) => mark === drawable)
      ? new MarkMover(part)
      : undefined;
  const line = drawable.kind === 'line' && !part.readsTerrain ? (drawable as LineDrawable) : undefined;
  return line?.dashes.period === 0 ? new LineMover(line, entry) : undefined;
}
