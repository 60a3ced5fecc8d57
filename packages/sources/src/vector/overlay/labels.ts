/** Chooses which of the lines and areas near the view get a label, one for each feature. */
import { spanOf, type FrameContext, type SceneView } from '@westerly/core/internal';
import { priorityOf, textOf } from '@westerly/shapes/internal';
import type { Cell } from '../data/cover.js';
import { around, boundsOfSpan, common, grown, overlaps, type Bounds } from '../data/grid.js';
import { POINT, POLYGON, type Piece, type TileLayer } from '../data/tile-layer.js';
import { FeatureLabel, pixelsAcross } from './feature-label.js';
import type { Shared } from './shared.js';

/** More than a screen has room for. Those with the highest priority, and then the largest, are tried. */
const MOST_LABELS = 600;
/** Only so many of the largest pieces are asked for their text. */
const MOST_ASKED = 3000;
/** CSS pixels across a feature, for each letter, below which it is too small for its label. */
const PIXELS_FOR_A_LETTER = 2.5;
const LEAST_PIXELS = 8;
/** The share of its size by which the ground in sight may shift before the labels are chosen again. */
const DRIFT = 0.06;

interface SizedPiece extends Piece {
  /** CSS pixels for each unit of the world, in its cell. */
  readonly scale: number;
  readonly pixels: number;
}

/** The pieces of one feature. */
interface Subject {
  readonly key: string;
  readonly pieces: Piece[];
  box: Bounds;
  scale: number;
}

const sizeOf = ({ left, top, right, bottom }: Bounds): number =>
  Math.sqrt((right - left) ** 2 + (bottom - top) ** 2);
const pixelsOf = ({ box, scale }: Subject): number => sizeOf(box) * scale;

function hasDrifted(before: readonly Bounds[], now: readonly Bounds[]): boolean {
  const sides = ['left', 'top', 'right', 'bottom'] as const;
  if (before.length !== now.length) return true;
  return before.some((old, i) =>
    sides.some((side) => Math.abs(old[side] - now[i][side]) > DRIFT * sizeOf(old)),
  );
}

function encloses(outer: Bounds, inner: Bounds): boolean {
  return (
    outer.left < inner.left &&
    outer.top < inner.top &&
    outer.right > inner.right &&
    outer.bottom > inner.bottom
  );
}

/** Adds the lines and areas in a window that may be large enough for a label. A small piece may be cut from a large one. */
function findLarge(
  layer: TileLayer,
  within: Bounds,
  window: Bounds,
  scale: number,
  found: SizedPiece[],
): void {
  const { types } = layer.packed;
  const cell = layer.toUnits(within);
  for (const index of layer.search(layer.toUnits(window))) {
    const box = layer.boxAt(index);
    const pixels = sizeOf(box) * layer.unit * scale;
    if (types[index] !== POINT && (pixels >= LEAST_PIXELS || !encloses(cell, box)))
      found.push({ layer, index, within, scale, pixels });
  }
}

/** Pieces with one id are one feature. So are cut pieces with none, if they touch and have the same properties. */
function addPiece(subjects: Map<string, Subject[]>, piece: SizedPiece): void {
  const { layer, index, within, scale } = piece;
  const id = layer.idAt(index);
  const box = common(layer.toWorld(layer.boxAt(index)), within);
  const near = grown(box, layer.unit / 2);
  const isAlone = id === undefined && encloses(within, near);
  const name = isAlone ? `${box.left} ${box.top}` : (id ?? JSON.stringify(layer.propertiesAt(index)));
  const key = `${layer.name}\0${layer.packed.types[index]} ${name}`;
  const subject = { key, pieces: [piece as Piece], box, scale };
  const known = subjects.get(key) ?? [];
  for (let i = known.length - 1; i >= 0 && !isAlone; i--) {
    const other = known[i];
    if (id === undefined && !overlaps(near, other.box)) continue;
    subject.pieces.unshift(...other.pieces);
    subject.box = around(subject.box, other.box);
    subject.scale = Math.max(subject.scale, other.scale);
    known.splice(i, 1);
  }
  known.push(subject);
  subjects.set(key, known);
}

export class Labels {
  readonly #shared: Shared;
  #labels = new Map<string, FeatureLabel[]>();
  #chosenFor: { readonly cells: readonly Cell[]; readonly seen: readonly Bounds[] } | undefined;

  constructor(shared: Shared) {
    this.#shared = shared;
  }

  /** Has the labels chosen again. Those that are chosen again keep their places. */
  invalidate(): void {
    this.#chosenFor = undefined;
  }

  clear(): void {
    this.#labels.clear();
    this.invalidate();
  }

  draw(dc: FrameContext, view: SceneView, cells: readonly Cell[]): void {
    const { styling } = this.#shared;
    if (styling.order.every((name) => styling.sourceOf(name)?.label === undefined)) return this.clear();
    const seen = view.visibleSector ? boundsOfSpan(spanOf(view.visibleSector)) : [];
    if (this.#chosenFor?.cells !== cells || hasDrifted(this.#chosenFor.seen, seen)) {
      this.#choose(view, cells, seen);
      this.#chosenFor = { cells, seen };
    }
    for (const labels of this.#labels.values())
      for (const label of labels) dc.drawPart(label, () => this.#drawOne(dc, label));
  }

  #drawOne(dc: FrameContext, label: FeatureLabel): void {
    const { text, priority, isArea, pieces } = label;
    const [{ layer, index }] = pieces;
    const owner = this.#shared.pickObject(layer, index);
    const look = this.#shared.styling.sourceOf(layer.name)?.labelStyle;
    dc.drawLabel({ ...look, text, priority, owner, turns: !isArea, choose: (placer) => label.place(placer) });
  }

  #choose(view: SceneView, cells: readonly Cell[], seen: readonly Bounds[]): void {
    const before = this.#labels;
    const chosen = this.#subjectsIn(view, cells, seen)
      .flatMap((subject) => this.#shared.styling.attempt(() => this.#wordsFor(subject)) ?? [])
      .sort((a, b) => (b.priority ?? 0) - (a.priority ?? 0) || pixelsOf(b.subject) - pixelsOf(a.subject))
      .slice(0, MOST_LABELS);
    this.#labels = new Map();
    for (const { subject, text, priority } of chosen) {
      const { key, pieces, box } = subject;
      const old = before.get(key) ?? [];
      const kept = old.findIndex(
        (label) => label.text === text && label.priority === priority && overlaps(label.box, box),
      );
      const isArea = pieces[0].layer.packed.types[pieces[0].index] === POLYGON;
      const label = kept < 0 ? new FeatureLabel(text, priority, isArea) : old.splice(kept, 1)[0];
      label.follow(
        pieces,
        box,
        seen.some((bounds) => encloses(bounds, box)),
      );
      this.#labels.set(key, [...(this.#labels.get(key) ?? []), label]);
    }
  }

  #wordsFor(subject: Subject): { subject: Subject; text: string; priority: number | undefined } | undefined {
    const [{ layer, index }] = subject.pieces;
    const source = this.#shared.styling.sourceOf(layer.name) ?? {};
    const feature = this.#shared.feature(layer, index);
    const text = textOf(source, feature);
    if (!text || pixelsOf(subject) < PIXELS_FOR_A_LETTER * text.split('\n', 1)[0].length) return undefined;
    return { subject, text, priority: priorityOf(source, feature) };
  }

  #subjectsIn(view: SceneView, cells: readonly Cell[], seen: readonly Bounds[]): Subject[] {
    const { styling } = this.#shared;
    const surroundings = seen.map((bounds) => grown(bounds, DRIFT * sizeOf(bounds)));
    const found: SizedPiece[] = [];
    for (const { tile, bounds } of cells) {
      const near = surroundings.filter((other) => overlaps(other, bounds));
      if (near.length === 0) continue;
      const window = common(near.reduce(around), bounds);
      const scale = pixelsAcross(window, view) / sizeOf(window) || 0;
      for (const layer of tile.layers.filter(({ name }) => styling.sourceOf(name)?.label !== undefined))
        findLarge(layer, bounds, window, scale, found);
    }
    const shown = found.filter(({ layer, index }) => styling.lookAt(layer, index));
    const sizes = Float64Array.from(shown, ({ pixels }) => pixels).sort();
    const least = sizes[sizes.length - MOST_ASKED] ?? 0;
    const subjects = new Map<string, Subject[]>();
    for (const piece of shown.filter(({ pixels }) => pixels >= least).slice(0, 2 * MOST_ASKED))
      addPiece(subjects, piece);
    return [...subjects.values()].flat();
  }
}
