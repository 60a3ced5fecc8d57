import { quote, type StyledWindow } from '@westerly/core/internal';
import type { Shape } from '@westerly/shapes';
import type { SnapLine } from '@westerly/shapes/internal';
import { idKey, type FeatureId, type TileLayer } from './data/tile-layer.js';
import { TileStore, type StoreOptions } from './data/tile-store.js';
import { Overlay } from './overlay/overlay.js';
import type { Shared } from './overlay/shared.js';
import { Styling, type StyleSettings } from './style/styling.js';
import { createFeature, rebindFeature, type FeatureHost, type VectorFeature } from './vector-feature.js';
import { gatherPieces, piecesIn } from './whole/gather.js';
import { stitch } from './whole/stitch.js';
import { shapesOf, snapLineOf } from './whole/to-shapes.js';

/** The working state of a `VectorTileLayer`: its tiles, their looks, and the windows that show them. */
export class Stream implements Shared, FeatureHost {
  readonly store: TileStore;
  readonly styling: Styling;
  readonly #showing = new Set<Overlay>();
  /** The features that picks have reported: by source layer and id, for as long as the user keeps them. */
  readonly #picked = new Map<string, WeakRef<VectorFeature>>();
  readonly #forgetPicked = new FinalizationRegistry<string>((key) => {
    if (!this.#picked.get(key)?.deref()) this.#picked.delete(key);
  });
  readonly #pickedWithoutId = new WeakMap<TileLayer, Map<number, VectorFeature>>();
  /** Of the tile that is being styled, which the store does not have yet. */
  #coming: readonly TileLayer[] = [];
  #warnedOf: StyleSettings['sourceLayers'];

  constructor(address: string | Blob, options: StoreOptions) {
    const failed = (error: unknown): void => this.#showing.forEach((overlay) => overlay.report(error));
    this.store = new TileStore(address, options, {
      changed: () => this.#showing.forEach((overlay) => overlay.tilesChanged()),
      failed,
      prepare: (layers) => this.#prepare(layers),
    });
    this.styling = new Styling({
      feature: (layer, index) => this.feature(layer, index),
      shownLayers: () => [
        ...new Set(
          [...this.#showing].flatMap(({ cover }) => cover.inSight.flatMap(({ tile }) => tile.layers)),
        ),
      ],
      reachChanged: () => this.#showing.forEach((overlay) => overlay.wake()),
      failed,
    });
    this.styling.configure({});
  }

  /** The names that the source lists, which a bare template does not. */
  get listedLayers(): string[] {
    const listed = this.store.source?.metadata.vector_layers;
    const names = Array.isArray(listed) ? listed.map((entry: { id?: unknown } | null) => entry?.id) : [];
    return names.filter((name) => typeof name === 'string');
  }

  join(): StyledWindow {
    const { store } = this;
    const overlay = new Overlay(this, this.#showing);
    return {
      overlay,
      get credit(): string | undefined {
        return store.source?.credit;
      },
      prepare: (view) => {
        overlay.followGround(view);
        this.#warnOfStrangers();
      },
      shows: () => true,
      decorate: () => undefined,
      rest: () => overlay.rest(),
    };
  }

  configure(changes: StyleSettings): void {
    this.styling.configure({ ...this.styling.settings, ...changes });
    for (const overlay of this.#showing) overlay.restyled();
  }

  setHidden(id: FeatureId, sourceLayer: string | undefined, hidden: boolean): void {
    if (hidden) this.styling.hidden.add(id, sourceLayer);
    else this.styling.hidden.delete(id, sourceLayer);
    this.#restyleAllWith(id, sourceLayer);
    for (const overlay of this.#showing) overlay.labelsChanged();
  }

  feature(layer: TileLayer, index: number): VectorFeature {
    return createFeature(this, layer, index);
  }

  pickObject(layer: TileLayer, index: number): VectorFeature {
    const id = layer.idAt(index);
    if (id === undefined) {
      const features = this.#pickedWithoutId.get(layer) ?? new Map<number, VectorFeature>();
      const feature = features.get(index) ?? this.feature(layer, index);
      this.#pickedWithoutId.set(layer, features.set(index, feature));
      return feature;
    }
    const key = `${layer.name}\0${idKey(id)}`;
    const known = this.#picked.get(key)?.deref();
    if (known) {
      rebindFeature(known, layer, index);
      return known;
    }
    const feature = this.feature(layer, index);
    this.#picked.set(key, new WeakRef(feature));
    this.#forgetPicked.register(feature, key);
    return feature;
  }

  isHighlighted(layer: TileLayer, index: number): boolean {
    return this.styling.highlighted.has(layer, index);
  }

  highlight(layer: TileLayer, index: number, highlighted: boolean): void {
    if (highlighted === this.isHighlighted(layer, index)) return;
    this.styling.highlighted.set(layer, index, highlighted);
    const id = layer.idAt(index);
    if (id === undefined) this.#restyle(layer, index);
    else this.#restyleAllWith(id, layer.name);
  }

  async toShapes(layer: TileLayer, index: number, signal: AbortSignal | undefined): Promise<Shape[]> {
    signal?.throwIfAborted();
    const pieces = await gatherPieces(this.store, layer, index, signal);
    const [first] = pieces;
    return shapesOf(stitch(pieces, true), layer.packed.types[index], {
      properties: first.layer.propertiesAt(first.index),
      attributes: this.styling.attributesAt(first.layer, first.index).toOptions(),
    });
  }

  /** From the window that shows the feature's own piece. */
  snapLines(layer: TileLayer, index: number): SnapLine[] {
    const covers = [...this.#showing].map(({ cover }) => cover.inSight);
    const cells =
      covers.find((inSight) => inSight.some(({ tile }) => tile.layers.includes(layer))) ?? covers[0] ?? [];
    const pieces = cells.flatMap(({ tile, bounds }) => piecesIn(tile.layers, bounds, layer, index));
    return stitch(pieces, false).map(snapLineOf);
  }

  *#prepare(layers: readonly TileLayer[]): Generator<void, void> {
    this.#coming = layers;
    this.styling.meet(layers.map(({ name }) => name));
    for (const layer of layers) yield* this.styling.prepare(layer);
    this.#coming = [];
  }

  #restyleAllWith(id: FeatureId, sourceLayer: string | undefined): void {
    for (const { layers } of [...this.store.tiles, { layers: this.#coming }]) {
      for (const layer of layers.filter(({ name }) => name === (sourceLayer ?? name)))
        for (const index of layer.indicesOf(id)) this.#restyle(layer, index);
    }
  }

  #restyle(layer: TileLayer, index: number): void {
    this.styling.restyle(layer, index);
    for (const overlay of this.#showing) overlay.featureChanged(layer, index);
  }

  /** A misspelt source layer would otherwise only leave the map empty. */
  #warnOfStrangers(): void {
    const { sourceLayers } = this.styling.settings;
    if (!this.store.source || sourceLayers === this.#warnedOf) return;
    this.#warnedOf = sourceLayers;
    const listed = this.listedLayers;
    const strangers = Object.keys(sourceLayers ?? {}).filter((name) => !listed.includes(name));
    if (listed.length === 0 || strangers.length === 0) return;
    const names = (list: string[]): string => list.map((name) => quote(name)).join(', ');
    console.warn(
      `sourceLayers has ${names(strangers)}, which the source does not list. It has ${names(listed)}.`,
    );
  }
}
