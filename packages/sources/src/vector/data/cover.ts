import type { Span } from '@westerly/core/internal';
import {
  boundsOfTile,
  keyOf,
  overlaps,
  parentOf,
  spanOfTile,
  type Bounds,
  type TileAddress,
} from './grid.js';
import type { Demand, TileStore, Want } from './tile-store.js';
import type { Tile } from './tile.js';

/** A tile that fails is replaced by one at most this many levels up. A dead server is not asked for every level. */
const MOST_FALLBACKS = 2;

/** A square of the tile grid. */
export interface Square {
  readonly address: TileAddress;
  /** In world coordinates. */
  readonly bounds: Bounds;
  readonly span: Span;
}

/** A square, and the tile that it shows: its own, or a coarser one that stands in. It never changes. */
export interface Cell extends Square {
  readonly tile: Tile;
}

/** What a view makes of a square. `blank` is in sight, but has nothing to show at this range. */
export type Verdict = 'unseen' | 'blank' | 'divide' | { readonly priority: number };

/** It has a cell, children, or neither. */
interface Node extends Square {
  readonly key: string;
  cell?: Cell;
  children?: Node[];
}

interface Update {
  readonly judge: (square: Square) => Verdict;
  readonly wanted: Map<string, Want>;
  readonly inSight: Cell[];
}

function nodeAt(address: TileAddress): Node {
  return { address, key: keyOf(address), bounds: boundsOfTile(address), span: spanOfTile(address) };
}

function cellOn({ address, bounds, span }: Square, tile: Tile | undefined): Cell | undefined {
  return tile && { address, bounds, span, tile };
}

/**
 * Which tile one window shows on each part of the ground. The cells never overlap, so nothing is drawn twice.
 * Those out of sight stay as they were, so that what has been painted of them stays true.
 */
export class Cover {
  /** The cells that the last update saw. It is a new list only if they differ. */
  inSight: readonly Cell[] = [];
  readonly #store: Pick<TileStore, 'get' | 'hasFailed' | 'drops'>;
  readonly #repaint: (cell: Cell) => void;
  #root = nodeAt({ z: 0, x: 0, y: 0 });
  #drops = 0;

  /** `repaint` hears of each cell that comes or goes. */
  constructor(store: Pick<TileStore, 'get' | 'hasFailed' | 'drops'>, repaint: (cell: Cell) => void) {
    this.#store = store;
    this.#repaint = repaint;
  }

  update(judge: Update['judge']): Demand {
    const update: Update = { judge, wanted: new Map(), inSight: [] };
    this.#visit(this.#root, undefined, update);
    if (this.#drops !== this.#store.drops) this.#prune(this.#root);
    this.#drops = this.#store.drops;
    const inSight = update.inSight.filter(({ tile }) => tile.state !== 'dropped');
    if (inSight.length !== this.inSight.length || inSight.some((cell, i) => cell !== this.inSight[i]))
      this.inSight = inSight;
    return { wanted: update.wanted, shown: new Set(inSight.map(({ tile }) => tile.key)) };
  }

  clear(): void {
    this.#show(this.#root, undefined);
    this.inSight = [];
  }

  /** Those with features, in sight or not, that meet a rectangle of the world. By default, all. */
  cellsIn(bounds = this.#root.bounds): Cell[] {
    const cells: Cell[] = [];
    const search = (node: Node): void => {
      if (!overlaps(node.bounds, bounds)) return;
      if (node.cell && node.cell.tile.layers.length > 0) cells.push(node.cell);
      node.children?.forEach(search);
    };
    search(this.#root);
    return cells;
  }

  /** `above` is the finest loaded tile that holds the node and is not its own. */
  #visit(node: Node, above: Tile | undefined, update: Update): void {
    const verdict = update.judge(node);
    if (verdict === 'unseen') return;
    if (verdict === 'blank') return this.#show(node, undefined);
    const own = this.#store.get(node.key);
    if (verdict === 'divide') {
      // An empty tile does not stand in, since a source may leave out its coarse levels.
      const standIn = own && own.layers.length > 0 ? own : above;
      for (const child of this.#childrenOf(node)) this.#visit(child, standIn, update);
      return;
    }
    this.#want(node.address, verdict.priority, above, update);
    if (own || (this.#store.hasFailed(node.key) && above)) this.#show(node, own ?? above);
    this.#fillIn(node, above, update);
  }

  #want(address: TileAddress, priority: number, above: Tile | undefined, { wanted }: Update): void {
    for (let up = 0; up <= MOST_FALLBACKS && address.z >= 0; up++, address = parentOf(address)) {
      const key = keyOf(address);
      if (priority < (wanted.get(key)?.priority ?? Infinity)) wanted.set(key, { address, priority });
      if (above || !this.#store.hasFailed(key)) return;
    }
  }

  /** Finer tiles that are already there stand in as they are, and `above` does so for the rest. */
  #fillIn(node: Node, above: Tile | undefined, update: Update): void {
    if (node.children) {
      for (const child of node.children)
        if (update.judge(child) !== 'unseen') this.#fillIn(child, above, update);
      return;
    }
    const shown = node.cell?.tile;
    const current = shown && this.#store.get(shown.key);
    this.#show(node, current && current.address.z >= (above?.address.z ?? 0) ? current : above);
    if (node.cell) update.inSight.push(node.cell);
  }

  /** New children go on showing what their parent did, so nothing is repainted. */
  #childrenOf(node: Node): Node[] {
    if (node.children) return node.children;
    const { z, x, y } = node.address;
    node.children = [0, 1, 2, 3].map((i) => {
      const child = nodeAt({ z: z + 1, x: 2 * x + (i & 1), y: 2 * y + (i >> 1) });
      child.cell = cellOn(child, node.cell?.tile);
      return child;
    });
    node.cell = undefined;
    return node.children;
  }

  #show(node: Node, tile: Tile | undefined): void {
    if (!node.children && node.cell?.tile === tile) return;
    for (const child of node.children ?? []) this.#show(child, undefined);
    node.children = undefined;
    const before = node.cell;
    node.cell = cellOn(node, tile);
    for (const cell of [before, node.cell]) if (cell && cell.tile.layers.length > 0) this.#repaint(cell);
  }

  /** Lets go of tiles that have left the cache. Returns whether the node is left empty. */
  #prune(node: Node): boolean {
    if (node.cell?.tile.state === 'dropped') this.#show(node, undefined);
    if (node.children?.map((child) => this.#prune(child)).every(Boolean)) node.children = undefined;
    return !node.cell && !node.children;
  }
}
