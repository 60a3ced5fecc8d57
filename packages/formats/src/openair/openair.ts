import { formatColor, packColor, quote } from '@westerly/core/internal';
import { loadSeaLevel } from '../geoid/geoid.js';
import type { AirspaceLimit, Footprint, Properties, Style } from '../feature.js';
import { FeatureBuilder } from '../geometry/feature-builder.js';
import type { ReadContext } from '../read/context.js';
import { Unusable } from '../read/problems.js';
import { defined } from '../read/records.js';
import { linesOf } from '../text/lines.js';
import type { Text } from '../text/long-text.js';
import { parseLimit } from './altitude.js';
import { Outline } from './outline.js';

interface Entry {
  /** In upper case; empty for a line that is no record. */
  readonly command: string;
  readonly argument: string;
  readonly line: number;
}

/** The property that each descriptive record becomes. */
const FIELDS: ReadonlyMap<string, string> = new Map([
  ['AC', 'class'],
  ['AN', 'name'],
  ['AL', 'floor'],
  ['AH', 'ceiling'],
  ['AY', 'type'],
  ['AF', 'frequency'],
  ['AG', 'station'],
  ['AX', 'transponder'],
  ['AI', 'identifier'],
  ['AA', 'activation'],
  ['AT', 'labelPosition'],
]);
const DRAWING = new Set(['V', 'DP', 'DC', 'DA', 'DB', 'DY']);
/** These start an outline of a lake or a coast, which is no airspace. */
const TERRAIN = new Set(['TO', 'TC']);

function commentStart(command: string): RegExp {
  // A name may hold an asterisk, so there only one that stands apart starts a comment.
  if (command === 'AN') return /\s\*\s/;
  // A semicolon may also stand between a latitude and its longitude.
  return DRAWING.has(command) || /^A[CLH]$/.test(command) ? /[*#]|\/\/|(?<![NS] ?);/ : /\*/;
}

function parseEntry(text: string, line: number): Entry {
  const [start = '', letters = ''] = /^(V(?=\s*[XDWZ]\s*=)|[A-Z]{1,2}(?![A-Z])):?/i.exec(text) ?? [];
  const command = letters.toUpperCase();
  const argument = text.slice(start.length);
  const comment = argument.search(commentStart(command));
  return { command, argument: (comment < 0 ? argument : argument.slice(0, comment)).trim(), line };
}

/** From SP (style, width, red, green, blue) and SB (red, green, blue), where -1 is none. */
function styleOf(entries: readonly Entry[]): Style | undefined {
  const [pen, brush] = ['SP', 'SB'].map((name) =>
    entries
      .find(({ command }) => command === name)
      ?.argument.split(',')
      .map(Number),
  );
  const color = (channels: number[] = []): string | undefined =>
    channels.length === 3 && channels.every((channel) => channel >= 0 && channel <= 255)
      ? formatColor(packColor(channels[0], channels[1], channels[2], 255))
      : undefined;
  if (!pen && !brush) return undefined;
  return defined({
    lineColor: color(pen?.slice(2)),
    lineWidth: pen && pen[1] >= 0 && pen[1] < Infinity ? pen[1] : undefined,
    fillColor: color(brush),
    fill: brush?.[0] === -1 ? false : undefined,
  });
}

/** An airspace's floor is one height, so it takes the mean geoid along its outline. */
async function seaLevelAt(footprint: Footprint, context: ReadContext): Promise<number> {
  if (context.options.geoid === false) return 0;
  const geoid = await loadSeaLevel();
  const positions = footprint.kind === 'circle' ? [footprint.center] : footprint.positions;
  return (
    positions.reduce((sum, [longitude, latitude]) => sum + geoid(longitude, latitude), 0) / positions.length
  );
}

/** `classStyles` holds the styles that earlier blocks gave to whole classes. */
async function readAirspace(
  entries: readonly Entry[],
  classStyles: Map<unknown, Style>,
  context: ReadContext,
): Promise<void> {
  const fields = new Map<string, string[]>();
  for (const { command, argument } of entries) {
    const key = FIELDS.get(command);
    if (key && !fields.get(key)?.push(argument)) fields.set(key, [argument]);
  }
  const properties: Properties = Object.fromEntries(
    [...fields].map(([key, values]) => [key, values.join('; ')]),
  );
  const text = (key: string): string | undefined => properties[key] as string | undefined;
  const style = styleOf(entries);
  if (style && entries.every(({ command }) => ['AC', 'SP', 'SB'].includes(command)))
    return void classStyles.set(properties.class, style);
  const builder = new FeatureBuilder(context, text('name'), entries[0].line);

  await builder.attempt('it', async () => {
    if (TERRAIN.has(entries[0].command)) throw new Unusable('it is a terrain outline, not an airspace');
    const outline = new Outline(context);
    for (const { command, argument, line } of entries) {
      try {
        if (DRAWING.has(command)) outline.apply(command, argument);
        else if (!FIELDS.has(command) && !TERRAIN.has(command) && command !== 'SP' && command !== 'SB') {
          builder.warn(
            'ignored',
            `line ${line}, ${quote(`${command} ${argument}`.trim())}, is not an OpenAir record`,
          );
        }
      } catch (error) {
        throw error instanceof Unusable ? new Unusable(`on line ${line} ${error.message}`) : error;
      }
      await context.pause();
    }
    const [floor, ceiling] = ['floor', 'ceiling'].map((what) =>
      parseLimit(what, text(what), (problem) => builder.warn('approximated', problem)),
    );
    if (floor.altitudeMode === ceiling.altitudeMode && floor.altitude > ceiling.altitude) {
      throw new Unusable(
        `its floor, ${quote(text('floor'))}, is above its ceiling, ${quote(text('ceiling'))}`,
      );
    }
    for (const footprint of outline.footprints()) {
      const absolute = floor.altitudeMode === 'absolute' || ceiling.altitudeMode === 'absolute';
      const seaLevel = absolute ? await seaLevelAt(footprint, context) : 0;
      const raised = (limit: AirspaceLimit): AirspaceLimit =>
        limit.altitudeMode === 'absolute' ? { ...limit, altitude: limit.altitude + seaLevel } : limit;
      builder.add({ kind: 'airspace', footprint, floor: raised(floor), ceiling: raised(ceiling) });
    }
  });
  builder.finish({ properties, style: style ?? classStyles.get(properties.class) });
}

export async function readOpenAir(text: Text, context: ReadContext): Promise<void> {
  let entries: Entry[] = [];
  let [hasClass, isDrawn] = [false, false];
  const classStyles = new Map<unknown, Style>();
  context.stage(1);
  for (const { text: content, number, end } of linesOf(text)) {
    await context.pause(end / text.length);
    if (content === '' || /^(\*|#|\/\/)/.test(content)) continue;
    const entry = parseEntry(content, number);
    const { command } = entry;
    // An airspace that has its limits but no outline yet goes on past a terrain record.
    const awaitsOutline =
      TERRAIN.has(command) && !isDrawn && entries.some((earlier) => /^A[LH]$/.test(earlier.command));
    // Some files name an airspace before they give its class.
    const starts =
      (TERRAIN.has(command) && !awaitsOutline) ||
      (command === 'AC' && (hasClass || isDrawn)) ||
      (command === 'AN' && isDrawn && entries.some((earlier) => earlier.command === 'AN'));
    if (starts && entries.length > 0) {
      await readAirspace(entries, classStyles, context);
      [entries, hasClass, isDrawn] = [[], false, false];
    }
    if (entries.length === 0 && !FIELDS.has(command) && !DRAWING.has(command) && !TERRAIN.has(command)) {
      context.warn('ignored', `Line ${number}, ${quote(content)}, is not an OpenAir record.`);
      continue;
    }
    entries.push(entry);
    hasClass ||= command === 'AC';
    isDrawn ||= DRAWING.has(command);
  }
  if (entries.length > 0) await readAirspace(entries, classStyles, context);
}
