// A lint rule: within a package, imports run one way between folders, as they do between packages.
import { dirname, resolve } from 'node:path';

/**
 * Each package's folders, lowest first. A folder imports only from those before it. `.` stands for
 * the files at the top of the package that are not named here.
 */
export const FOLDER_ORDER = {
  core: [
    'util',
    'color',
    'geo',
    'measure',
    'view',
    'spatial',
    'layers',
    'options',
    'pick',
    'draw',
    'scene',
    'input',
    'ground',
    'cesium',
    'patterned-mesh',
    'raised-grid',
    '.',
  ],
  shapes: [
    '.',
    'marker',
    'surface',
    'path',
    'airspace',
    'graticule',
    'features',
    'kinds.ts',
    'operations',
    'define-options.ts',
  ],
  analytics: ['.', 'ground', 'maps', 'sight', 'route', 'earthworks', 'live'],
  editor: [
    '.',
    'kinds',
    'registry.ts',
    'input',
    'edit',
    'shape-editor.ts',
    'draw',
    'layer',
    'contour',
    'warp',
  ],
  formats: [
    // What the readers share.
    '.',
    'read',
    'text',
    'archive',
    'xml',
    'tiff',
    'geoid',
    'crs',
    'geometry',
    // The readers.
    'json',
    'table',
    'kml',
    'gpx',
    'openair',
    'shapefile',
    'geopackage',
    'geoparquet',
    'raster',
    'picture',
    'geotiff',
    'netcdf',
    // From an input to shapes, and back.
    'open',
    'read-features.ts',
    'shapes',
    'read.ts',
    'images.ts',
    'write',
    'write.ts',
    'scene',
  ],
  sources: ['.', 'net', 'tiles', 'pyramid', 'cog', 'imagery', 'terrain', 'vector'],
  widgets: ['.', 'base', 'view', 'layers', 'popup', 'charts', 'editing', 'table', 'files'],
};

const ENTRIES = ['index.ts', 'internal.ts'];

/** The package of a source file, and the folder or the file at the top of that package. */
function placeOf(file) {
  const match = /\/packages\/([^/]+)\/src\/([^/]+)/.exec(file.replaceAll('\\', '/'));
  return match && { packageName: match[1], top: match[2].replace(/\.js$/, '.ts') };
}

function rankOf({ packageName, top }) {
  const order = FOLDER_ORDER[packageName] ?? ['.'];
  if (ENTRIES.includes(top)) return order.length;
  return order.indexOf(top.endsWith('.ts') && !order.includes(top) ? '.' : top);
}

export const folderOrder = {
  meta: { type: 'problem', schema: [] },
  create(context) {
    const from = placeOf(context.filename);
    if (!from) return {};
    if (rankOf(from) < 0) {
      const message = `Give ${from.top} its place in tools/folder-order.js.`;
      return { Program: (node) => context.report({ node, message }) };
    }
    const check = ({ source }) => {
      if (typeof source?.value !== 'string' || !source.value.startsWith('.')) return;
      const to = placeOf(resolve(dirname(context.filename), source.value));
      if (to?.packageName !== from.packageName || rankOf(to) <= rankOf(from)) return;
      const message = `${from.top} may not import ${to.top}, which comes later in tools/folder-order.js.`;
      context.report({ node: source, message });
    };
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
    };
  },
};
