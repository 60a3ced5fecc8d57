/** Projection methods and their parameters as EPSG, GDAL and Esri name them, brought to PROJ's names. */
import { quote } from '@westerly/core/internal';
import { nameKey, NotUnderstood, type Axes, type Projection } from './definition.js';

/** Values by slot, in degrees and metres. */
type Slots = Record<string, number | undefined>;

/** The name keys of the parameters that fill each slot. */
const SLOTS: Readonly<Record<string, RegExp>> = {
  lat_0:
    /^latitudeof(|natural|false|topocentric)origin$|^latitudeof(projection)?cent(er|re)$|^centralparallel$/,
  lon_0:
    /^longitudeof(|natural|false|topocentric)origin$|^longitudeof(projection)?cent(er|re)$|^centralmeridian$/,
  lat_1: /^standardparallel1$|^latitudeof(1st)?standardparallel$|^latitudeof(1stpoint|point1)$/,
  lat_2: /^standardparallel2$|^latitudeof2ndstandardparallel$|^latitudeof(2ndpoint|point2)$/,
  k_0: /^scalefactor|^ellipsoidscalingfactor$/,
  x_0: /^falseeasting$|^eastingat/,
  y_0: /^falsenorthing$|^northingat/,
  alpha: /^azimuth|^colatitudeofconeaxis$/,
  gamma: /^rectifiedgridangle$|^anglefromrectifiedtoskewgrid$|^xyplanerotation$/,
  h: /^(satellite|viewpoint|projectionplaneorigin)?height$/,
  pseudoParallel: /^pseudostandardparallel1$|^latitudeofpseudostandardparallel$/,
  xScale: /^xscale$/,
  yScale: /^yscale$/,
  option: /^option$|^auxiliaryspheretype$/,
};

const LENGTHS = ['x_0', 'y_0', 'h'];
const RATIOS = ['k_0', 'xScale', 'yScale', 'option'];
/** Degrees by which EPSG's Belgian variant of Lambert's cone is turned. */
const BELGIAN_TURN = 29.2985 / 3600;

/** The parameters that each of PROJ's methods takes, beside a false easting and northing. */
export const TAKES: Readonly<Record<string, string | undefined>> = {
  aea: 'lat_0 lon_0 lat_1 lat_2',
  aeqd: 'lat_0 lon_0',
  bonne: 'lon_0 lat_1',
  cass: 'lat_0 lon_0 hyperbolic',
  cea: 'lon_0 lat_ts',
  col_urban: 'lat_0 lon_0 h_0',
  eck4: 'lon_0',
  eck6: 'lon_0',
  eqc: 'lat_0 lon_0 lat_ts',
  eqdc: 'lat_0 lon_0 lat_1 lat_2',
  eqearth: 'lon_0',
  etmerc: 'lat_0 lon_0 k_0',
  gall: 'lon_0',
  geos: 'lon_0 h sweep',
  gnom: 'lat_0 lon_0',
  gstmerc: 'lat_0 lon_0 k_0',
  igh: 'lon_0',
  krovak: 'lat_0 lon_0 k_0 alpha czech',
  labrd: 'lat_0 lon_0 k_0 azi',
  laea: 'lat_0 lon_0',
  lcc: 'lat_0 lon_0 lat_1 lat_2 k_0',
  merc: 'lon_0 lat_ts k_0',
  mill: 'lon_0',
  mod_krovak: 'lat_0 lon_0 k_0 alpha czech',
  moll: 'lon_0',
  natearth: 'lon_0',
  nzmg: 'lat_0 lon_0',
  omerc: 'lat_0 lonc k_0 alpha gamma no_uoff no_off no_rot lat_1 lon_1 lat_2 lon_2',
  ortho: 'lat_0 lon_0',
  poly: 'lat_0 lon_0',
  qsc: 'lat_0 lon_0',
  robin: 'lon_0',
  sinu: 'lon_0',
  somerc: 'lat_0 lon_0 k_0',
  stere: 'lat_0 lon_0 k_0 lat_ts',
  sterea: 'lat_0 lon_0 k_0',
  tmerc: 'lat_0 lon_0 k_0 approx',
  tpers: 'lat_0 lon_0 h tilt azi',
  vandg: 'lon_0',
  wintri: 'lon_0 lat_1',
};

/** What a method makes of the slots. A slot that it has used up in another way is set to undefined. */
type Rule = (slots: Slots) => Omit<Projection, 'parameters'> & { readonly parameters?: Changes };
type Changes = Record<string, number | string | true | undefined>;

function plain(method: string, details: Partial<Projection> = {}): Rule {
  return () => ({ method, ...details });
}

/** Esri reverses both axes with a scale of -1. */
const transverseMercator: Rule = ({ k_0 = 1, x_0 = 0, y_0 = 0 }) =>
  k_0 < 0
    ? { method: 'tmerc', axes: 'ws', parameters: { k_0: -k_0, x_0: -x_0, y_0: -y_0 } }
    : { method: 'tmerc' };

const lambert: Rule = ({ lat_0, lat_1 = lat_0, lat_2 = lat_1 }) => ({
  method: 'lcc',
  parameters: { lat_0: lat_0 ?? (lat_1 === lat_2 ? lat_1 : 0), lat_1, lat_2 },
});

const belgianLambert: Rule = ({ lon_0 = 0, lat_1 = 0, lat_2 = 0 }) => {
  const coneConstant = Math.sin((((lat_1 + lat_2) / 2) * Math.PI) / 180);
  const doubt = 'was turned as EPSG defines it. PROJ and GDAL leave the turn out, and put it 750 m away';
  return { method: 'lcc', parameters: { lon_0: lon_0 + BELGIAN_TURN / coneConstant }, doubt };
};

/** For cylinders, whose one standard parallel PROJ calls the latitude of true scale. */
function cylinder(method: string, details: Partial<Projection> = {}): Rule {
  return ({ lat_1 }) => ({ method, ...details, parameters: { lat_ts: lat_1, lat_1: undefined } });
}

/** Old GDAL wrote the latitude of true scale as the origin's. */
const mercator: Rule = ({ lat_0, lat_1 }) => ({
  method: 'merc',
  parameters: { lat_ts: lat_1 || lat_0, lat_0: lat_1 ? lat_0 : undefined, lat_1: undefined },
});

const webMercator: Rule = (slots) => ({ ...mercator(slots), sphere: 'major' });

/** WKT1 gives the parallel of true scale as the origin's latitude. */
const polarStereographic: Rule = ({ lat_0 = 90, lat_1 = lat_0 }) => ({
  method: 'stere',
  parameters: {
    lat_0: lat_1 < 0 ? -90 : 90,
    lat_ts: Math.abs(lat_1) === 90 ? undefined : lat_1,
    lat_1: undefined,
  },
});

function hotine(origin: 'natural' | 'centre'): Rule {
  return ({ lon_0, alpha = 0, gamma = alpha }) => {
    // With its line running due east this is the Swiss projection, and the general formulas divide by zero.
    if (origin === 'centre' && Math.abs(alpha - 90) + Math.abs(gamma - 90) < 1e-4)
      return { method: 'somerc', parameters: { alpha: undefined, gamma: undefined } };
    const no_uoff = origin === 'natural' || undefined;
    return { method: 'omerc', parameters: { lonc: lon_0, lon_0: undefined, alpha, gamma, no_uoff } };
  };
}

/** The cone is fixed. Esri turns the axes to east and north by a mirror and a quarter turn. */
function krovak(method: string, axes: Axes): Rule {
  return ({ alpha = 30.28814, pseudoParallel = 78.5, xScale = 1, yScale = 1, gamma = 0 }) => {
    const turned = xScale === -1 && yScale === 1 && gamma === 90;
    const unturned = xScale === 1 && yScale === 1 && gamma === 0;
    if (Math.abs(alpha - 30.28814) + Math.abs(pseudoParallel - 78.5) > 1e-4 || !(turned || unturned))
      throw new NotUnderstood('its Krovak projection is not the Czech and Slovak one');
    const used = { alpha: undefined, pseudoParallel: undefined, xScale: undefined, gamma: undefined };
    return { method, axes: turned ? 'en' : axes, parameters: used };
  };
}

const PLATE_DOUBT =
  'is computed on a sphere, as GDAL and PROJ 9.5 do. Software that uses the ellipsoid puts it up to 25 km away';

/** By name key. */
const RULES: readonly (readonly [RegExp, Rule])[] = [
  [/^(transversemercator(complex|3d)?|gausskruger)$/, transverseMercator],
  [
    /^transversemercatorsouthorientated$/,
    (slots) => transverseMercator({ ...slots, k_0: -(slots.k_0 ?? 1) }),
  ],
  [/^lambert(conformalconic|conicconformal)(1sp|1spvariantb|2sp|2spmichigan)?$/, lambert],
  [/^lambert(conformalconic|conicconformal)2spbelgium$/, belgianLambert],
  [/^albers(conic)?(equalarea)?$/, plain('aea')],
  [/^lambertazimuthalequalarea$/, plain('laea')],
  [/^lambertazimuthalequalareaspherical$/, plain('laea', { sphere: 'authalic' })],
  [/^mercator(1sp|2sp|variant[ab])?$/, mercator],
  [/^(popularvisualisationpseudomercator|mercatorauxiliarysphere|mercator(1sp)?spherical)$/, webMercator],
  [/^(polarstereographic(variant[ab])?|stereographic(north|south)pole)$/, polarStereographic],
  [/^stereographic$/, plain('stere')],
  [/^(oblique|double)stereographic$/, plain('sterea')],
  [
    /^hotineobliquemercator(varianta|azimuthnaturalorigin)?$|^rectifiedskeworthomorphicnaturalorigin$/,
    hotine('natural'),
  ],
  [
    /^hotineobliquemercator(variantb|azimuthcenter)$|^rectifiedskeworthomorphiccenter$|^obliquemercator$/,
    hotine('centre'),
  ],
  [/^swissoblique(cylindrical|mercator)$/, plain('somerc')],
  [
    /^labordeobliquemercator$/,
    ({ alpha }) => ({ method: 'labrd', parameters: { azi: alpha, alpha: undefined } }),
  ],
  [/^krovak$/, krovak('krovak', 'sw')],
  [/^krovaknorthorientated$/, krovak('krovak', 'en')],
  [/^krovakmodified$/, krovak('mod_krovak', 'sw')],
  [/^krovakmodifiednorthorientated$/, krovak('mod_krovak', 'en')],
  [/^cassini(soldner)?$/, plain('cass')],
  [/^hyperboliccassinisoldner$/, () => ({ method: 'cass', parameters: { hyperbolic: true } })],
  [/^(american)?polyconic$/, plain('poly')],
  [/^newzealandmapgrid$/, plain('nzmg')],
  [
    /^(colombiaurban|igacplanocartesiano)$/,
    ({ h }) => ({ method: 'col_urban', parameters: { h_0: h, h: undefined } }),
  ],
  [/^(platecarree|equirectangular|equidistantcylindricalspherical)$/, cylinder('eqc')],
  [/^equidistantcylindrical$/, cylinder('eqc', { doubt: PLATE_DOUBT })],
  [/^(lambert)?cylindricalequalarea$/, cylinder('cea')],
  [/^lambertcylindricalequalareaspherical$/, cylinder('cea', { sphere: 'authalic' })],
  [/^behrmann$/, ({ lat_1 = 30 }) => cylinder('cea')({ lat_1 })],
  [/^((modified)?azimuthalequidistant|guamprojection)$/, plain('aeqd')],
  [/^equidistantconic$/, plain('eqdc')],
  [/^gaussschreibertransversemercator$/, plain('gstmerc')],
  [/^bonne$/, ({ lat_0, lat_1 = lat_0 }) => ({ method: 'bonne', parameters: { lat_1, lat_0: undefined } })],
  [/^geostationarysatellite(sweepy)?$/, plain('geos')],
  [/^geostationarysatellitesweepx$/, () => ({ method: 'geos', parameters: { sweep: 'x' } })],
  [/^interruptedgoodehomolosine$/, plain('igh')],
  [
    /^goodehomolosine$/,
    ({ option }) => ({ method: option === 1 ? 'igh' : 'goode', parameters: { option: undefined } }),
  ],
  [/^gnomonic$/, plain('gnom')],
  [/^orthographic$/, plain('ortho')],
  [/^orthographicspherical$/, plain('ortho', { sphere: 'major' })],
  [/^sinusoidal$/, plain('sinu')],
  [/^mollweide$/, plain('moll')],
  [/^robinson$/, plain('robin')],
  [/^equalearth$/, plain('eqearth')],
  [/^naturalearth$/, plain('natearth')],
  [/^winkeltripel$/, plain('wintri')],
  [/^eckertiv$/, plain('eck4')],
  [/^eckertvi$/, plain('eck6')],
  [/^gallstereographic$/, plain('gall')],
  [/^millercylindrical$/, plain('mill', { sphere: 'authalic' })],
  [/^vandergrinteni?$/, plain('vandg', { sphere: 'authalic' })],
];

function slotOf(parameter: string): string | undefined {
  const key = nameKey(parameter);
  return Object.keys(SLOTS).find((slot) => SLOTS[slot].test(key));
}

/** What a parameter measures, for texts that give no unit beside each one. */
export function quantityOf(parameter: string): 'length' | 'ratio' | 'angle' {
  const slot = slotOf(parameter) ?? '';
  if (LENGTHS.includes(slot)) return 'length';
  return RATIOS.includes(slot) ? 'ratio' : 'angle';
}

/** Whether leaving the parameter out changes nothing. */
export function isNeutral(name: string, value: unknown): boolean {
  return value === undefined || value === (name === 'k_0' || name.endsWith('Scale') ? 1 : 0);
}

export function takes(method: string, parameter: string): boolean {
  return `x_0 y_0 ${TAKES[method]}`.split(' ').includes(parameter);
}

/** Values are in degrees and metres. Throws rather than leave out anything that could move a position. */
export function projectionOf(
  method: string,
  given: readonly (readonly [name: string, value: number])[],
): Projection {
  const rule = RULES.find(([names]) => names.test(nameKey(method)))?.[1];
  const unknown = new NotUnderstood(`its projection, ${quote(method)}, is not supported`);
  if (!rule) throw unknown;

  const slots: Slots = {};
  const names: Record<string, string> = {};
  for (const [name, value] of given) {
    // This one variant of Lambert's cone has two origins, and the natural one lies on its standard parallel.
    const isParallel = nameKey(method).endsWith('1spvariantb') && nameKey(name) === 'latitudeofnaturalorigin';
    const slot = isParallel ? 'lat_1' : slotOf(name);
    if (!slot) throw new NotUnderstood(`its parameter ${quote(name)} is not understood`);
    if (!Number.isFinite(value)) throw new NotUnderstood(`its parameter ${quote(name)} is not a number`);
    if ((slots[slot] ?? value) !== value) throw new NotUnderstood(`it gives ${quote(name)} two values`);
    slots[slot] = value;
    names[slot] = name;
  }

  const result = rule(slots);
  if (!TAKES[result.method]) throw unknown;
  const parameters: Record<string, number | string | true> = {};
  for (const [name, value] of Object.entries({ ...slots, ...result.parameters })) {
    if (value !== undefined && takes(result.method, name)) parameters[name] = value;
    else if (!isNeutral(name, value))
      throw new NotUnderstood(
        `its parameter ${quote(names[name] ?? name)} has no meaning in ${quote(method)}`,
      );
  }
  return { ...result, parameters };
}
