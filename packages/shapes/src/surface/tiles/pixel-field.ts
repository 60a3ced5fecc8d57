/** How a view shows the ground of one tile: how large, and how foreshortened, place by place. */
import type { Sector, Vec3 } from '@westerly/core';
import {
  clamp,
  dot,
  groundHeight,
  lerp,
  magnitude,
  normalize,
  subtract,
  wrapLongitude,
  type SceneView,
} from '@westerly/core/internal';
import type { Metric } from '../paint/line-coverage.js';

/** What the field needs of a tile's layout. A plain pixel is the one that the layout assumes everywhere. */
export interface PlainScale {
  readonly sector: Sector;
  readonly width: number;
  readonly height: number;
  readonly scaleX: number;
  readonly scaleY: number;
  readonly degreesPerPixel: number;
  aspectAt(latitude: number): number;
}

/** The metric, for steps in plain pixels east and south. */
export interface Sample extends Metric {
  /** The base 2 logarithm of the plain pixels in a pixel on screen, mostly going by the way that is least foreshortened. */
  octave: number;
}

/** The pixels on screen, right and up, for a step on the ground. */
type Step = readonly [number, number];

/** Texels between the places where the view is sampled. Level ground seen from above changes slowly. */
const SPACING = { close: 16, wide: 64 };
/** The most that lines are widened. Seen from above, only the globe's rim is foreshortened, and it may look so. */
const MOST_STRETCH = { tilted: 64, fromAbove: 4 };
/** The cosine of the tilt up to which a view is from above. */
const FROM_ABOVE = 0.985;
/** The weight of level ground beside that of the slope. Without it, a line on a ridge would spread over the hill. */
const LEVEL_SHARE = 0.25;
/** Beside or behind the eye, this share of the distance stands in for depth. */
const OFF_SCREEN_DEPTH = 0.6;
const PROBES = [0, 0.5, 1].flatMap((y) => [0, 0.5, 1].map((x) => [x, y]));

const metricOf = ([a, b]: Step, [c, d]: Step): Metric => ({
  xx: a * a + b * b,
  xy: a * c + b * d,
  yy: c * c + d * d,
});

/** The squares of the least and the most pixels that a step of one can be. */
function extremes({ xx, xy, yy }: Metric): [least: number, most: number] {
  const spread = Math.hypot((xx - yy) / 2, xy);
  return [(xx + yy) / 2 - spread, (xx + yy) / 2 + spread];
}

/** The same metric, except that no step of one is shorter than `1 / stretch`. */
function atLeast(metric: Metric, stretch: number): Metric {
  const floor = stretch ** -2;
  const [least, most] = extremes(metric);
  if (least >= floor) return metric;
  const share = most > floor ? (most - floor) / (most - least) : 0;
  const { xx, xy, yy } = metric;
  return { xx: floor + (xx - least) * share, xy: xy * share, yy: floor + (yy - least) * share };
}

/** The greatest ratio, either way up, between the lengths that two metrics give a step. */
function ratioBetween(a: Metric, b: Metric): number {
  const along = (x: number, y: number): number =>
    (a.xx * x * x + 2 * a.xy * x * y + a.yy * y * y) / (b.xx * x * x + 2 * b.xy * x * y + b.yy * y * y);
  const ratios = [along(1, 0), along(0, 1), along(1, 1), along(1, -1)];
  return Math.sqrt(Math.max(...ratios, 1 / Math.min(...ratios)));
}

export class PixelField {
  /** Whether the camera is tilted. */
  readonly tilted: boolean;
  readonly #view: SceneView;
  readonly #scale: PlainScale;
  /** Undefined where the tile lies on terrain. */
  readonly #altitude: number | undefined;
  readonly #hilly: boolean;
  readonly #spacing: number;
  readonly #nodes = new Map<number, Sample>();
  readonly #heights = new Map<number, number>();
  #probes: { metrics: Metric[]; stretch: number } | undefined;
  #cell = { column: NaN, row: NaN, corners: [] as Sample[] };

  constructor(view: SceneView, scale: PlainScale, altitude: number | undefined) {
    this.#view = view;
    this.#scale = scale;
    this.#altitude = altitude;
    const { eye, forward } = view.camera;
    const up: Vec3 = view.space.kind === 'globe' ? normalize(eye) : [1, 0, 0];
    this.tilted = -dot(forward, up) < FROM_ABOVE;
    const [lowest, highest] = view.scenery.terrain.elevation.range;
    this.#hilly = altitude === undefined && highest > lowest;
    this.#spacing = this.tilted || this.#hilly ? SPACING.close : SPACING.wide;
  }

  /** The most plain pixels that a pixel on screen covers. */
  get stretch(): number {
    return this.#probed.stretch;
  }

  /** The greatest factor by which a line's width differs between this field and another, or the plain one. */
  differenceFrom(other?: PixelField): number {
    const others = other && other.#probed.metrics;
    return Math.max(
      ...this.#probed.metrics.map((metric, i) =>
        ratioBetween(metric, others?.[i] ?? { xx: 1, xy: 0, yy: 1 }),
      ),
    );
  }

  /** Writes the sample at a texel of the tile, or one beyond it. */
  sample(x: number, y: number, result: Sample): Sample {
    const column = Math.floor(x / this.#spacing);
    const row = Math.floor(y / this.#spacing);
    if (column !== this.#cell.column || row !== this.#cell.row) {
      const corners = [0, 1, 2, 3].map((corner) => this.#nodeAt(column + (corner & 1), row + (corner >> 1)));
      this.#cell = { column, row, corners };
    }
    const { 0: a, 1: b, 2: c, 3: d } = this.#cell.corners;
    const across = x / this.#spacing - column;
    const down = y / this.#spacing - row;
    result.xx = lerp(lerp(a.xx, b.xx, across), lerp(c.xx, d.xx, across), down);
    result.xy = lerp(lerp(a.xy, b.xy, across), lerp(c.xy, d.xy, across), down);
    result.yy = lerp(lerp(a.yy, b.yy, across), lerp(c.yy, d.yy, across), down);
    result.octave = lerp(lerp(a.octave, b.octave, across), lerp(c.octave, d.octave, across), down);
    return result;
  }

  /** Level ground at the tile's corners, middle and sides. */
  get #probed(): { metrics: Metric[]; stretch: number } {
    if (this.#probes) return this.#probes;
    const { width, height } = this.#scale;
    const most = this.tilted ? MOST_STRETCH.tilted : MOST_STRETCH.fromAbove;
    const steps = PROBES.map(([x, y]) =>
      this.#stepsAt(x * width, y * height, this.#heightAt(x * width, y * height)),
    );
    const metrics = steps.map(({ east, south }) => atLeast(metricOf(east, south), most));
    const facing = new Set(steps.map(({ east, south }) => east[0] * south[1] > east[1] * south[0]));
    const least =
      Math.min(...metrics.map((metric) => extremes(metric)[0])) * (this.#hilly ? LEVEL_SHARE : 0.8);
    // Between ground that faces the eye and ground that does not lies the horizon.
    return (this.#probes = { metrics, stretch: facing.size > 1 ? most : Math.min(least ** -0.5, most) });
  }

  #nodeAt(column: number, row: number): Sample {
    const key = column * 2 ** 15 + row;
    const known = this.#nodes.get(key);
    if (known) return known;
    const [x, y] = [column * this.#spacing, row * this.#spacing];
    const { east, south, up } = this.#stepsAt(x, y, this.#nodeHeight(column, row));
    const level = atLeast(metricOf(east, south), this.stretch);
    let metric = level;
    if (this.#hilly) {
      const { scaleX, scaleY, degreesPerPixel } = this.#scale;
      const climb = (step: Step, across: number, down: number, texels: number): Step => {
        const rise =
          this.#nodeHeight(column + across, row + down) - this.#nodeHeight(column - across, row - down);
        const metres = (rise * texels) / (2 * this.#spacing);
        return [step[0] + up[0] * metres, step[1] + up[1] * metres];
      };
      const sloped = metricOf(
        climb(east, 1, 0, (scaleX * degreesPerPixel) / this.#scale.aspectAt(this.#placeOf(x, y)[1])),
        climb(south, 0, 1, scaleY * degreesPerPixel),
      );
      const mix = (key: keyof Metric): number => lerp(sloped[key], level[key], LEVEL_SHARE);
      metric = atLeast({ xx: mix('xx'), xy: mix('xy'), yy: mix('yy') }, this.stretch);
    }
    const [least, most] = extremes(level);
    const octave = -lerp(Math.log2(most), Math.log2(least), 0.25) / 2;
    const node = { xx: metric.xx, xy: metric.xy, yy: metric.yy, octave };
    this.#nodes.set(key, node);
    return node;
  }

  #nodeHeight(column: number, row: number): number {
    const key = column * 2 ** 15 + row;
    const height = this.#heights.get(key) ?? this.#heightAt(column * this.#spacing, row * this.#spacing);
    if (this.#hilly) this.#heights.set(key, height);
    return height;
  }

  #heightAt(x: number, y: number): number {
    const [longitude, latitude] = this.#placeOf(x, y);
    return this.#altitude ?? groundHeight(this.#view.scenery.terrain, wrapLongitude(longitude), latitude);
  }

  /** It stops short of a pole, where east has no meaning. */
  #placeOf(x: number, y: number): [longitude: number, latitude: number] {
    const { sector, scaleX, scaleY, degreesPerPixel } = this.#scale;
    const limit = Math.max(90 - 2 * degreesPerPixel, 45);
    return [sector[0] + x / scaleX, clamp(sector[3] - y / scaleY, -limit, limit)];
  }

  /** For a plain pixel east, one south, and a metre up. */
  #stepsAt(x: number, y: number, height: number): Record<'east' | 'south' | 'up', Step> {
    const { camera, space } = this.#view;
    const { degreesPerPixel } = this.#scale;
    const [longitude, latitude] = this.#placeOf(x, y);
    const pointAt = (east: number, south: number, up: number): Vec3 => {
      const point: [number, number, number] = [0, 0, 0];
      space.write(longitude + east, latitude - south, height + up, point, 0);
      return point;
    };
    const here = pointAt(0, 0, 0);
    const sight = subtract(here, camera.eye);
    const depth =
      camera.fixedDepth ?? Math.max(dot(sight, camera.forward), OFF_SCREEN_DEPTH * magnitude(sight), 1e-3);
    const onScreen = (there: Vec3, times: number): Step => {
      const step = subtract(there, here);
      const receding = camera.fixedDepth === undefined ? dot(step, camera.forward) / depth : 0;
      const along = (axis: Vec3): number =>
        ((dot(step, axis) - dot(sight, axis) * receding) * camera.focalLength * times) / depth;
      return [along(camera.right), along(camera.up)];
    };
    // Beside a pole a whole pixel east would be a long arc.
    const east = degreesPerPixel / this.#scale.aspectAt(latitude);
    return {
      east: onScreen(pointAt(Math.min(east, 0.1), 0, 0), Math.max(east / 0.1, 1)),
      south: onScreen(pointAt(0, degreesPerPixel, 0), 1),
      up: onScreen(pointAt(0, 0, 1), 1),
    };
  }
}
