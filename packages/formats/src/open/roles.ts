/** Which of several files hold data, and which only go with those. */
import { extensionOf, OpenFile, withoutFolders, type FileSet, type SourceFile } from '../read/files.js';

const WORLD_FILES = [
  'pgw',
  'pngw',
  'jgw',
  'jpgw',
  'jpegw',
  'gfw',
  'gifw',
  'bpw',
  'bmpw',
  'wpw',
  'webpw',
  'wld',
];
const SHAPEFILE_PARTS = /^(dbf|shx|cpg|cst|sbn|sbx|fbn|fbx|ain|aih|atx|ixs|mxs|qix|fix)$/;
const SIDECARS = /^(prj|qpj|tfw|tifw|tiffw|ovr|aux|rrd|msk|csvt|gpkg-(wal|shm|journal))$/;
const PICTURES = /^(png|jpe?g|gif|bmp|webp)$/;
/** Styles, manuals and what a KML file links to. */
const PAPERS = /^(qml|qmd|sld|lyrx?|html?|css|js|xsd|xsl|md|pdf|docx?|rtf|svg|ico|dae|ini|db)$/;
const NOTES =
  /^\.[^.]{5}|^\.git|^(read_?me|licen[cs]e|copying|copyright|changelog|metadata|terms)(\b|_)(?!.*\.(shp|csv|geojson|gpkg)$)|\.version\.txt$|\.(shp|aux|iso|tiff?|gpkg|txt)\.xml$/i;

/** Why a file that only goes with another cannot be read by itself. Undefined for any other. */
export function missingPartner(name: string): string | undefined {
  const extension = extensionOf(name);
  if (SHAPEFILE_PARTS.test(extension))
    return `The .${extension} file is one part of a shapefile. Give it together with the .shp of the same name, in a list or a zip.`;
  if (SIDECARS.test(extension) || WORLD_FILES.includes(extension))
    return `The .${extension} file only describes another of the same name. Give both together, in a list or a zip.`;
  return undefined;
}

function holdsData(file: SourceFile, set: FileSet): boolean {
  const extension = extensionOf(file.name);
  const open = new OpenFile(file, set);
  if (PICTURES.test(extension)) return [...WORLD_FILES, 'aux.xml'].some((world) => open.hasSibling(world));
  // Metadata, under the name of the data.
  if (extension === 'xml' && ['shp', 'tif', 'gpkg'].some((data) => open.hasSibling(data))) return false;
  return !missingPartner(file.name) && !PAPERS.test(extension) && !NOTES.test(withoutFolders(file.name));
}

/** In their own order, but outer folders first, where a document that links to the others would be. */
export function dataFilesOf(set: FileSet): SourceFile[] {
  const depth = ({ name }: SourceFile): number => name.split('/').length;
  return set.files.filter((file) => holdsData(file, set)).sort((a, b) => depth(a) - depth(b));
}

/** The parts of shapefiles whose .shp did not come, one for each name. */
export function strayTablesOf(set: FileSet): SourceFile[] {
  const isStray = (file: SourceFile): boolean => !new OpenFile(file, set).hasSibling('shp');
  // A raster's attribute table is named after the whole of its file name.
  return set.files.filter((file) => /(?<!\.vat)\.dbf$/i.test(file.name) && isStray(file));
}
