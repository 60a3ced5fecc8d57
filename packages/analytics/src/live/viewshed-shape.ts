import {
  destination,
  type DrawContext,
  type Extent,
  type Globe,
  type Grid,
  type OptionsOf,
  type Position,
  type PreRenderable,
  type PropertiesOf,
} from '@westerly/core';
import {
  checkGlobe,
  checkNumber,
  checkPosition,
  declareOptions,
  groundHeight,
  modulo,
  numberIn,
  setOptions,
  type BuiltInTable,
} from '@westerly/core/internal';
import { SurfaceCircle, SurfacePolyline, type ShapeAttributesOptions } from '@westerly/shapes';
import { groundRange } from '@westerly/shapes/internal';
import { AnalyticSurface } from '../analytic-surface.js';
import type { Ground } from '../ground/ground.js';
import { sectorAround } from '../ground/lattice.js';
import { altitudeOf } from '../sight/sight-options.js';
import { checkRadius, latticeAround, sightGrid } from '../sight/viewshed.js';
import type { Plan } from './live-result.js';
import {
  DRAW_ABOVE,
  drawPost,
  GROUND_PARTS,
  PLAN,
  SightShape,
  type SightShapeOptions,
} from './sight-shape.js';

const OPTIONS = {
  /** The eye. Default `[0, 0]`. */
  observer: { check: checkPosition, default: [0, 0] },
  /** Metres along the ground, up to 3,000 km. Default 5,000. */
  radius: { check: checkRadius, default: 5000 },
  /** Metres above the ground of what is to be seen. Default 0. */
  targetHeight: { check: numberIn(0), default: 0 },
  /** Degrees from north at which the view starts. Equal azimuths, the default, are a full circle. */
  leftAzimuth: { check: checkNumber, default: 0 },
  /** Degrees from north at which it ends, going clockwise. Default 0. */
  rightAzimuth: { check: checkNumber, default: 0 },
  /** Degrees above the observer's horizontal, below which nothing is seen. Default -90. */
  minElevation: { check: numberIn(-90, 90), default: -90 },
  /** Degrees above which nothing is seen. Default 90. */
  maxElevation: { check: numberIn(-90, 90), default: 90 },
} satisfies BuiltInTable;

export interface ViewshedShapeOptions extends SightShapeOptions, OptionsOf<typeof OPTIONS> {}

/** Cells in a draft, and the most in an exact result whose resolution is not stated. */
const DRAFT_CELLS = 160 ** 2;
const USUAL_CELLS = 2048 ** 2;
/** Degrees of azimuth between the positions of a wedge's arc. */
const ARC_STEP = 1;

export interface ViewshedShape extends PropertiesOf<typeof OPTIONS> {
  toOptions(): ViewshedShapeOptions;
}

/**
 * A viewshed that is painted on the ground, and follows its options and the window's terrain. Its `result` is
 * the grid that `viewshed` gives. Unknown ground is left unpainted.
 *
 * @example
 * const mast = layer.add(new ViewshedShape({ observer: [8, 46.5, 30], altitudeMode: 'relativeToGround', radius: 8000 }));
 * mast.on('result', () => console.log(mast.isDraft, mast.result?.valueAt([8.05, 46.52])));
 */
export class ViewshedShape extends SightShape<Grid> {
  static {
    declareOptions(this, OPTIONS);
  }

  constructor(options: ViewshedShapeOptions = {}) {
    super();
    setOptions(this, options);
  }

  override get kind(): string {
    return 'ViewshedShape';
  }

  get referencePosition(): Position {
    return this.observer;
  }

  /** A position without an altitude keeps the observer's. */
  moveTo(position: Position): void {
    const [longitude, latitude, altitude = this.observer[2]] = checkPosition('position', position);
    this.observer = altitude === undefined ? [longitude, latitude] : [longitude, latitude, altitude];
  }

  getExtent(globe?: Globe): Extent {
    const { observer } = this;
    const sector = sectorAround(observer, this.radius);
    const [lowest, highest] = groundRange(sector, globe);
    const eye = altitudeOf(
      observer,
      groundHeight(checkGlobe('globe', globe), observer[0], observer[1]),
      this,
    );
    return { sector, minAltitude: Math.min(lowest, eye), maxAltitude: Math.max(highest, eye) };
  }

  protected override get defaultAttributes(): ShapeAttributesOptions {
    return { interiorOpacity: 0.45, outlineColor: 'white', outlineWidth: 1.5 };
  }

  protected [PLAN](ground: Ground): Plan<Grid> {
    const { observer, radius, targetHeight, altitudeMode, refraction, resolution } = this;
    const { leftAzimuth, rightAzimuth, minElevation, maxElevation } = this;
    const limits = { leftAzimuth, rightAzimuth, minElevation, maxElevation };
    const options = { observer, radius, altitudeMode, refraction, resolution, ...limits };
    const lattice = latticeAround(options, ground);
    const within = (cells: number) => (terrain: Ground) => {
      const coarsening = Math.sqrt(lattice.size / cells);
      const metres = coarsening > 1 ? lattice.resolution * coarsening : resolution;
      return sightGrid({ ...options, resolution: metres }, targetHeight, terrain);
    };
    const isExactAtOnce = lattice.size <= DRAFT_CELLS && !ground.fetches;
    const sharp = within(resolution === undefined ? USUAL_CELLS : Infinity);
    return { first: within(DRAFT_CELLS), sharp: isExactAtOnce ? undefined : sharp };
  }

  protected [GROUND_PARTS](values: Grid): readonly PreRenderable[] {
    const { observer, radius, leftAzimuth } = this;
    const look = this.activeAttributes.toOptions();
    const delegateOwner = this.delegateOwner ?? this;
    const surface = new AnalyticSurface({
      values,
      // Blended and then cut at a half, so that the edge of sight runs across cells and not round them.
      categorical: false,
      ramp: { breaks: [0.5], colors: [this.hiddenColor, this.seenColor] },
      altitudeMode: 'clampToGround',
      attributes: { ...look, drawOutline: false },
      delegateOwner,
    });
    const rim = { attributes: { ...look, drawInterior: false }, delegateOwner };
    const sweep = modulo(this.rightAzimuth - leftAzimuth, 360);
    if (sweep === 0) return [surface, new SurfaceCircle({ center: observer, radius, ...rim })];
    const steps = Math.ceil(sweep / ARC_STEP);
    const arc = Array.from({ length: steps + 1 }, (_, step) =>
      destination(observer, leftAzimuth + (sweep * step) / steps, radius),
    );
    return [surface, new SurfacePolyline({ positions: [observer, ...arc], closed: true, ...rim })];
  }

  protected [DRAW_ABOVE](dc: DrawContext): void {
    drawPost(dc, this, this.observer);
  }
}
