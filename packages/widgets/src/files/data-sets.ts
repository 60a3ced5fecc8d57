/** Files that are opened as one layer. */
export interface DataSet {
  readonly name: string;
  /** The one that holds the data comes first. */
  readonly files: readonly File[];
  readonly datumGrids?: readonly File[];
}

const SHAPEFILE_PART = /\.(dbf|shx|cpg|cst|sb[nx]|qix|fix)$/i;
const WORLD_FILE = /\.((pg|png|jg|jpe?g|tf|tiff?|gf|gif|bp|bmp|wp|webp)w|wld)$/i;
const OTHER_SIDECAR = /\.(prj|qpj|csvt|ovr|qm[ld]|gpkg-(wal|shm)|(shp|aux|iso)\.xml)$/i;
const PICTURE = /\.(png|jpe?g|gif|bmp|webp)$/i;

const isCompanion = ({ name }: File): boolean =>
  [SHAPEFILE_PART, WORLD_FILE, OTHER_SIDECAR].some((kind) => kind.test(name));

function stemOf({ name }: File): string {
  return name.toLowerCase().replace(/(\.(shp|aux|iso)\.xml|\.[^.]*(\.gz)?)$/, '');
}

/** `map.wld` and `map.png.wld` both go with `map.png`. */
function goesWith(companion: File, main: File): boolean {
  if (SHAPEFILE_PART.test(companion.name) && !/\.shp$/i.test(main.name)) return false;
  return [stemOf(main), main.name.toLowerCase()].includes(stemOf(companion));
}

/** Sorts the files of one drop, so that each data set becomes a layer and has its own questions. */
export function dataSetsOf(files: readonly File[]): DataSet[] {
  const companions = files.filter(isCompanion);
  const others = files.filter((file) => !isCompanion(file));
  const data = others.filter(({ name }) => !/\.gsb$/i.test(name));
  const datumGrids = data.length > 0 ? others.filter((file) => !data.includes(file)) : [];
  const mains = data.length > 0 ? data : others;

  // A picture that nothing places may be a KML file's icon or overlay.
  const isKml = ({ name }: File): boolean => /\.kml$/i.test(name);
  const isUnplaced = (file: File): boolean =>
    PICTURE.test(file.name) && !companions.some((companion) => goesWith(companion, file));
  const linked = mains.some(isKml) ? mains.filter(isUnplaced) : [];

  const dataSets = mains
    .filter((main) => !linked.includes(main))
    .map((main): DataSet => {
      const beside = isKml(main) ? linked : companions.filter((file) => goesWith(file, main));
      return { name: main.name, files: [main, ...beside], datumGrids };
    });
  // One of each name that is left over is opened too, to say what it lacks.
  const strays = companions.filter((file) => !mains.some((main) => goesWith(file, main)));
  for (const file of new Map(strays.map((stray) => [stemOf(stray), stray])).values())
    dataSets.push({ name: file.name, files: [file] });
  return dataSets;
}

/** Each is named by its path, so that links and sidecars are found in the right folder. */
async function filesIn(entry: FileSystemEntry): Promise<File[]> {
  if (entry.isFile) {
    const file = await new Promise<File>((...settle) => (entry as FileSystemFileEntry).file(...settle));
    return [new File([file], entry.fullPath.slice(1))];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const files: File[] = [];
  for (;;) {
    // A browser lists a folder some entries at a time.
    const entries = await new Promise<FileSystemEntry[]>((...settle) => reader.readEntries(...settle));
    if (entries.length === 0) return files;
    for (const inner of entries) files.push(...(await filesIn(inner)));
  }
}

/** A folder is one layer, as a zip of it would be. Call this during the drop, after which its items are gone. */
export async function dataSetsDropped({ items }: DataTransfer): Promise<DataSet[]> {
  const folders: FileSystemEntry[] = [];
  const files: File[] = [];
  for (const item of items) {
    const entry = item.webkitGetAsEntry();
    const file = item.getAsFile();
    if (entry?.isDirectory) folders.push(entry);
    else if (file) files.push(file);
  }
  const dataSets = dataSetsOf(files);
  for (const folder of folders) dataSets.push({ name: folder.name, files: await filesIn(folder) });
  return dataSets;
}
