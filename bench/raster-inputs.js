/** The raster inputs of formats.js: the same hills in each format, with 50 cells for each parcel. GDAL writes them. */
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { zipSync } from 'fflate';

const CELLS_PER_PARCEL = 50;
const DEGREES = '-a_srs EPSG:4326 -a_ullr 10 47 11 46';
const UTM = '-a_srs EPSG:32632 -a_ullr 600000 5200000 700000 5100000';
const COLOR = '-ot Byte -b 1 -b 1 -b 1 -scale 0 3000 0 255';
/** SRTM has only certain sizes, and its two real ones are nine times apart. */
const SRTM_SIDES = [151, 1201, 3601];

const sideFor = (parcels) => Math.round(Math.sqrt(parcels * CELLS_PER_PARCEL));

/** Rough hills, as big-endian 16-bit heights. */
function hills(side) {
  const bytes = Buffer.alloc(2 * side * side);
  for (let i = 0; i < side * side; i++) {
    const height = 1500 + 900 * Math.sin((i % side) / 90) * Math.cos(i / side / 70) + ((i * 7919) % 23);
    bytes.writeInt16BE(Math.round(height), 2 * i);
  }
  return bytes;
}

function throughGdal(name, options) {
  return (parcels, folder) => {
    const side = sideFor(parcels);
    writeFileSync(`${folder}/hills.bil`, hills(side));
    writeFileSync(
      `${folder}/hills.hdr`,
      `NROWS ${side}\nNCOLS ${side}\nNBITS 16\nPIXELTYPE SIGNEDINT\nBYTEORDER M\n`,
    );
    execFileSync('gdal_translate', ['-q', ...options.split(' '), 'hills.bil', name], { cwd: folder });
    const bytes = readFileSync(`${folder}/${name}`);
    if (!name.endsWith('.png')) return bytes;
    return zipSync(
      { [name]: bytes, [`${name}.aux.xml`]: readFileSync(`${folder}/${name}.aux.xml`) },
      { level: 0 },
    );
  };
}

function srtm(parcels) {
  const side = SRTM_SIDES.find((each) => each >= sideFor(parcels)) ?? SRTM_SIDES.at(-1);
  return zipSync({ 'N46E010.hgt': hills(side) }, { level: 0 });
}

export const RASTER_INPUTS = {
  geotiff: throughGdal('a.tif', `${DEGREES} -co COMPRESS=DEFLATE`),
  'geotiff-utm': throughGdal('a.tif', `${UTM} -co COMPRESS=DEFLATE`),
  'geotiff-picture': throughGdal('a.tif', `${UTM} ${COLOR} -co PHOTOMETRIC=RGB -co COMPRESS=DEFLATE`),
  png: throughGdal('a.png', `${UTM} ${COLOR}`),
  netcdf3: throughGdal('a.nc', `${DEGREES} -co FORMAT=NC`),
  netcdf4: throughGdal('a.nc', `${DEGREES} -co FORMAT=NC4 -co COMPRESS=DEFLATE`),
  srtm,
};
