import { idKey, type FeatureId, type TileLayer } from '../data/tile-layer.js';

/** Features by id, so that they stay in the set as tiles come and go. */
export class FeatureSet {
  /** For each id, its source layers. Undefined among them stands for all. */
  readonly #byId = new Map<FeatureId, Set<string | undefined>>();
  /** Features with no id, which last only as long as their tile. */
  readonly #nameless = new WeakMap<TileLayer, Set<number>>();

  has(layer: TileLayer, index: number): boolean {
    const id = layer.idAt(index);
    if (id === undefined) return this.#nameless.get(layer)?.has(index) ?? false;
    const names = this.#byId.get(idKey(id));
    return names !== undefined && (names.has(undefined) || names.has(layer.name));
  }

  /** Whether any of a layer's features may be in it. */
  mayHave(layer: TileLayer): boolean {
    return this.#byId.size > 0 || this.#nameless.has(layer);
  }

  add(id: FeatureId, sourceLayer: string | undefined): void {
    const key = idKey(id);
    this.#byId.set(key, (this.#byId.get(key) ?? new Set<string | undefined>()).add(sourceLayer));
  }

  /** Undoes `add` with the same source layer or, without one, every `add` of the id. */
  delete(id: FeatureId, sourceLayer: string | undefined): void {
    const key = idKey(id);
    const names = this.#byId.get(key);
    names?.delete(sourceLayer);
    if (sourceLayer === undefined || names?.size === 0) this.#byId.delete(key);
  }

  set(layer: TileLayer, index: number, isMember: boolean): void {
    const id = layer.idAt(index);
    if (id !== undefined) return isMember ? this.add(id, layer.name) : this.delete(id, layer.name);
    const indices = this.#nameless.get(layer) ?? new Set();
    if (isMember) this.#nameless.set(layer, indices.add(index));
    else indices.delete(index);
  }
}
