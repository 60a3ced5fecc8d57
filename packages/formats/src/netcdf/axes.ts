/** Which of a variable's dimensions run east, north and through time (CF, chapters 4 and 5). */
import { textOf, type Dataset, type Variable } from './variable.js';

export type Role = 'longitude' | 'latitude' | 'x' | 'y' | 'time';

/** A variable that varies over the ground. */
export interface Field {
  readonly variable: Variable;
  /** Indexes among its dimensions. */
  readonly across: number;
  readonly down: number;
  readonly time: number | undefined;
  /** The coordinates along those dimensions, if the file has them. */
  readonly x: Variable | undefined;
  readonly y: Variable | undefined;
  /** The place of every cell, if the file has that. */
  readonly longitudes: Variable | undefined;
  readonly latitudes: Variable | undefined;
  readonly mapping: Variable | undefined;
  readonly times: Variable | undefined;
}

/** Each attribute that can tell a coordinate's role, the most telling first. The last is its name. */
const CLUES: readonly (readonly [attribute: string, Readonly<Partial<Record<Role, RegExp>>>])[] = [
  [
    'standard_name',
    {
      x: /^(projection_x|grid_longitude)/,
      y: /^(projection_y|grid_latitude)/,
      longitude: /^longitude$/,
      latitude: /^latitude$/,
      time: /^time$/,
    },
  ],
  [
    'units',
    { longitude: /^degrees?[_ ]?e(ast)?$/, latitude: /^degrees?[_ ]?n(orth)?$/, time: /^\w+ +since / },
  ],
  [
    '',
    {
      longitude: /^(x|nav_|g\d_)?lon(g|gitude)?s?(_\d+)?$/,
      latitude: /^(x|nav_|g\d_)?lat(itude)?s?(_\d+)?$/,
    },
  ],
  ['axis', { x: /^x$/, y: /^y$/, time: /^t$/ }],
  [
    '',
    { x: /^(xc?|rlon|easting)$/, y: /^(yc?|rlat|northing)$/, time: /^(t|times?|valid_time|month|year|day)$/ },
  ],
];

function lastPart(name: string): string {
  return name.slice(name.lastIndexOf('/') + 1);
}

export function roleOf({ name, attributes }: Pick<Variable, 'name' | 'attributes'>): Role | undefined {
  for (const [attribute, patterns] of CLUES) {
    const text = (attribute ? textOf(attributes, attribute) : lastPart(name))?.toLowerCase() ?? '';
    const role = (Object.keys(patterns) as Role[]).find((each) => patterns[each]?.test(text));
    if (role) return role;
  }
  return undefined;
}

export function findFields({ variables }: Dataset): Field[] {
  const byName = new Map(variables.map((variable) => [variable.name, variable]));
  const roles = new Map(variables.map((variable) => [variable, variable.type && roleOf(variable)]));
  /** Those with a role, by their last dimension or two. */
  const located = new Map<string, Variable[]>();
  for (const variable of variables.filter((each) => roles.get(each))) {
    const key = variable.dimensions.slice(-2).join();
    located.set(key, [...(located.get(key) ?? []).slice(0, 8), variable]);
  }
  /** A name in an attribute is looked for in the variable's own group, and then outward. */
  const named = (name: string, from: Variable): Variable | undefined => {
    const groups = from.name.split('/').slice(0, -1);
    const paths = groups.map((_, i) => [...groups.slice(0, groups.length - i), name].join('/'));
    return [...paths, name.replace(/^\//, '')].map((path) => byName.get(path)).find(Boolean);
  };
  const bounds = new Set(
    variables.map((variable) => named(textOf(variable.attributes, 'bounds') ?? '', variable)),
  );

  return variables.flatMap((variable): Field[] => {
    const { dimensions, shape, attributes } = variable;
    const isCoordinate = /^(longitude|latitude|x|y)$/.test(roles.get(variable) ?? '');
    if (!variable.type || dimensions.length < 2 || isCoordinate || bounds.has(variable) || shape.includes(0))
      return [];
    const coordinates = dimensions.map((dimension, i) => {
      const found = [byName.get(dimension), ...(located.get(dimension) ?? [])];
      return found.find(
        (each) => each?.type && each.dimensions.join() === dimension && each.shape[0] === shape[i],
      );
    });
    const axisRoles = dimensions.map(
      (name, i) =>
        (coordinates[i] ? roles.get(coordinates[i]) : undefined) ??
        (roleOf({ name, attributes: new Map() }) === 'time' ? 'time' : undefined),
    );
    let across = axisRoles.findLastIndex((role) => role === 'longitude' || role === 'x');
    let down = axisRoles.findLastIndex((role) => role === 'latitude' || role === 'y');
    const hasAxes = across >= 0 && down >= 0;
    if (!hasAxes) {
      across = dimensions.length - 1;
      down = across - 1;
    }

    const plane = [dimensions[down], dimensions[across]].join();
    const listed = (textOf(attributes, 'coordinates')?.split(/\s+/, 16) ?? []).map((name) =>
      named(name, variable),
    );
    const placesOf = (role: Role): Variable | undefined =>
      [...listed, ...(located.get(plane) ?? [])].find(
        (each) =>
          each &&
          roles.get(each) === role &&
          each.dimensions.slice(-2).join() === plane &&
          each.shape.slice(-2).join() === [shape[down], shape[across]].join(),
      );
    const longitudes = placesOf('longitude');
    const latitudes = placesOf('latitude');
    // The long form of the attribute is "crs: x y".
    const mapping = named(textOf(attributes, 'grid_mapping')?.split(':')[0] ?? '', variable);
    const isPlaced = hasAxes || (longitudes && latitudes);
    if (!isPlaced || shape[across] < 2 || shape[down] < 2) return [];

    const timeAxes = [...dimensions.keys()].filter(
      (i) => axisRoles[i] === 'time' && i !== across && i !== down,
    );
    const time = timeAxes.find((i) => shape[i] > 1) ?? timeAxes.at(0);
    const [x, y] = hasAxes ? [coordinates[across], coordinates[down]] : [];
    return [
      { variable, across, down, time, x, y, longitudes, latitudes, mapping, times: coordinates[time ?? -1] },
    ];
  });
}
