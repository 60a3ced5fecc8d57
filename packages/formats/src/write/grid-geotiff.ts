import type { Grid, Sector } from '@westerly/core';
import { gridSteps, outOfRange, Pacer, sectorWidth } from '@westerly/core/internal';
import { writeTiff, type Field } from './tiff-file.js';

/** 32-bit floats, unless they would change a value. Anything that is not finite becomes NaN. */
async function floatsOf({ values, width }: Grid, pacer: Pacer): Promise<Float32Array | Float64Array> {
  let floats: Float32Array | Float64Array = new Float32Array(values.length);
  for (let start = 0; start < values.length; start += width) {
    for (let i = start; i < start + width; i++) {
      const value = Number.isFinite(values[i]) ? values[i] : NaN;
      if (floats.BYTES_PER_ELEMENT === 4 && !Object.is(Math.fround(value), value))
        floats = new Float64Array(floats);
      floats[i] = value;
    }
    await pacer.pause();
  }
  return floats;
}

/** Each sample is the middle of a pixel. A grid one sample wide or high is a single pixel that way. */
function outerEdges(grid: Grid): Sector {
  const { sector, width, height } = grid;
  const [stepEast, stepSouth] = gridSteps(grid);
  if (stepEast === 0 || stepSouth === 0) throw outOfRange('grid.sector', 'one that has an area', sector);
  const [across, down] = [width > 1 ? stepEast / 2 : 0, height > 1 ? stepSouth / 2 : 0];
  return [sector[0] - across, sector[1] - down, sector[0] + sectorWidth(sector) + across, sector[3] + down];
}

/** One band of the grid's own values, with NaN as no data. */
export async function writeGridGeoTiff(
  grid: Grid,
  signal: AbortSignal | undefined,
): Promise<Uint8Array<ArrayBuffer>> {
  const pacer = new Pacer(signal);
  const sector = outerEdges(grid);
  const floats = await floatsOf(grid, pacer);
  const fields: Field[] = [
    [258, Uint16Array.of(8 * floats.BYTES_PER_ELEMENT)], // BitsPerSample
    [262, Uint16Array.of(1)], // PhotometricInterpretation: black is zero
    [277, Uint16Array.of(1)], // SamplesPerPixel
    [339, Uint16Array.of(3)], // SampleFormat: floating point
    [42113, Uint8Array.from('nan\0', (letter) => letter.charCodeAt(0))], // GDAL_NODATA
  ];
  const { width, height } = grid;
  return writeTiff({ sector, width, height, bytes: new Uint8Array(floats.buffer), fields }, pacer);
}
