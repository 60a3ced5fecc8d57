import { parseMgrs, parseUtm, type Position } from '@westerly/core';
import { wrapLongitude } from '@westerly/core/internal';
import { parseAngle } from '@westerly/formats/internal';

/** Characters. No coordinates are longer. */
const LONGEST = 100;

interface Reading {
  readonly position: Position;
  /** How many more numbers one angle has than the other. */
  readonly imbalance: number;
}

const countNumbers = (text: string): number => text.match(/\d+(?:[.,]\d+)?/g)?.length ?? 0;

/** Every way to cut a text in two, other than through a number or after its sign. */
function halvesOf(text: string): [string, string][] {
  const halves: [string, string][] = [];
  for (let cut = 1; cut < text.length; cut++) {
    const first = text.slice(0, cut);
    const second = text.slice(cut);
    if (/[\d.]$/.test(first) && /^[\d.]/.test(second)) continue;
    halves.push([first.replace(/[\s,;/]+$/, ''), second.replace(/^[\s,;/]+/, '')]);
  }
  return halves;
}

function readHalves([first, second]: [string, string]): Reading[] {
  const isLongitudeFirst = /[EW]/i.test(first) && Number.isNaN(parseAngle(first, 'NS'));
  const latitude = parseAngle(isLongitudeFirst ? second : first, 'NS');
  const longitude = parseAngle(isLongitudeFirst ? first : second, 'EW');
  if (Number.isNaN(latitude) || Number.isNaN(longitude)) return [];
  return [
    { position: [longitude, latitude], imbalance: Math.abs(countNumbers(first) - countNumbers(second)) },
  ];
}

/** `46 30 8 15` can be cut in three places. People write both angles alike, so the most even cut is meant. */
function parseAngles(text: string): Position | undefined {
  const readings = halvesOf(text).flatMap(readHalves);
  const least = Math.min(...readings.map(({ imbalance }) => imbalance));
  const best = readings.filter(({ imbalance }) => imbalance === least).map(({ position }) => position);
  if (new Set(best.map(String)).size !== 1) return undefined;
  const [longitude, latitude] = best[0];
  const isOnEarth = Math.abs(latitude) <= 90 && longitude >= -180 && longitude <= 360;
  return isOnEarth ? [wrapLongitude(longitude), latitude] : undefined;
}

function attempt(parse: (text: string) => Position, text: string): Position | undefined {
  try {
    return parse(text);
  } catch {
    return undefined;
  }
}

/**
 * Reads coordinates as people type and paste them: latitude then longitude, unless letters say otherwise,
 * in degrees with or without minutes and seconds; UTM; or MGRS. Undefined for anything else, or if in doubt.
 */
export function parsePlace(typed: string): Position | undefined {
  if (typed.length > LONGEST) return undefined;
  const text = typed.replace(/^\s*geo:|[()[\]]/gi, '').trim();
  return attempt(parseMgrs, text) ?? attempt(parseUtm, text) ?? parseAngles(text);
}
