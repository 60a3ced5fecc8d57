import type { PointsDrawable } from '../draw/points.js';
import { wrapLongitude, type AltitudeMode } from '../geo/position.js';
import type { Entry } from './entry.js';
import type { Part } from './part.js';
import type { SceneModel } from './scene-model.js';

export const READ_PLACE: unique symbol = Symbol('readPlace');

/** Degrees and metres. */
export interface MarkPlace {
  longitude: number;
  latitude: number;
  altitude: number;
  altitudeMode: AltitudeMode;
  heading: number;
}

/** A renderable that calls `noteMove` when only its place has changed, and not its altitude mode. */
interface MovingMark {
  [READ_PLACE](result: MarkPlace): void;
}

const place: MarkPlace = {
  longitude: NaN,
  latitude: NaN,
  altitude: NaN,
  altitudeMode: 'absolute',
  heading: NaN,
};

/** Moves a mark that is already drawn, with its labels. A visit would cost many times as much. */
export class MarkMover {
  queued = false;
  readonly #entry: Entry;
  readonly #part: Part;
  readonly #mark: PointsDrawable;
  readonly #hasLabels: boolean;

  private constructor(part: Part) {
    this.#entry = part.entry;
    this.#part = part;
    this.#mark = part.drawables[0] as PointsDrawable;
    this.#hasLabels = part.labels.length > 0;
  }

  /** Undefined unless the entry is one point and the labels tied to it. A layer's style may depend on the place. */
  static of({ parts, layer }: Entry): MarkMover | undefined {
    if (parts?.size !== 1 || layer.styler) return undefined;
    const [part] = parts.values();
    const { drawables, labels } = part;
    const isOnePoint =
      drawables.length === 1 && drawables[0].kind === 'points' && drawables[0].points.length === 3;
    return isOnePoint && labels.every(({ mark }) => mark === drawables[0]) ? new MarkMover(part) : undefined;
  }

  move(model: SceneModel): void {
    const entry = this.#entry;
    this.queued = false;
    if (entry.queued || entry.removed) return;
    if (entry.mover !== this) return entry.sourceChanged();
    (entry.renderable as unknown as MovingMark)[READ_PLACE](place);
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
    if (!this.#hasLabels) return;
    for (const label of this.#part.labels) {
      label.position = [longitude, latitude, height];
      model.labels.moved(label);
    }
  }
}
