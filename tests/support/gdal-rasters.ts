/** Rasters that GDAL makes and reads, in a folder that lasts for one test. */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';

export function gdalFolder() {
  const cwd = mkdtempSync(join(tmpdir(), 'westerly-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  /** Arguments are split at spaces. */
  const run = (command, input?) => {
    const [program, ...args] = command.split(' ');
    return execFileSync(program, args, { cwd, input, encoding: 'utf8', stdio: 'pipe' });
  };
  const read = (name) => new Uint8Array(readFileSync(join(cwd, name)));
  const write = (name, content) => writeFileSync(join(cwd, name), content);
  return {
    run,
    read,
    write,
    /** Writes `<name>.raw`, of floats with no place, from `valueAt(column, row, band)`. */
    raw(name, width, height, bands, valueAt) {
      const values = Float32Array.from({ length: width * height * bands }, (_, i) =>
        valueAt(i % width, Math.floor(i / width) % height, Math.floor(i / width / height)),
      );
      write(`${name}.raw`, values);
      write(
        `${name}.hdr`,
        `ENVI\nsamples = ${width}\nlines = ${height}\nbands = ${bands}\ndata type = 4\ninterleave = bsq\nbyte order = 0\n`,
      );
    },
    /** The numbers on each line that a program prints for some points. */
    ask: (command, points) =>
      run(command, points.map((point) => `${point.join(' ')}\n`).join(''))
        .trimEnd()
        .split('\n')
        .map((line) => line.split(' ').map(Number)),
    /** A file warped to a square of longitude and latitude, with the bands of a pixel together. */
    warp(name, sector, side, options = '') {
      const output = '-of ENVI -co INTERLEAVE=BIP -ot Float32 -overwrite';
      const place = `-t_srs EPSG:4326 -te ${sector.join(' ')} -ts ${side} ${side} -et 0 -ovr NONE`;
      // Without these, GDAL widens its kernel wherever it reduces a picture.
      run(
        `gdalwarp ${output} ${place} -wo XSCALE=1 -wo YSCALE=1 ${options} ${name} warped.raw`.replace(
          / +/g,
          ' ',
        ),
      );
      return new Float32Array(read('warped.raw').buffer);
    },
  };
}
