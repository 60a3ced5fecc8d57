import type { Globe } from '@westerly/core';
import { checkBoolean, checkGlobe, checkInteger, checkNumber, checkString } from '@westerly/core/internal';
import { checkOptions, checkSignal } from '../check-options.js';

export interface WriteOptions {
  /** The title of a KML or GPX document, or the name of a shapefile. Default none, or `shapes`. */
  readonly name?: string;
  /** Metres by which written edges may stray from curved ones. Default 1. */
  readonly tolerance?: number;
  /** Whether KML, GPX and shapefile heights are brought to sea level, through EGM96. Default true. */
  readonly geoid?: boolean;
  /**
   * The ground, for heights that are relative to it in GeoJSON, GPX and shapefiles. Without it, those heights are
   * left out.
   */
  readonly globe?: Globe;
  /** Writes GPX lines as routes rather than tracks. Default false. */
  readonly routes?: boolean;
  /** Pixels across a GeoTIFF. By default it keeps the detail of the finest image. */
  readonly width?: number;
  /** Pixels down a GeoTIFF. By default it is in proportion to the width. */
  readonly height?: number;
  /** Rejects the promise with its reason when aborted. Default none. */
  readonly signal?: AbortSignal;
}

/** Pixels along a side of a GeoTIFF. At four bytes each, a square of these is a gigabyte. */
export const LONGEST_SIDE = 16_384;

export function checkWriteOptions(options: WriteOptions): WriteOptions {
  const checkSide = (name: string, value: unknown): number => checkInteger(name, value, 1, LONGEST_SIDE);
  return checkOptions('Writing', options, {
    name: checkString,
    tolerance: (name, value) => checkNumber(name, value, 0.01),
    geoid: checkBoolean,
    globe: checkGlobe,
    routes: checkBoolean,
    width: checkSide,
    height: checkSide,
    signal: checkSignal,
  });
}
