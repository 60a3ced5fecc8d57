import {
  distanceBetween,
  fromCartesian,
  toCartesian,
  type DrawContext,
  type Extent,
  type Globe,
  type OptionsOf,
  type Position,
  type PreRenderable,
  type PropertiesOf,
} from '@westerly/core';
import {
  addScaled,
  carryBetween,
  checkGlobe,
  checkPosition,
  declareOptions,
  EQUATORIAL_RADIUS,
  groundHeight,
  pathSector,
  separation,
  setOptions,
  subtract,
  type BuiltInTable,
} from '@westerly/core/internal';
import { SurfacePolyline, type ShapeAttributesOptions } from '@westerly/shapes';
import { groundRange, showsOutline } from '@westerly/shapes/internal';
import type { Ground } from '../ground/ground.js';
import { traceSight, type LineOfSight } from '../sight/line-of-sight.js';
import { altitudeOf } from '../sight/sight-options.js';
import type { Work } from '../work.js';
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
  /** The observer. Default `[0, 0]`. */
  from: { check: checkPosition, default: [0, 0] },
  /** The target. Default `[0, 0]`. */
  to: { check: checkPosition, default: [0, 0] },
} satisfies BuiltInTable;

export interface SightLineOptions extends SightShapeOptions, OptionsOf<typeof OPTIONS> {}

/** Cells of terrain along a draft. */
const DRAFT_CELLS = 250;
/** Straight pieces of a ray, which is curved by refraction and on a map. */
const PIECES = 32;
/** CSS pixels. */
const DASHES = [7, 6];

/** The ray between two positions, from one share of the way to another. */
function rayBetween(
  eye: Position,
  target: Position,
  refraction: number,
  start: number,
  end: number,
): Position[] {
  const [a, b] = [toCartesian(eye), toCartesian(target)];
  const bulge = (refraction * separation(a, b) ** 2) / (2 * EQUATORIAL_RADIUS);
  return Array.from({ length: PIECES + 1 }, (_, piece) => {
    const share = start + ((end - start) * piece) / PIECES;
    const [longitude, latitude, altitude] = fromCartesian(addScaled(a, subtract(b, a), share));
    return [longitude, latitude, altitude + bulge * share * (1 - share)];
  });
}

export interface SightLine extends PropertiesOf<typeof OPTIONS> {
  toOptions(): SightLineOptions;
}

/**
 * A line of sight that follows its options and the window's terrain. The ray changes colour where it meets the
 * ground, and the ground under it is coloured as the observer sees it or not. What is unknown is dashed, in the
 * outline's colour. Its `result` is what `lineOfSight` gives.
 *
 * @example
 * const link = layer.add(new SightLine({ from: [8, 46.5, 30], to: [8.1, 46.6, 10], altitudeMode: 'relativeToGround' }));
 * link.on('result', () => console.log(link.result?.visible));
 */
export class SightLine extends SightShape<LineOfSight> {
  static {
    declareOptions(this, OPTIONS);
  }

  constructor(options: SightLineOptions = {}) {
    super();
    setOptions(this, options);
  }

  override get kind(): string {
    return 'SightLine';
  }

  get referencePosition(): Position {
    return this.from;
  }

  /** The target comes along. A position with an altitude raises both ends alike. */
  moveTo(position: Position): void {
    const target = checkPosition('position', position);
    const carry = carryBetween(this.from, target);
    const rise = target[2] === undefined ? 0 : target[2] - (this.from[2] ?? 0);
    [this.from, this.to] = [this.from, this.to].map((end): Position => {
      const [longitude, latitude] = carry(end);
      return end[2] === undefined && rise === 0
        ? [longitude, latitude]
        : [longitude, latitude, (end[2] ?? 0) + rise];
    });
  }

  getExtent(globe?: Globe): Extent {
    const ends = [this.from, this.to];
    const sector = pathSector(ends, 'greatCircle') ?? [0, 0, 0, 0];
    const altitudes = [
      ...groundRange(sector, globe),
      ...ends.map((end) => altitudeOf(end, groundHeight(checkGlobe('globe', globe), end[0], end[1]), this)),
    ];
    return { sector, minAltitude: Math.min(...altitudes), maxAltitude: Math.max(...altitudes) };
  }

  protected override get defaultAttributes(): ShapeAttributesOptions {
    return { outlineColor: 'white', outlineWidth: 3 };
  }

  protected [PLAN](ground: Ground): Plan<LineOfSight> {
    const { from, to, altitudeMode, refraction, resolution } = this;
    const options = { from, to, altitudeMode, refraction, resolution };
    const exact = (terrain: Ground): Work<LineOfSight> => traceSight(options, terrain);
    const coarse = distanceBetween(from, to) / DRAFT_CELLS;
    const fine = resolution ?? ground.resolutionIn(this.getExtent().sector, Infinity);
    if (fine >= coarse) return { first: exact, sharp: ground.fetches ? exact : undefined };
    return { first: (terrain) => traceSight({ ...options, resolution: coarse }, terrain), sharp: exact };
  }

  protected [GROUND_PARTS]({ stretches }: LineOfSight): readonly PreRenderable[] {
    const look = this.activeAttributes.toOptions();
    const looks = {
      seen: { ...look, outlineColor: this.seenColor },
      hidden: { ...look, outlineColor: this.hiddenColor },
      unknown: { ...look, outlineDashes: DASHES },
    };
    return stretches.map(
      ({ state, positions }) =>
        new SurfacePolyline({
          positions: [positions[0], positions[positions.length - 1]],
          attributes: looks[state],
          delegateOwner: this.delegateOwner ?? this,
        }),
    );
  }

  protected [DRAW_ABOVE](dc: DrawContext, { visible, obstruction, distance }: LineOfSight): void {
    const [eye, target] = [this.from, this.to].map((end) => drawPost(dc, this, end));
    const attributes = this.activeAttributes;
    if (!showsOutline(attributes) || distance === 0) return;
    const look = { opacity: attributes.outlineOpacity, width: attributes.outlineWidth };
    const [a, b] = [toCartesian(eye), toCartesian(target)];
    const reached = obstruction ? Math.min(separation(a, toCartesian(obstruction)) / separation(a, b), 1) : 1;
    const positions = rayBetween(eye, target, this.refraction, 0, reached);
    if (visible === undefined)
      dc.drawLine({ ...look, positions, color: attributes.outlineColor, dashes: DASHES });
    else dc.drawLine({ ...look, positions, color: this.seenColor });
    if (!obstruction) return;
    // Much of the rest is under the ground.
    const rest = rayBetween(eye, target, this.refraction, reached, 1);
    dc.drawLine({ ...look, positions: rest, color: this.hiddenColor, dashes: DASHES, onTop: true });
  }
}
