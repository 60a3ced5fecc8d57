import type { Position } from '@westerly/core';
import { groundHeight, wrapLongitude } from '@westerly/core/internal';
import type { AirspaceFootprint } from '@westerly/shapes';
import type { WriteContext } from './context.js';
import { cutPolygon } from './cut.js';
import { densify, type Vertex } from './densify.js';
import type { Part } from './parts.js';
import type { Note } from './report.js';
import { decimal, isoTime, tag } from './xml.js';

function numbersOf(vertex: Vertex, { altitudeMode }: Part, context: WriteContext): string[] {
  // In absolute mode a missing altitude is the ellipsoid to Westerly, but sea level to KML.
  const altitude = vertex[2] ?? (altitudeMode === 'absolute' ? 0 : undefined);
  const numbers = [wrapLongitude(vertex[0]), vertex[1]];
  if (altitude !== undefined)
    numbers.push(altitudeMode === 'relativeToGround' ? altitude : context.aboveSeaLevel(vertex, altitude));
  return numbers.map(decimal);
}

function placementOf({ type, altitudeMode, extrude }: Part): string {
  if (altitudeMode === 'clampToGround') return type === 'point' ? '' : tag('tessellate', 1);
  return (extrude ? tag('extrude', 1) : '') + tag('altitudeMode', altitudeMode);
}

/** An airspace's ceiling, with walls if it stands on the ground, and otherwise with its floor. */
function levelsOf(part: Part, footprint: AirspaceFootprint, context: WriteContext, note: Note): Part[] {
  const { lowerAltitude, upperAltitude, lowerTerrainConforming, upperTerrainConforming } = footprint;
  const { line, groundReference } = footprint;
  const { globe } = context.options;
  if (groundReference && !globe && (lowerTerrainConforming || upperTerrainConforming))
    note(
      'approximated',
      'its flat floor or ceiling follows the ground; give the globe option to keep it flat',
    );
  const level = (conforming: boolean, heightAt: (index: number) => number): Part => {
    const base =
      conforming && groundReference && globe
        ? groundHeight(globe, groundReference[0], groundReference[1])
        : undefined;
    return {
      ...part,
      altitudeMode: conforming && base === undefined ? 'relativeToGround' : 'absolute',
      lists: part.lists.map((list) => list.map(([x, y], i): Position => [x, y, heightAt(i) + (base ?? 0)])),
    };
  };
  // A curtain's upper altitude is that of its highest point.
  const rise = line?.reduce((most, position) => Math.max(most, position[2] ?? 0), -Infinity) ?? 0;
  const ceiling = level(upperTerrainConforming, (i) => upperAltitude - rise + (line?.[i][2] ?? 0));
  if (lowerAltitude <= 0 && !groundReference) return [{ ...ceiling, extrude: true }];
  note('approximated', 'written as its floor and ceiling, since walls in KML reach the ground');
  return [ceiling, level(lowerTerrainConforming, () => lowerAltitude)];
}

/** The geometry elements for a part. */
export async function geometriesOf(part: Part, context: WriteContext, note: Note): Promise<string[]> {
  const { type, lists, pathType, altitudeMode, footprint } = part;
  if (footprint) {
    const levels = levelsOf({ ...part, footprint: undefined }, footprint, context, note);
    return (await Promise.all(levels.map((level) => geometriesOf(level, context, note)))).flat();
  }
  const coordinates = (vertices: readonly Vertex[]): string =>
    tag('coordinates', vertices.map((vertex) => numbersOf(vertex, part, context).join()).join(' '));
  // OGC KML 2.2, section 6.3: only the edges of a clamped polygon are straight in longitude and latitude.
  const onMap = type === 'area' && altitudeMode === 'clampToGround';
  const [to, tolerance] = [onMap ? 'linear' : 'greatCircle', context.tolerance / 2] as const;
  const dense = lists.map((list) =>
    densify(list, { from: pathType, to, closed: type === 'area', tolerance }),
  );
  if (type !== 'area')
    return [tag(type === 'point' ? 'Point' : 'LineString', placementOf(part) + coordinates(dense[0]))];
  // A raised polygon stays whole, since cutting it would add walls.
  const polygons = onMap ? await cutPolygon(dense, context.pacer) : [dense.map((ring) => [...ring, ring[0]])];
  return polygons.map((rings) => {
    const boundaries = rings.map((ring, i) =>
      tag(i === 0 ? 'outerBoundaryIs' : 'innerBoundaryIs', tag('LinearRing', coordinates(ring))),
    );
    return tag('Polygon', placementOf(part) + boundaries.join(''));
  });
}

/** A line with a time for each position. */
export function trackOf(part: Part, times: readonly unknown[], context: WriteContext): string {
  const whens = times.map((time) => tag('when', isoTime(time) ?? ''));
  const coords = part.lists[0].map((position) =>
    tag('gx:coord', numbersOf(position, part, context).join(' ')),
  );
  const placement = part.altitudeMode === 'clampToGround' ? '' : placementOf(part);
  return tag('gx:Track', placement + whens.join('') + coords.join(''));
}
