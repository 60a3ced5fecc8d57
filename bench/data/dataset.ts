import type { Position } from '@westerly/core';

/** One shape, in a form that favours no contestant. */
export interface Item {
  /** An area's closed rings, outer first; a line's positions; or the centre of a cylinder. */
  readonly rings: readonly (readonly Position[])[];
  /** An index into `PALETTE`. */
  readonly color: number;
  /** Metres. Makes a volume a cylinder. */
  readonly radius?: number;
  /** A volume's floor and ceiling, in metres. */
  readonly altitudes?: readonly [lower: number, upper: number];
}

export interface Dataset {
  /** Areas are draped, lines are at absolute altitudes, and volumes are extruded. */
  readonly kind: 'areas' | 'lines' | 'volumes';
  /** The last is the one that is edited, and the only one in the colour `MARKED`. */
  readonly items: readonly Item[];
  readonly outlines?: boolean;
  /** The shapes will change in every frame, which some contestants want to be told. */
  readonly moving?: boolean;
  /** The same, of the last shape alone. */
  readonly movesLast?: boolean;
}

export type Rgb = readonly [red: number, green: number, blue: number];

/** Far from the base maps' colours, and with no magenta but the last. */
export const PALETTE: readonly Rgb[] = [
  [255, 220, 0],
  [255, 150, 0],
  [0, 200, 60],
  [0, 110, 70],
  [0, 90, 160],
  [255, 0, 255],
];
export const MARKED = PALETTE.length - 1;
export const FILL_OPACITY = 0.6;
/** CSS pixels. */
export const LINE_WIDTH = 1.5;

export function shifted(item: Item, east: number, north: number): Item {
  const shift = ([longitude, latitude, altitude]: Position): Position =>
    altitude === undefined
      ? [longitude + east, latitude + north]
      : [longitude + east, latitude + north, altitude];
  return { ...item, rings: item.rings.map((ring) => ring.map(shift)) };
}

/** A position that the shape covers. */
export function anchorOf(kind: Dataset['kind'], { rings: [ring], altitudes }: Item): Position {
  if (kind === 'lines') return ring[ring.length >> 1];
  const corners = ring.length > 1 ? ring.slice(1) : ring;
  const mean = (axis: 0 | 1): number =>
    corners.reduce((sum, corner) => sum + corner[axis], 0) / corners.length;
  return [mean(0), mean(1), altitudes?.[1] ?? 0];
}
