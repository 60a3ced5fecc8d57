import { Grid, type Position } from '@westerly/core';
import {
  checkArray,
  checkNumber,
  checkObject,
  GridField,
  GridLattice,
  wrapLongitude,
  wrongType,
} from '@westerly/core/internal';
import { Path, ShapeAttributes, SurfacePolyline, type ShapeAttributesOptions } from '@westerly/shapes';
import { AnalyticSurface } from './analytic-surface.js';
import { checkNumbers } from './samples.js';
import { traceLevel } from './trace-level.js';

export interface IsolineOptions {
  /** The values to draw lines at, in the grid's own unit. */
  readonly levels: readonly number[];
  /**
   * The look of all the lines, or a function that gives the look of each level. By default the lines keep the look
   * of their class.
   */
  readonly attributes?: ShapeAttributesOptions | ((level: number) => ShapeAttributesOptions);
}

/**
 * Lines through the places where a grid has given values, each with its `properties.level`. For a raised
 * surface they are paths at its height there; otherwise they lie on the ground. They do not follow later changes.
 */
export function createIsolines(
  source: AnalyticSurface | Grid,
  options: IsolineOptions,
): (Path | SurfacePolyline)[] {
  if (!(source instanceof AnalyticSurface || source instanceof Grid))
    throw wrongType('source', 'an AnalyticSurface or a Grid', source);
  const { levels, attributes: look = {} } = checkObject('options', options);
  checkArray('levels', levels).forEach((level, i) => checkNumber(`levels[${i}]`, level));
  const { sector, width, height, values } = source;
  const samples = values instanceof Float32Array ? values : new Float32Array(checkNumbers('values', values));
  const lattice = new GridLattice(new GridField(width, height, samples), sector);
  const raised =
    source instanceof AnalyticSurface && source.altitudeMode !== 'clampToGround' ? source : undefined;

  return levels.flatMap((level) => {
    const given = checkObject('attributes', typeof look === 'function' ? look(level) : look);
    const attributes =
      given instanceof ShapeAttributes ? given : new ShapeAttributes({ outlineColor: 'white', ...given });
    return traceLevel(lattice, Math.fround(level)).map((line) => {
      const positions = line.map(([column, row]): Position => {
        const [longitude, latitude] = [wrapLongitude(lattice.longitudeOf(column)), lattice.latitudeOf(row)];
        return raised
          ? [longitude, latitude, raised.altitude + raised.verticalScale * level]
          : [longitude, latitude];
      });
      const shared = { positions, pathType: 'linear', attributes, properties: { level } } as const;
      if (!raised) return new SurfacePolyline(shared);
      const { altitudeMode } = raised;
      return new Path({ ...shared, altitudeMode, followTerrain: altitudeMode === 'relativeToGround' });
    });
  });
}
