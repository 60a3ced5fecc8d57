/** The labels that a layer gives to its lines, areas and volumes. A placemark draws its own. */
import {
  distanceBetween,
  type DrawContext,
  type Extent,
  type Globe,
  type PathType,
  type Position,
  type Sector,
} from '@westerly/core';
import {
  sectorCenter,
  sectorWidth,
  unionOfSectors,
  type FrameContext,
  type Placer,
} from '@westerly/core/internal';
import type { LabelLook } from '../../marker/label-look.js';
import type { Movable } from '../../movable.js';
import { packPositions } from '../../packed-positions.js';
import { Course } from '../../path/course.js';
import { LineLabels, type Spot } from '../../path/label-placement.js';
import { Path } from '../../path/path.js';
import type { Shape } from '../../shape.js';
import { isFilled, SurfaceShape } from '../../surface/surface-shape.js';
import { placeInArea } from './area-label.js';

/** A shape has a label once it is this share of the label's width across. */
export const LEAST_SIZE = 0.5;

export interface ShapeLabel extends LabelLook {
  readonly text: string;
  readonly priority: number | undefined;
}

function courseOf(shape: Path | SurfaceShape): Course {
  if (shape instanceof Path) {
    const { positions, pathType, altitudeMode, followTerrain, numSubsegments, offset } = shape;
    const settings = { pathType, altitudeMode, followTerrain, numSubsegments, offset };
    return new Course(packPositions('positions', positions), undefined, settings);
  }
  const [longest = []] = shape.getOutlines().sort((a, b) => b.length - a.length);
  return courseOnGround(longest, 'greatCircle');
}

export function courseOnGround(positions: readonly Position[], pathType: PathType): Course {
  return new Course(packPositions('positions', positions), undefined, {
    pathType,
    altitudeMode: 'clampToGround',
    followTerrain: true,
    numSubsegments: 10,
    offset: 0,
  });
}

/** For a shape on the ground, the whole terrain's range of heights, which costs no sampling. */
function extentOf(shape: Shape, globe: Globe): Extent | undefined {
  if (!(shape instanceof SurfaceShape)) return shape.getExtent(globe);
  const sector = unionOfSectors(shape.getSectors());
  const [minAltitude, maxAltitude] = globe.elevation.range;
  return sector && { sector, minAltitude, maxAltitude };
}

/** Makes a quick test of whether a shape is large enough on screen for its label. */
function sizeTest(sector: Sector): (placer: Placer) => boolean {
  const center = sectorCenter(sector);
  const corner: Position = [sector[0], Math.abs(sector[1]) < Math.abs(sector[3]) ? sector[1] : sector[3]];
  let radius: number | undefined;
  return (placer) => {
    radius ??= distanceBetween(center, corner);
    const pixels = (2 * radius) / placer.view.metresPerPixel(center, radius);
    return sectorWidth(sector) > 180 || pixels >= LEAST_SIZE * placer.boundsAt({ x: 0, y: 0 }).width;
  };
}

/** Those of one layer in one window. It remembers their places, so that a shape that is drawn again keeps its own. */
export class ShapeLabels {
  readonly #spots = new WeakMap<Shape, readonly Spot[]>();
  readonly #places = new WeakMap<Shape, Position | undefined>();

  draw(shape: Shape, label: ShapeLabel, dc: DrawContext): void {
    const extent = extentOf(shape, dc.globe);
    if (!extent) return;
    const request = { ...label, owner: shape.delegateOwner };
    if (!(shape instanceof SurfaceShape || shape instanceof Path)) {
      const [longitude, latitude] =
        (shape as Partial<Movable>).referencePosition ?? sectorCenter(extent.sector);
      return (dc as FrameContext).drawLabel({
        ...request,
        position: [longitude, latitude, extent.maxAltitude],
      });
    }
    const isArea = shape instanceof SurfaceShape && isFilled(shape);
    const place = isArea ? this.#inArea(shape, extent) : this.#alongLine(shape);
    const isLargeEnough = sizeTest(extent.sector);
    const choose = (placer: Placer): void => void (isLargeEnough(placer) && place(placer));
    (dc as FrameContext).drawLabel({ ...request, within: extent, turns: !isArea, choose });
  }

  #inArea(shape: SurfaceShape, { sector }: Extent): (placer: Placer) => void {
    let own: Position | undefined;
    return (placer) => {
      own ??= shape.labelPosition;
      if (own) this.#places.set(shape, placeInArea(shape, { own, sector }, placer, this.#places.get(shape)));
    };
  }

  #alongLine(shape: Path | SurfaceShape): (placer: Placer) => void {
    let course: Course | undefined;
    return (placer) => {
      course ??= courseOf(shape);
      const spots = new LineLabels(course, placer, true).place(this.#spots.get(shape) ?? [], undefined);
      if (spots.length > 0) this.#spots.set(shape, spots);
    };
  }
}
