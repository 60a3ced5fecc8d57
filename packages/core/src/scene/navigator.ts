import type { Extent } from '../geo/extent.js';
import { groundHeight, type Globe } from '../geo/globe.js';
import { checkPosition } from '../geo/position.js';
import { checkChoice, checkNumber, checkObject, checkPositive } from '../util/check.js';
import { RADIANS } from '../util/math.js';
import type { SceneView } from '../view/scene-view.js';
import {
  flightBetween,
  frameExtent,
  viewpointOf,
  type CameraMovement,
  type Viewpoint,
} from '../view/viewpoint.js';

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
  takeMovement(): CameraMovement;
}

/** The ground of the present view, which loads over several frames. */
interface Loading {
  readonly loaded: boolean;
  /** Has `loaded` wait for a frame that starts after now. */
  expectFrame(): void;
}

/** Where the camera was sent. It is kept there until the ground has loaded. */
interface Destination {
  viewpoint: Viewpoint;
  /** Metres: the height of the ground at the centre, when the viewpoint was worked out. */
  ground: number;
  /** Works it out again, if it depends on the ground. */
  readonly replan?: () => Viewpoint | undefined;
  /** Metres: the true height of streamed ground at the centre. NaN until it arrives. */
  sampled?: number;
  /** Whether the eye turned out to be under the ground. */
  buried?: boolean;
}

/** Metres: the far side of the Moon's orbit. */
const LONGEST_RANGE = 1e9;
/** Metres by which the ground may change without the camera following. */
const SAME_GROUND = 0.01;
/** Metres: an eye this far over any guess at the ground is over the true ground too. */
const HIGHEST_GROUND = 9000;

/** Moves the camera, at once or over time. */
export class Navigator {
  readonly #camera: Camera;
  readonly #loading: Loading;
  #flight: { at(time: number): Viewpoint; start: number; milliseconds: number; done(): void } | undefined;
  #destination: Destination | undefined;

  constructor(camera: Camera, loading: Loading) {
    this.#camera = camera;
    this.#loading = loading;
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
    const from = viewpointOf(this.#camera.view);
    const plan = (): Viewpoint | undefined => destinationFor(wanted, framed, from, this.#camera.view);
    const to = plan();
    this.stop();
    if (!to) return Promise.resolve();
    const followsGround = wanted.center ? wanted.center[2] === undefined : framed !== undefined;
    this.#destination = {
      viewpoint: to,
      ground: this.#groundUnder(to),
      replan: followsGround ? plan : undefined,
    };
    if (followsGround) this.#sampleGround(this.#destination);
    if (milliseconds === 0) return Promise.resolve(this.#show(to));
    return new Promise(
      (done) =>
        (this.#flight = { at: flightBetween(from, to), start: performance.now(), milliseconds, done }),
    );
  }

  /** Called before each frame. */
  advance(): void {
    if (!this.#flight) return this.hold();
    const time = (performance.now() - this.#flight.start) / this.#flight.milliseconds;
    this.#show(this.#flight.at(time));
    if (time >= 1) this.#land();
  }

  /**
   * Coarse terrain can stand hundreds of metres above the true ground. Cesium lifts the camera over it, and never
   * lowers it again. And streamed terrain gives the height of the centre only once the camera is near.
   */
  hold(): void {
    const destination = this.#destination;
    if (!destination || this.#flight) return;
    const movement = this.#camera.takeMovement();
    if (movement === 'moved') return this.stop();
    if (this.#followGround(destination)) return;
    if (movement === 'none') {
      if (!this.#loading.loaded || Number.isNaN(destination.sampled)) return;
      // The sample has brought the ground into view, and from here on what is drawn is what counts.
      destination.sampled = undefined;
      if (!this.#followGround(destination)) this.stop();
      return;
    }
    destination.buried ||= this.#loading.loaded;
    if (destination.buried) this.#loading.expectFrame();
    else this.#camera.show(destination.viewpoint);
  }

  stop(): void {
    this.#land();
    this.#destination = undefined;
  }

  /** Returns whether it moved the camera. */
  #followGround(destination: Destination): boolean {
    if (!destination.replan) return false;
    const drawn = this.#groundUnder(destination.viewpoint);
    const sampled = destination.sampled ?? NaN;
    const ground = sampled > drawn + clearanceOf(destination.viewpoint) / 2 ? sampled : drawn;
    if (Math.abs(ground - destination.ground) <= SAME_GROUND) return false;
    const viewpoint = raised(destination.replan() ?? destination.viewpoint, ground - drawn);
    Object.assign(destination, { viewpoint, ground, buried: false });
    this.#show(viewpoint);
    return true;
  }

  #land(): void {
    this.#flight?.done();
    this.#flight = undefined;
  }

  #show(viewpoint: Viewpoint): void {
    this.#camera.show(viewpoint);
    this.#loading.expectFrame();
  }

  /** Ground that lies wholly above the eye is never drawn, so its height would never be learnt from the screen. */
  #sampleGround(destination: Destination): void {
    const { globe } = this.#camera.view;
    const { viewpoint } = destination;
    if (!globe.elevation.sampleElevations || clearanceOf(viewpoint) > HIGHEST_GROUND) return;
    destination.sampled = NaN;
    globe.sampleElevations([viewpoint.center]).then(
      ([height]) => (destination.sampled = height),
      // The terrain reports its own failures.
      () => (destination.sampled = undefined),
    );
  }

  #groundUnder({ center }: Viewpoint): number {
    return groundHeight(this.#camera.view.globe, center[0], center[1]);
  }
}

/** Metres from the centre up to the eye. */
function clearanceOf({ range, tilt }: Viewpoint): number {
  return range * Math.cos(tilt * RADIANS);
}

function raised(viewpoint: Viewpoint, metres: number): Viewpoint {
  const [longitude, latitude, altitude = 0] = viewpoint.center;
  return { ...viewpoint, center: [longitude, latitude, altitude + metres] };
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
