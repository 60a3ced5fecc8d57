import type { Renderable, RenderableLayer, Sector, Watchable } from '@westerly/core';
import {
  addWatcher,
  extentBox,
  Frustum,
  globeSpace,
  LiveIndex,
  observersOf,
  removeWatcher,
  WATCHED_PARTS,
} from '@westerly/core/internal';
import { Shape } from '../shape.js';
import { boxesMeet } from './arc-index.js';

type Box = number[];

interface Item {
  readonly member: Member;
  readonly box: Box;
  readonly sector: Sector;
  removed: boolean;
}

/** A shape of the layer. It hears of changes at once, unlike a `change` listener. */
interface Member {
  readonly shape: Shape;
  /** Rises from the bottom of the layer to the top. */
  order: number;
  item: Item | undefined;
  watched: readonly Watchable[];
  sourceChanged(): void;
}

/** Metres. */
const MARGIN = 0.1;

/** A box in space round a sector of the ellipsoid. */
export function sectorBox(sector: Sector): Box {
  const box = extentBox({ sector, minAltitude: 0, maxAltitude: 0 }, globeSpace({ factor: 1, origin: 0 }));
  return box.map((value, i) => (i < 3 ? value - MARGIN : value + MARGIN));
}

function volumeOf([x0, y0, z0, x1, y1, z1]: Box): Frustum {
  // prettier-ignore
  return new Frustum([1, 0, 0, -x0, 0, 1, 0, -y0, 0, 0, 1, -z0, -1, 0, 0, x1, 0, -1, 0, y1, 0, 0, -1, z1]);
}

/** Where a layer's shapes are. It is made at the first question, and from then on costs only what changes. */
class LayerIndex {
  readonly #layer: RenderableLayer;
  readonly #members = new Map<Renderable, Member>();
  readonly #stale = new Set<Member>();
  readonly #index = new LiveIndex<Item, Box>({
    boxOf: (item) => item.box,
    volumeOf,
    matches: (item, box) => boxesMeet(item.box, box),
  });
  #nextOrder = 0;
  #inOrder = true;

  constructor(layer: RenderableLayer) {
    this.#layer = layer;
    for (const renderable of layer) this.#add(renderable, true);
    observersOf(layer).add({
      added: (renderable, onTop) => this.#add(renderable, onTop),
      removed: (renderable) => this.#remove(renderable),
      settingsChanged: () => {},
      restyled: () => {},
      memberRestyled: () => {},
      refiltered: () => {},
    });
  }

  /** The shapes that may meet a sector, from the bottom of the layer to the top. */
  near(sector: Sector): { shape: Shape; box: Box; sector: Sector }[] {
    for (const member of this.#stale) this.#place(member);
    this.#stale.clear();
    this.#index.pack();
    if (!this.#inOrder) {
      for (const renderable of this.#layer) {
        const member = this.#members.get(renderable);
        if (member) member.order = this.#nextOrder++;
      }
      this.#inOrder = true;
    }
    const found: Item[] = [];
    this.#index.search(sectorBox(sector), (item) => found.push(item));
    return found
      .sort((a, b) => a.member.order - b.member.order)
      .map((item) => ({ ...item, shape: item.member.shape }));
  }

  #add(shape: Renderable, onTop: boolean): void {
    if (!(shape instanceof Shape)) return;
    const sourceChanged = (): void => void this.#stale.add(member);
    const member: Member = { shape, order: this.#nextOrder++, item: undefined, watched: [], sourceChanged };
    this.#members.set(shape, member);
    this.#stale.add(member);
    this.#inOrder &&= onTop;
  }

  #remove(renderable: Renderable): void {
    const member = this.#members.get(renderable);
    if (!member) return;
    this.#members.delete(renderable);
    this.#stale.delete(member);
    this.#forget(member);
  }

  #forget(member: Member): void {
    if (member.item) this.#index.remove(member.item);
    member.item = undefined;
    for (const source of member.watched) removeWatcher(source, member);
  }

  #place(member: Member): void {
    const { shape } = member;
    this.#forget(member);
    // The layers of a cake and the legs of a track move it too.
    member.watched = [shape, ...shape[WATCHED_PARTS]().filter((part) => part instanceof Shape)];
    for (const source of member.watched) addWatcher(source, member);
    const sector = shape.getExtent()?.sector;
    member.item = sector && { member, sector, box: sectorBox(sector), removed: false };
    if (member.item) this.#index.add(member.item);
  }
}

const indexes = new WeakMap<RenderableLayer, LayerIndex>();

export function indexOf(layer: RenderableLayer): LayerIndex {
  const index = indexes.get(layer) ?? new LayerIndex(layer);
  indexes.set(layer, index);
  return index;
}
