/** Against PROJ's values, which fixtures/make-systems.py records. WESTERLY_SYSTEMS may name a longer record. */
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { fixture } from '../../test/support.js';
import { ReadContext } from '../read/context.js';
import { ReadError } from '../read/problems.js';
import { resolveCrs } from './crs.js';

const path = process.env.WESTERLY_SYSTEMS;
const { systems } = JSON.parse(String(gunzipSync(path ? readFileSync(path) : fixture('systems.json.gz'))));

function metresApart([longitude, latitude], [otherLongitude, otherLatitude]) {
  const east = ((longitude - otherLongitude + 540) % 360) - 180;
  return Math.hypot(east * Math.cos((latitude * Math.PI) / 180), latitude - otherLatitude) * 111_200;
}

async function compare(text, points) {
  const context = new ReadContext({});
  try {
    const crs = await resolveCrs(text, context);
    const errors = points.flatMap(([x, y, ...expected]) => {
      const place = crs.toWgs84(x, y);
      crs.check?.(x, y, ...place);
      // There and back, as rasters need.
      return [metresApart(place, expected), metresApart(crs.toWgs84(...crs.fromWgs84(...place)), expected)];
    });
    return { metres: Math.max(...errors), said: context.warnings[0]?.message };
  } catch (error) {
    if (!(error instanceof ReadError)) throw error;
    return { metres: NaN, said: error.message };
  }
}

test.each(['code', 'esri', 'wkt1', 'wkt2', 'projjson'])(
  'as %s, a system is within 5 m of PROJ or says why not, and 19 in 20 have nothing to say',
  async (spelling) => {
    const results = [];
    for (const system of systems.filter((each) => each[spelling] && each.points.length > 0))
      results.push({ code: system.code, ...(await compare(system[spelling], system.points)) });
    // Where something is said, it is mostly of a datum, and the projection must still be right.
    if (!path) expect(results.filter(({ metres }) => !(metres < 250))).toEqual([]);
    expect(results.length).toBeGreaterThan(450);
    expect(results.filter(({ metres, said }) => !said && !(metres <= 5))).toEqual([]);
    if (!path)
      expect(results.filter(({ said }) => !said).length / results.length).toBeGreaterThanOrEqual(0.95);
  },
  path ? 0 : undefined,
);
