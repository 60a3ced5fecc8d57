/** Tells tiles from a GeoTIFF. */
import type { Connection } from '../net/connection.js';
import { openRanges } from '../net/ranges.js';
import { hasCode } from '../net/source-error.js';
import { isTileTemplate } from '../tiles/open-tiles.js';
import { startOf } from './decode-image.js';

/** Bytes. */
const SNIFFED = 64;

/** What the name of a source says that it is. */
export function kindByName(address: string | Blob): 'tiles' | 'geotiff' | undefined {
  if (typeof address !== 'string') return undefined;
  if (isTileTemplate(address)) return 'tiles';
  const path = address.replace(/[?#].*/s, '');
  if (/\.(pmtiles|mbtiles|json)$/i.test(path)) return 'tiles';
  return /\.(tiff?|gtiff?|cog)$/i.test(path) ? 'geotiff' : undefined;
}

function kindOfStart(bytes: Uint8Array): 'tiles' | 'geotiff' | undefined {
  const start = startOf(bytes, SNIFFED);
  if (/^(II[*+]\0|MM\0[*+])/.test(start)) return 'geotiff';
  return /^(PMTiles|SQLite |(\xef\xbb\xbf)?\s*\{)/.test(start) ? 'tiles' : undefined;
}

/** What its first bytes say. */
export async function kindByContent(
  address: string | Blob,
  connection: Connection,
  signal: AbortSignal | undefined,
): Promise<'tiles' | 'geotiff' | undefined> {
  try {
    return kindOfStart(await openRanges(address, connection).read(0, SNIFFED, { signal }));
  } catch (error) {
    if (typeof address !== 'string' || !(hasCode(error, 'ranges') || hasCode(error, 'cors'))) throw error;
    // A server that makes its documents on demand knows nothing of ranges, and may not allow the header.
    const reply = await connection.get(address, { signal }).catch((second: unknown) => {
      throw hasCode(second, 'oversized') ? error : second;
    });
    return reply && kindOfStart(reply.bytes);
  }
}
