import type { Vec3 } from '../geo/vector.js';
import type { Pass } from '../layers/pass.js';
import type { Hit } from '../pick/hit.js';
import type { PickArea } from '../pick/pick-area.js';
import type { LayerEntry, Placed } from '../layers/placed.js';
import { checkNumber } from '../util/check.js';
import { boxAround, type Box } from '../view/box.js';
import { GROUND_BIAS } from '../view/scene-view.js';
import type { DrawOptions } from '../layers/draw-options.js';

export function isOnGround({ onGround, altitudeMode }: DrawOptions): boolean {
  return onGround ?? altitudeMode === 'clampToGround';
}

export function opacityOf({ opacity = 1 }: DrawOptions): number {
  return checkNumber('opacity', opacity, 0, 1);
}

/** Geometry in scene coordinates, as handed to the batches and to picking. It changes only by a `Mover`. */
export abstract class Drawable implements Placed {
  /** Names the batch that draws it. */
  abstract readonly kind: string;
  abstract readonly pass: Pass;
  /** The most pixels by which it sticks out from its points, when drawn or picked. */
  abstract readonly reach: number;
  readonly entry: LayerEntry;
  readonly owner: unknown;
  readonly pickable: boolean;
  /** x, y, z for each vertex. */
  readonly points: ArrayLike<number>;
  readonly box: Box;
  /** Pixels of depth by which it is drawn nearer the eye than it is. */
  bias: number;
  sequence = 0;
  /** Set for what an ordered renderable drew: the distance to sort it by. */
  sortDistance: number | undefined;
  removed = false;
  /** Whether it has moved since it was indexed, and since its batch last saw it. */
  roams = false;
  moved = false;

  constructor(entry: LayerEntry, points: ArrayLike<number>, options: DrawOptions) {
    this.entry = entry;
    this.owner = options.owner;
    this.pickable = options.pickable ?? true;
    this.points = points;
    this.box = boxAround(points);
    this.bias = isOnGround(options) ? GROUND_BIAS : 0;
  }

  /** Says, before it is first drawn, that its renderable drew faces with it. */
  joinFaces?(): void;

  /** For one whose box is left behind when it moves. */
  fitBox?(): void;

  abstract pick(area: PickArea): Hit | undefined;

  protected hitAt({ view }: PickArea, point: Vec3, more?: Partial<Hit>): Hit {
    const depth = view.depthOf(point);
    const position = view.space.toPosition(point);
    return {
      source: this,
      pass: this.pass,
      depth: depth - this.bias / view.pixelsPerMetre(depth),
      position,
      ...more,
    };
  }
}
