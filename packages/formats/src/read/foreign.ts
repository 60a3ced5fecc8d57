/** Formats that people bring but that are not read: what each is called, and how to convert it. */
import { ReadError } from './problems.js';

/** Each description follows "The file is". */
type Known = readonly (readonly [mark: RegExp, description: string])[];

const OGR = 'Convert it with GDAL: ogr2ogr out.gpkg FILE';
const RASTER = 'Convert it with GDAL: gdal_translate FILE out.tif';
const UNPACK = 'Unpack it first, or pack it as a zip';
const TILES =
  'which holds map tiles, not features. To take the features out of vector tiles: ogr2ogr out.gpkg FILE';
const babel = (format: string): string =>
  `Convert it with GPSBabel: gpsbabel -i ${format} -f FILE -o gpx -F out.gpx`;

/** Matched against the first 32 bytes. */
/* eslint-disable no-control-regex -- signatures are binary */
const BINARY: Known = [
  [/^fgb\x03/, `FlatGeobuf. ${OGR}`],
  [/^ARROW1\0/, `Arrow or Feather. ${OGR}`],
  [/^PMTiles[\x01-\x09]/, `PMTiles, ${TILES}`],
  [/^\0\0\0.\x0a\x09OSMHeader/s, `OpenStreetMap PBF. ${OGR}`],
  [/^AutoCAD Binary DXF/, `a DXF drawing. ${OGR}`],
  [/^AC10\d\d\0/, `a DWG drawing. Save it as DXF. ${OGR}`],
  [/^[\x08\xc8]\x09\xfe\x02/, `a MicroStation DGN drawing. ${OGR}`],
  [/^\0\x01\0\0Standard (Jet|ACE)/, `an Access database or personal geodatabase. ${OGR}`],
  [/^\d{5}[123]LE1 /, `an ISO 8211 file, such as an S-57 chart. ${OGR}`],
  [/^[\x0c\x0e].{7}\.FIT/s, `a Garmin FIT activity. ${babel('garmin_fit')}`],
  [/^MsRcf\0/, `a Garmin MapSource database. ${babel('gdb')}`],
  [
    /^LASF.{0,27}[\0-\x08]/s,
    'a LAS or LAZ point cloud. Make a GeoTIFF of it with PDAL: pdal translate FILE out.tif --writers.gdal.resolution=1',
  ],
  [/^(glTF|b3dm|i3dm|pnts|cmpt)[\x01\x02]\0/, 'a glTF model or a 3D tile. Load it through Cesium'],
  [/^GRIB.{3}[\x01\x02]/s, `GRIB. ${RASTER}`],
  [/^\x0e\x03\x13\x01/, `HDF4. ${RASTER}`],
  [/^(\0\0\0\x0cjP {2}|\xff\x4f\xff\x51)/, `JPEG 2000. ${RASTER}`],
  [/^EHFA_HEADER_TAG/, `an Erdas Imagine raster. ${RASTER}`],
  [/^msid[\0-\x09]/, `a MrSID image. ${RASTER}`],
  [/^UHL1\d{7}[EW]/, `DTED. ${RASTER}`],
  [/^PCIDSK {2}/, `a PCIDSK raster. ${RASTER}`],
  [/^NITF0\d\.\d/, `a NITF image. ${RASTER}`],
  [/^DS(AA\s|BB.{0,3}\0|RB\x04)/s, `a Surfer grid. ${RASTER}`],
  [
    /^NUM_OREC/,
    'an NTv2 datum grid, which holds no data. Give it as the datumGrid option, with a file to shift',
  ],
  [/^%PDF/, `a PDF document. If it is a GeoPDF: gdal_translate FILE out.tif`],
  [/^\xd0\xcf\x11\xe0/, 'an Office document. Save it as CSV'],
  [/^7z\xbc\xaf/, `a 7-Zip archive. ${UNPACK}`],
  [/^Rar!\x1a/, `a RAR archive. ${UNPACK}`],
  [/^BZh\d1AY/, `compressed with bzip2. ${UNPACK}`],
  [/^\xfd7zXZ/, `compressed with xz. ${UNPACK}`],
  [/^\x28\xb5\x2f\xfd/, `compressed with Zstandard. ${UNPACK}`],
];
/* eslint-enable no-control-regex */

/** For formats with no signature. Matched against the extension. */
const BY_EXTENSION: Known = [
  [/^tar$/, `a tar archive. ${UNPACK}`],
  [/^ecw$/, `an ECW image. ${RASTER}`],
  [/^(bil|bip|bsq|flt|adf)$/, `a raw raster. ${RASTER}`],
  [
    /^hdr$/,
    'the header of a raw raster. Convert the raster beside it with GDAL: gdal_translate FILE out.tif',
  ],
  [/^(rst|rdc)$/, `an Idrisi raster. ${RASTER}`],
  [/^ers$/, `an ER Mapper raster. ${RASTER}`],
  [/^(sdat|sgrd)$/, `a SAGA grid. ${RASTER}`],
  [/^mid$/, 'the table of a MapInfo MIF. Convert the .mif with GDAL: ogr2ogr out.gpkg FILE'],
  [/^gdbtabl[ex]$/, 'part of a File Geodatabase. Convert its folder with GDAL: ogr2ogr out.gpkg FOLDER.gdb'],
  [/^(mvt|pbf)$/, `a vector tile. ${OGR}`],
  [/^mbtiles$/, `MBTiles, ${TILES}`],
];

/** Matched against the first lines. */
const TEXT: Known = [
  [/^A[A-Z\d]{3}.*\n(.*\n){0,40}?H[FOP]DTE/, `an IGC flight log. ${babel('igc')}`],
  [/^(.*\n){0,20}?\$G[A-Z](GGA|RMC|GLL|GSV|GSA|VTG|WPL),/, `an NMEA log. ${babel('nmea')}`],
  [/^(999\n.*\n\s*){0,20}0 *\nSECTION *\n/, `a DXF drawing. ${OGR}`],
  [/^version +\d+ *\n(.*\n){0,8}?columns +\d/i, `MapInfo MIF. ${OGR}`],
  [/^!table\s/i, `a MapInfo table. ${OGR}`],
  [/^EXP +[01] .*\.E00/i, `an ArcInfo E00 export. ${OGR}`],
  [/^OziExplorer (Track|Waypoint|Route)/, `an OziExplorer file. ${babel('ozi')}`],
  [/^(.*\n)?.*,\d{4}\.\d{3}[NS],\d{5}\.\d{3}[EW],/, `a list of SeeYou CUP waypoints. ${babel('cup')}`],
  [/^(# ?@VGMT|#.*\n# ?@VGMT)/, `GMT vectors. ${OGR}`],
  [/^\.HODE\s/, `SOSI. ${OGR}`],
  [/^ISO-10303-21;/, 'an IFC or STEP model. Convert it to glTF, and load that through Cesium'],
  [/^ENVI *\n/, `the header of an ENVI raster. ${RASTER}`],
  [/^(!.*\n){0,40}@.*, *GRID,/, `a ZMap grid. ${RASTER}`],
  [/^.{400,1000}\d\.\d{15}D[-+]0\d/, `a USGS DEM. ${RASTER}`],
  [
    /^(--.*\n|\n){0,40}(SET \w+ (=|TO) |BEGIN;|(CREATE|DROP) TABLE |INSERT INTO )/,
    'an SQL script. Load it into its database, and export the table with GDAL: ogr2ogr out.gpkg PG:dbname=NAME TABLE',
  ],
  [/^north: *-?\d.*\nsouth:/, `a GRASS ASCII grid. ${RASTER}`],
];

/** Matched against the root element's name, in lower case. */
const XML: Known = [
  [/^html$/, 'a web page, perhaps from a failed download'],
  [/^(service)?exceptionreport$/, "a map server's error report, not the data that was asked for"],
  [/^(featurecollection|featuremembers?)$/, `GML. ${OGR}`],
  [/^citymodel$/, `CityGML. ${OGR}`],
  [/^aixm/, `AIXM. ${OGR}`],
  [/^osm(change)?$/, `OpenStreetMap XML. ${OGR}`],
  [/^trainingcenterdatabase$/, `a Garmin TCX activity. ${babel('gtrnctr')}`],
  [/^(rss|feed)$/, `a feed. If it is GeoRSS: ogr2ogr out.gpkg FILE`],
  [/^landxml$/, 'LandXML. Export it as a shapefile from the program that made it'],
  [/^vrtdataset$/, `a GDAL virtual raster. ${RASTER}`],
  [/^qgis$/, "a QGIS project or style, which holds no data. Open its layers' own files"],
];

/** Matched against the start of the text. */
const JSON_TEXT: Known = [
  [/"type"\s*:\s*"CityJSON/, 'CityJSON. Convert it to 3D Tiles, and load those through Cesium'],
  [/^\s*\[\s*\{[^{}]*"id"\s*:\s*"document"/, "CZML. Load it through Cesium's CzmlDataSource"],
  [/"geometricError"\s*:/, "a 3D Tiles tileset. Load it through Cesium's Cesium3DTileset"],
  [/"osm3s"\s*:/, 'Overpass JSON. Convert it with osmtogeojson, or export it as GeoJSON'],
];

/** Matched against the name of each file in a zip archive. */
const ZIPPED: Known = [
  [/^xl\/workbook\./, 'an Excel spreadsheet. Save it as CSV'],
  [/^content\.xml$/, 'an OpenDocument file, such as a spreadsheet. Save it as CSV'],
  [/^word\/document\.xml$/, 'a Word document'],
  [
    /(^|\/)(\.zarray|zarr\.json)$/,
    'a zipped Zarr store. Convert it with GDAL: gdalmdimtranslate FOLDER out.nc',
  ],
  [/\.gdbtable$/i, `a zipped File Geodatabase. ${OGR}`],
];

function refuse(known: Known, text: string): void {
  const description = known.find(([mark]) => mark.test(text))?.[1];
  if (description) throw new ReadError('unsupported', `The file is ${description}.`);
}

/** Characters in which a format shows itself. Few, which keeps every pattern here quick. */
export const FOREIGN_HEAD = 4096;

export function refuseForeignBytes(start: string, extension: string): void {
  refuse(BINARY, start);
  refuse(BY_EXTENSION, extension);
}

export function refuseForeignText(head: string): void {
  refuse(TEXT, head.slice(0, FOREIGN_HEAD));
}

export function refuseForeignXml(root: string): void {
  refuse(XML, root);
}

export function refuseForeignJson(head: string): void {
  refuse(JSON_TEXT, head);
}

export function refuseForeignZip(names: readonly string[]): void {
  for (const name of names) refuse(ZIPPED, name);
}
