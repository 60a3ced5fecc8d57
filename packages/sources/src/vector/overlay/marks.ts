/** The points of a layer in one window: dots or icons that stand on the ground, with their labels. */
import type { PointsOptions, Position } from '@westerly/core';
import {
  fadeColor,
  formatColor,
  LARGEST_POINT,
  parseColor,
  PointsDrawable,
  type FrameContext,
  type Hit,
  type PickArea,
  type PickedMember,
} from '@westerly/core/internal';
import type { ImageSource, StyleValues } from '@westerly/shapes';
import { DOT_SIZE, HIGHLIGHT_SCALE, ImageHandle, priorityOf, textOf } from '@westerly/shapes/internal';
import type { Cell } from '../data/cover.js';
import { holds, positionAt } from '../data/grid.js';
import { POINT, type TileLayer } from '../data/tile-layer.js';
import type { Look } from '../style/look.js';
import type { SourceStyle } from '../style/styling.js';
import type { Shared } from './shared.js';

/** Features that are drawn, and kept, together. */
const CHUNK = 256;
/** The points that one frame adds, where a labelled one counts as several. The rest follow in the next. */
const FRAME_ALLOWANCE = 4000;
const LABEL_COST = 8;

const MARKER_OPTIONS = ['size', 'icon', 'iconColor', 'heading', 'rotation'] as const;
type Marker = Pick<StyleValues, (typeof MARKER_OPTIONS)[number]>;
type MarkOptions = Omit<PointsOptions, 'positions'>;

interface Chunk {
  readonly cell: Cell;
  readonly layer: TileLayer;
  readonly indices: readonly number[];
  /** Stands for the looks that it was last drawn with, and is the key of that drawing. */
  drawn?: readonly unknown[];
}

/** Points that look alike, but for their colours. */
interface Group {
  readonly look: Look;
  readonly marker: Marker;
  readonly positions: Position[];
  readonly fills: string[];
  /** The feature of each. */
  readonly indices: number[];
}

/** Points of many features. A pick reports the features. */
class FeaturePoints extends PointsDrawable {
  readonly #memberAt: (ordinal: number) => PickedMember;

  constructor(
    dc: FrameContext,
    positions: readonly Position[],
    options: MarkOptions,
    objectAt: (ordinal: number) => unknown,
  ) {
    const placed = positions.map(([x, y]): [number, number, number] => [x, y, dc.groundHeight(x, y)]);
    const ordinals = positions.map((_, ordinal) => ordinal);
    super(dc.entry, dc.space, placed.flat(), { ...options, positions, ordinals, onGround: true });
    this.#memberAt = (ordinal) => ({ object: objectAt(ordinal), position: placed[ordinal] });
  }

  override pick(area: PickArea): Hit | undefined {
    const hit = super.pick(area);
    return hit && { ...hit, ordinals: undefined, members: hit.ordinals?.map(this.#memberAt) };
  }
}

function faded(color: string, opacity: number): string {
  return formatColor(fadeColor(parseColor('color', color), opacity));
}

const opacityOf = ({ attributes }: Look): number =>
  attributes.drawInterior ? attributes.interiorOpacity : 0;

function chunksOf(cell: Cell): Chunk[] {
  return cell.tile.layers.flatMap((layer) => {
    if (!layer.hasPoints) return [];
    const indices = layer
      .search(layer.toUnits(cell.bounds))
      .filter((index) => layer.packed.types[index] === POINT);
    const count = Math.ceil(indices.length / CHUNK);
    return Array.from({ length: count }, (_, i) => ({
      cell,
      layer,
      indices: indices.slice(i * CHUNK, (i + 1) * CHUNK),
    }));
  });
}

export class Marks {
  readonly #shared: Shared;
  #chunks = new Map<Cell, Chunk[]>();
  readonly #icons = new Map<ImageSource, ImageHandle>();

  constructor(shared: Shared) {
    this.#shared = shared;
  }

  draw(dc: FrameContext, cells: readonly Cell[]): void {
    const { styling } = this.#shared;
    const { order } = styling;
    this.#chunks = new Map(cells.map((cell) => [cell, this.#chunks.get(cell) ?? chunksOf(cell)]));
    const chunks = [...this.#chunks.values()].flat();
    let allowance = FRAME_ALLOWANCE;
    for (const chunk of chunks.sort((a, b) => order.indexOf(a.layer.name) - order.indexOf(b.layer.name))) {
      const source = styling.sourceOf(chunk.layer.name);
      if (!source) continue;
      const stamp = styling.stampOf(chunk.layer);
      if (stamp.some((part, i) => part !== chunk.drawn?.[i])) {
        if (allowance > 0) chunk.drawn = stamp;
        else dc.waitFor(Promise.resolve());
        allowance -= chunk.indices.length * (source.label === undefined ? 1 : LABEL_COST);
      }
      if (chunk.drawn) dc.drawPart(chunk.drawn, () => this.#drawChunk(dc, chunk, source));
    }
  }

  clear(): void {
    this.#chunks.clear();
    this.#icons.clear();
  }

  #drawChunk(dc: FrameContext, chunk: Chunk, source: SourceStyle): void {
    const { layer } = chunk;
    const shared = this.#shared;
    for (const group of this.#groupsOf(chunk, source)) {
      const { positions, indices } = group;
      const objectAt = (ordinal: number): unknown => shared.pickObject(layer, indices[ordinal]);
      dc.addDrawables([new FeaturePoints(dc, positions, this.#optionsFor(group, dc), objectAt)]);
      if (source.label === undefined) continue;
      positions.forEach((position, ordinal) =>
        shared.styling.attempt(() => {
          const owner = shared.pickObject(layer, indices[ordinal]);
          const text = textOf(source, owner);
          if (!text) return;
          const priority = priorityOf(source, owner);
          dc.drawLabel({
            text,
            position,
            altitudeMode: 'clampToGround',
            owner,
            priority,
            besideMark: true,
            ...source.labelStyle,
          });
        }),
      );
    }
  }

  #groupsOf({ cell, layer, indices }: Chunk, source: SourceStyle): Group[] {
    const { styling } = this.#shared;
    const { firstPart, firstPoint, points } = layer.packed;
    const groups = new Map<string, Group[]>();
    const fills = new Map<Look, string>();
    for (const index of indices) {
      const look = styling.lookAt(layer, index);
      const marker = look && styling.attempt(() => this.#markerOf(layer, index, source));
      if (!look || !marker) continue;
      const { attributes, ink, highlighted } = look;
      const fill = fills.get(look) ?? faded(attributes.interiorColor, opacityOf(look));
      const key = `${ink?.key} ${highlighted} ${marker.icon && opacityOf(look)} ${marker.size} ${marker.heading}`;
      const alike = groups.get(key) ?? [];
      let group = alike.find((other) => MARKER_OPTIONS.every((name) => other.marker[name] === marker[name]));
      if (!group) alike.push((group = { look, marker, positions: [], fills: [], indices: [] }));
      groups.set(key, alike);
      fills.set(look, fill);
      for (let at = firstPoint[firstPart[index]]; at < firstPoint[firstPart[index + 1]]; at += 2) {
        const x = layer.worldX(points[at]);
        const y = layer.worldY(points[at + 1]);
        // A point in the buffer is the next tile's.
        if (!holds(cell.bounds, x, y)) continue;
        group.positions.push(positionAt(x, y));
        group.fills.push(fill);
        group.indices.push(index);
      }
    }
    const filled = [...groups.values()].flat().filter(({ positions }) => positions.length > 0);
    return filled.sort((a, b) => Number(a.look.highlighted) - Number(b.look.highlighted));
  }

  #markerOf(layer: TileLayer, index: number, { rules: { compiled } }: SourceStyle): Marker {
    const feature = this.#shared.feature(layer, index);
    const marker: Record<string, unknown> = {};
    for (const name of MARKER_OPTIONS) marker[name] = compiled.optionOf(feature, name);
    return marker;
  }

  #optionsFor({ look, marker, fills }: Group, dc: FrameContext): MarkOptions {
    const { attributes, highlighted, ink } = look;
    const { icon, iconColor = 'white', heading, rotation } = marker;
    if (icon && !this.#icons.has(icon)) this.#icons.set(icon, new ImageHandle(icon));
    const image = icon ? this.#icons.get(icon)?.request(dc) : undefined;
    const size = marker.size ?? (image ? Math.max(image.width, image.height) : DOT_SIZE);
    return {
      size: Math.min(size * (highlighted ? HIGHLIGHT_SCALE : 1), LARGEST_POINT),
      image,
      heading,
      rotation,
      ...(image ? { color: faded(iconColor, opacityOf(look)) } : { colors: fills }),
      outlineColor: faded(attributes.outlineColor, attributes.outlineOpacity),
      outlineWidth: ink?.width ?? 0,
    };
  }
}
