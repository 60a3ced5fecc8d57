/** Files that are opened as one: the first holds the data, and the others go with it. */
export type Bundle = readonly [main: File, ...companions: File[]];

/** A shapefile's parts, coordinate systems, world files, metadata and styles. */
const COMPANION = /\.(dbf|shx|prj|qpj|cpg|cst|sb[nx]|qix|fix|csvt|ovr|qm[ld]|(pg|png|jg|jpe?g|tf|tiff?|gf|gif|bp|bmp|wp|webp)w|wld|gpkg-(wal|shm)|(shp|aux|iso)\.xml)$/i;
const PICTURE = /\.(png|jpe?g|gif|bmp|webp)$/i;

const stemOf = ({ name }: File): string => name.toLowerCase().replace(/(\.gz)?$/, '').replace(/\.[^.]*$/, '');

function goesWith(companion: File, main: File): boolean {
  const stem = stemOf(companion).replace(/\.(shp|aux|iso)$/, '');
  const isPart = /\.(dbf|shx|cpg)$/i.test(companion.name);
  return (stem === stemOf(main) || stem === main.name.toLowerCase()) && (!isPart || /\.shp$/i.test(main.name));
}

/** Sorts the files of one drop, so that each data set becomes a layer and has its own questions. */
export function bundlesOf(files: readonly File[]): Bundle[] {
  const companions = files.filter(({ name }) => COMPANION.test(name));
  const mains = files.filter((file) => !companions.includes(file));
  const bundles = mains.map((main): Bundle => [main, ...companions.filter((file) => goesWith(file, main))]);
  // What is left over is opened too, to say what it lacks.
  const strays = companions.filter((file) => !mains.some((main) => goesWith(file, main)));
  const reported = strays.filter((file, index) => strays.findIndex((other) => stemOf(other) === stemOf(file)) === index);
  const isKml = ([{ name }]: Bundle): boolean => /\.kml$/i.test(name);
  // A picture that nothing places may be a KML file's icon or overlay.
  const pictures = bundles.some(isKml) ? bundles.filter((bundle) => bundle.length === 1 && PICTURE.test(bundle[0].name)) : [];
  return bundles
    .filter((bundle) => !pictures.includes(bundle))
    .map((bundle): Bundle => (isKml(bundle) ? [...bundle, ...pictures.flat()] : bundle))
    .concat(reported.map((file): Bundle => [file]));
}
