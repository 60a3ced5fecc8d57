import type { Extent } from '../geo/extent.js';
import { groundHeight, type Globe } from '../geo/globe.js';
import { checkPosition } from '../geo/position.js';
import { checkChoice, checkNumber, checkObject, checkPositive } from '../util/check.js';
import type { SceneView } from '../view/scene-view.js';
import { flightBetween, frameExtent, viewpointOf, type Viewpoint } from '../view/viewpoint.js';

export interface GoToOptions extends Partial<Viewpoint> {
  /** Seconds of flight. Default 0, a jump. */
  readonly duration?: number;
}

/** A shape or a layer. */
export interface Framable {
  getExtent(globe?: Globe): Extent | undefined;
}

interface Camera {
  readonly view: SceneView;
  show(viewpoint: Viewpoint): void;
}

/** Metres: the far side of the Moon's orbit. */
const LONGEST_RANGE = 1e9;

/** Moves the camera, at once or over time. */
export class Navigator {
  readonly #camera: Camera;
  #flight: { at(time: number): Viewpoint; start: number; milliseconds: number; done(): void } | undefined;

  constructor(camera: Camera) {
    this.#camera = camera;
  }

  get flying(): boolean {
    return this.#flight !== undefined;
  }

  goTo(target: GoToOptions | Framable, options: GoToOptions): Promise<void> {
    const framed = 'getExtent' in checkObject('target', target) ? (target as Framable) : undefined;
    const wanted: GoToOptions = { ...(framed ? {} : target), ...checkObject('options', options) };
    for (const key in wanted)
      checkChoice('an option of goTo', key, ['center', 'range', 'heading', 'tilt', 'duration']);
    const milliseconds = 1000 * checkNumber('duration', wanted.duration ?? 0, 0);
    const { view } = this.#camera;
    const from = viewpointOf(view);
    const to = destinationFor(wanted, framed, from, view);
    this.stop();
    if (to && milliseconds === 0) this.#camera.show(to);
    if (!to || milliseconds === 0) return Promise.resolve();
    return new Promise(
      (done) =>
        (this.#flight = { at: flightBetween(from, to), start: performance.now(), milliseconds, done }),
    );
  }

  advance(): void {
    if (!this.#flight) return;
    const time = (performance.now() - this.#flight.start) / this.#flight.milliseconds;
    this.#camera.show(this.#flight.at(time));
    if (time >= 1) this.stop();
  }

  stop(): void {
    this.#flight?.done();
    this.#flight = undefined;
  }
}

/** Undefined for something with no extent, such as an empty layer. */
function destinationFor(
  wanted: GoToOptions,
  framed: Framable | undefined,
  current: Viewpoint,
  view: SceneView,
): Viewpoint | undefined {
  // Going somewhere new looks straight down with north up; turning on the spot keeps the rest.
  const elsewhere = framed !== undefined || wanted.center !== undefined;
  const heading = checkNumber('heading', wanted.heading ?? (elsewhere ? 0 : current.heading));
  const tilt = checkNumber('tilt', wanted.tilt ?? (elsewhere ? 0 : current.tilt), 0, 180);
  const extent = framed?.getExtent(view.globe);
  if (framed && !extent) return undefined;
  const base = extent ? frameExtent(extent, heading, view.space.kind === 'map' ? 0 : tilt, view) : current;
  const [longitude, latitude, altitude] = checkPosition('center', wanted.center ?? base.center);
  return {
    center: [longitude, latitude, altitude ?? groundHeight(view.globe, longitude, latitude)],
    range: checkPositive('range', wanted.range ?? base.range, LONGEST_RANGE),
    heading,
    tilt,
  };
}
