/** Lays a picture on the globe without resampling it: by a sector if it is upright in degrees, else by a mesh. */
import type { Position } from '@westerly/core';
import { clamp, quote, sectorFromSpan } from '@westerly/core/internal';
import { SurfaceImage, type SurfaceImageMesh } from '@westerly/shapes';
import { placementOf } from '@westerly/shapes/internal';
import { crsError, type Pair } from '../crs/crs.js';
import type { EmbeddedImage, OverlayGeometry } from '../feature.js';
import { FeatureBuilder } from '../geometry/feature-builder.js';
import { arcBetween, cellMapping, checkMiddle, checkTransform, footprintOf } from '../raster/footprint.js';
import type { Layout } from '../raster/raster.js';
import type { ReadContext } from '../read/context.js';
import { withoutExtension, withoutFolders } from '../read/files.js';

export type Place = Pick<OverlayGeometry, 'corners' | 'sector' | 'mesh' | 'smoothing'>;

/** Pixels by which a mesh may misplace the picture: what is aimed for, and what will do at its finest. */
const AIM = 0.1;
const ENOUGH = 0.5;
/** Cells along one side of a mesh, and in all of it. */
const LONGEST_SIDE = 512;
const MOST_CELLS = 1 << 14;
/** Degrees past a pole or a full turn that are only rounding. */
const SLACK = 1e-4;

export function placeInBounds(west: number, south: number, east: number, north: number): Place {
  const corners = [
    [west, south],
    [east, south],
    [east, north],
    [west, north],
  ] as const;
  return { corners, sector: sectorFromSpan(west, south, east, north) };
}

/** Undefined unless the picture is in degrees with north at its top, and within the globe. */
function placeUpright({ crs, width, height, transform: [a, b, c, d, e, f] }: Layout): Place | undefined {
  if (!crs.isWgs84) return undefined;
  const west = c - a / 2;
  const north = f - e / 2;
  if (!(Math.abs(c) <= 540 && Math.abs(f) <= 90 + Math.abs(e) && Math.abs(a * width) <= 400))
    throw crsError(
      `The picture starts at ${quote([c, f])}, with pixels of ${quote(a)}, which is not in degrees`,
    );
  const south = north + e * height;
  const fits = north <= 90 + SLACK && south >= -90 - SLACK && a * width <= 360 + SLACK;
  if (!(fits && a > 0 && e < 0 && b === 0 && d === 0)) return undefined;
  return placeInBounds(west, Math.max(south, -90), west + Math.min(a * width, 360), Math.min(north, 90));
}

/** Undefined if the picture reaches beyond its projection's world, or bends more than a mesh can follow. */
export async function placePicture(layout: Layout, context: ReadContext): Promise<Place | undefined> {
  checkTransform(layout.transform);
  checkMiddle(layout);
  const upright = placeUpright(layout);
  if (upright) return upright;

  const { width, height } = layout;
  const mapping = cellMapping(layout);
  const { cellSize } = footprintOf(layout, mapping);
  /** From 0 to 1, right and down from the picture's top left. */
  const placeAt = (u: number, v: number): Pair => mapping.toGlobe(u * width - 0.5, v * height - 0.5);
  // Beyond their world's edge, projections give places that do not lead back.
  const leadsBack = (u: number, v: number): boolean => {
    // Half a pixel inside, since the very edge may be a pole or the far side of 180°.
    const column = u * (width - 1);
    const row = v * (height - 1);
    const [backColumn, backRow] = mapping.toCell(...mapping.toGlobe(column, row));
    return !layout.crs.isProjected || Math.hypot(backColumn - column, backRow - row) < ENOUGH;
  };
  let across = 1;
  let down = 1;
  for (;;) {
    const positions: Position[] = [];
    for (let row = 0; row <= down; row++) {
      for (let column = 0; column <= across; column++) {
        const [longitude, latitude] = placeAt(column / across, row / down);
        // A picture whose edge pixels are centred on a pole overhangs it by half a pixel.
        if (!(Math.abs(latitude) <= 90 + (layout.crs.isProjected ? SLACK : Math.abs(layout.transform[4]))))
          return undefined;
        if (!(Math.abs(longitude) <= 720) || !leadsBack(column / across, row / down)) return undefined;
        positions.push([longitude, clamp(latitude, -90, 90)]);
      }
      await context.pause();
    }
    const mesh = { columns: across + 1, rows: down + 1, positions };
    const [errorAcross, errorDown, errorWithin] = (await strayOf(mesh, placeAt, context)).map(
      (arc) => arc / cellSize,
    );
    const error = Math.max(errorAcross, errorDown, errorWithin);
    const divideAcross = errorAcross === errorDown ? across <= down : errorAcross > errorDown;
    const finest = across * down >= MOST_CELLS || (divideAcross ? across : down) >= LONGEST_SIDE;
    if (error <= (finest ? ENOUGH : AIM)) {
      const corners = [
        positions[down * (across + 1)],
        positions[positions.length - 1],
        positions[across],
        positions[0],
      ] as const;
      return { corners, mesh };
    }
    if (finest || Number.isNaN(error)) return undefined;
    if (divideAcross) across *= 2;
    else down *= 2;
  }
}

/** The degrees by which the mesh strays along its rows, along its columns, and within its cells. */
async function strayOf(
  mesh: SurfaceImageMesh,
  placeAt: (u: number, v: number) => Pair,
  context: ReadContext,
): Promise<number[]> {
  const placement = placementOf(new SurfaceImage({ mesh }));
  const across = mesh.columns - 1;
  const down = mesh.rows - 1;
  // Not half way, where a map that is symmetric about its middle would seem straight.
  const part = 0.4;
  const errors = [0, 0, 0];
  const measure = (kind: number, column: number, row: number): void => {
    if (column > across || row > down) return;
    const [longitude, latitude] = placement?.positionAt(column / across, row / down) ?? [NaN, NaN];
    errors[kind] = Math.max(
      errors[kind],
      arcBetween(placeAt(column / across, row / down), [longitude, latitude]),
    );
  };
  for (let row = 0; row <= down; row++) {
    for (let column = 0; column <= across; column++) {
      measure(0, column + part, row);
      measure(1, column, row + part);
      measure(2, column + part, row + part);
    }
    await context.pause();
  }
  return errors;
}

export function addPicture(image: Omit<EmbeddedImage, 'href'>, place: Place, context: ReadContext): void {
  const href = withoutFolders(context.file.name);
  const builder = new FeatureBuilder(context, withoutExtension(href));
  builder.add({ kind: 'overlay', image: { ...image, href }, ...place, opacity: 1, drawOrder: 0 });
  builder.finish();
}
