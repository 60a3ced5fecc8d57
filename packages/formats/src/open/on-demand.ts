/** What `@westerly/sources` shares with the readers. Each part loads when a source first needs it. */
import { resolveCrs, type Crs } from '../crs/crs.js';
import type { ReadRange } from '../geotiff/ranges.js';
import type { StreamedTiff, StreamedTiffOptions } from '../geotiff/streamed.js';
import { ReadContext } from '../read/context.js';
import type { XmlElement } from '../xml/parse.js';

export async function openTiff(read: ReadRange, options: StreamedTiffOptions): Promise<StreamedTiff> {
  const { openStreamedTiff } = await import('../geotiff/streamed.js');
  return openStreamedTiff(read, options);
}

export function loadCrs(name: string): Promise<Crs> {
  return resolveCrs(name, new ReadContext({}));
}

/** For the EPSG code of a projected system. */
export async function isNorthingFirst(code: number): Promise<boolean> {
  const { listsNorthingFirst } = await import('../crs/registry.js');
  return listsNorthingFirst(code);
}

/** Gives the root element. */
export async function readXml(text: string): Promise<XmlElement | undefined> {
  const { parseXml } = await import('../xml/parse.js');
  return (await parseXml(text, new ReadContext({}))).children[0];
}
