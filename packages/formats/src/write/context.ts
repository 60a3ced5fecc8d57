import type { AltitudeMode, Position, Renderable } from '@westerly/core';
import { fadeColor, formatColor, groundHeight, parseColor } from '@westerly/core/internal';
import { Shape, type Placemark, type ShapeAttributes } from '@westerly/shapes';
import { loadSeaLevel, type SeaLevel } from '../geoid/geoid.js';
import { Pacer } from '../pacer.js';
import { messageOf } from '../read/problems.js';
import type { Vertex } from './densify.js';
import type { WriteOptions } from './options.js';
import { partsOf, writtenKind, type Part } from './parts.js';
import { Report, type Note } from './report.js';

/** Shapes that are written as one feature. */
export interface Group {
  readonly shapes: Shape[];
  readonly parts: Part[];
  /** The first shape that is a point, and the first that is not, for their styles. */
  marker?: Shape;
  body?: Shape;
}

type Named = Shape & { label?: unknown; text?: unknown; annotation?: { text: string } };

function labelOf(shape: Named): string | undefined {
  const shown = shape.label ?? shape.text ?? shape.annotation?.text;
  return typeof shown === 'string' && shown !== '' ? shown : undefined;
}

/** The `name` property, or else the text that the shape shows. */
export function nameOf(shape: Named): string | undefined {
  const { name } = shape.properties;
  return typeof name === 'string' || typeof name === 'number' ? String(name) : labelOf(shape);
}

/** What a file keeps once for a whole feature, beside its attributes. */
const MARKER_LOOK = ['icon', 'size', 'iconColor', 'heading', 'rotation'];

function looksAlike(a: Shape, b: Shape): boolean {
  return (
    a.attributes === b.attributes && MARKER_LOOK.every((key) => Reflect.get(a, key) === Reflect.get(b, key))
  );
}

/** `#rrggbbaa`, with the opacity multiplied in. */
export function colorOf(attributes: ShapeAttributes, side: 'interior' | 'outline'): string {
  const color = parseColor('color', attributes[`${side}Color`]);
  return formatColor(fadeColor(color, attributes[`${side}Opacity`]));
}

/** No format holds dashes or patterns. */
function noteTextures(
  { attributes }: Shape,
  [{ type, footprint, extrude }]: readonly Part[],
  note: Note,
): void {
  if (type === 'point') return;
  if (attributes.outlineDashes.length > 0) note('ignored', 'written without its dashes');
  if ((type === 'area' || footprint || extrude) && attributes.interiorPattern !== 'none')
    note('ignored', 'written without its pattern');
}

/** `#rrggbbaa`, or undefined for white, which leaves an icon as it is. */
export function tintOf(iconColor: string): string | undefined {
  const tint = formatColor(parseColor('iconColor', iconColor));
  return tint === '#ffffffff' ? undefined : tint;
}

/** One write in progress. */
export class WriteContext {
  readonly options: WriteOptions;
  /** Metres. */
  readonly tolerance: number;
  readonly report = new Report();
  readonly pacer: Pacer;
  #geoid: SeaLevel | undefined;

  constructor(options: WriteOptions) {
    this.options = options;
    this.tolerance = options.tolerance ?? 1;
    this.pacer = new Pacer(options.signal);
  }

  /** Neighbours that share one `properties` object, a name and a look are parts of one feature, as `read` gives them. */
  async groupsOf(renderables: readonly Renderable[]): Promise<Group[]> {
    const groups: Group[] = [];
    for (const shape of renderables) {
      await this.pacer.pause();
      const parts = this.#partsOf(shape);
      if (parts.length === 0 || !(shape instanceof Shape)) continue;
      if ((labelOf(shape) ?? nameOf(shape)) !== nameOf(shape))
        this.report.about(shape)(
          'ignored',
          'written under its name property, without the other text that it shows',
        );
      noteTextures(shape, parts, this.report.about(shape));
      const role = parts[0].type === 'point' ? 'marker' : 'body';
      const last = groups.at(-1);
      const joins =
        last?.shapes[0].properties === shape.properties &&
        last.shapes[0].visible === shape.visible &&
        nameOf(last.shapes[0]) === nameOf(shape) &&
        looksAlike(last[role] ?? shape, shape) &&
        !parts[0].footprint &&
        !last.parts[0].footprint &&
        ![shape, last.shapes[0]].some((each) => writtenKind(each) === 'SurfaceImage');
      const group: Group = joins ? last : { shapes: [], parts: [] };
      if (!joins) groups.push(group);
      group.shapes.push(shape);
      for (const part of parts) group.parts.push(part);
      group[role] ??= shape;
    }
    return groups;
  }

  /** Loads the geoid if any of the parts has a height. Call it before `aboveSeaLevel`. */
  async prepareHeights(parts: readonly Part[]): Promise<void> {
    if (this.#geoid || this.options.geoid === false) return;
    const raised = ({ altitudeMode, footprint, lists }: Part): boolean =>
      altitudeMode !== 'clampToGround' ||
      !!footprint ||
      lists.some((list) => list.some((position) => position[2] !== undefined));
    if (parts.some(raised)) this.#geoid = await loadSeaLevel();
  }

  /** To a tenth of a millimetre, which hides the rounding of the way there and back. */
  aboveSeaLevel([longitude, latitude]: Position | Vertex, height: number): number {
    return Math.round((height - (this.#geoid?.(longitude, latitude) ?? 0)) * 1e4) / 1e4;
  }

  /** For formats that have no altitude modes: the height above the ellipsoid, where that is known. */
  heightOf(vertex: Vertex, mode: AltitudeMode, note: Note): number | undefined {
    if (mode !== 'relativeToGround') return vertex[2];
    const { globe } = this.options;
    if (globe) return groundHeight(globe, vertex[0], vertex[1]) + (vertex[2] ?? 0);
    note('ignored', 'its heights above the ground were left out; give the globe option to convert them');
    return undefined;
  }

  #partsOf(shape: Renderable): Part[] {
    const note = this.report.about(shape);
    try {
      if (shape instanceof Shape) return partsOf(shape, { tolerance: this.tolerance, note });
      note('skipped', 'left out, because it is not a shape on the globe');
    } catch (error) {
      note('skipped', `left out, because ${messageOf(error)}`);
    }
    return [];
  }
}

/** Says what a format of plain geometry, with no volumes or pictures, loses of a feature. */
export function noteFlattening({ shapes, parts, marker }: Group, note: Note): void {
  if (writtenKind(shapes[0]) === 'SurfaceImage')
    note('approximated', 'written as its outline, without its picture');
  const lost = new Set<string>();
  for (const { type, extrude } of parts)
    if (extrude) lost.add(type === 'point' ? 'line to the ground' : 'walls to the ground');
  if (marker && writtenKind(marker) === 'Placemark') {
    const { heading, rotation, iconColor } = marker as Placemark;
    if (heading !== undefined) lost.add('heading');
    if (rotation !== 0) lost.add('rotation');
    if (tintOf(iconColor)) lost.add("icon's colour");
  }
  for (const what of lost) note('ignored', `written without its ${what}`);
  if (!shapes[0].visible) note('ignored', 'it is hidden, which the file cannot say');
}
