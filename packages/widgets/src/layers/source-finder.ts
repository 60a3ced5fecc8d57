import type { Renderable, RenderableLayer, WorldWindow } from '@westerly/core';
import { observersOf, type LayerObserver } from '@westerly/core/internal';
import { isLegendSource, type LegendSource } from './legend-sources.js';

export interface FoundSource {
  readonly source: LegendSource;
  readonly layer: RenderableLayer;
}

const ignore = (): void => undefined;

/** The members of a layer that have legends. It is searched once, since it may hold a million shapes. */
class SourcesInLayer implements LayerObserver {
  readonly members = new Set<Renderable>();
  readonly settingsChanged = ignore;
  readonly restyled = ignore;
  readonly memberRestyled = ignore;
  readonly refiltered = ignore;

  constructor(layer: RenderableLayer) {
    for (const member of layer) this.added(member);
    observersOf(layer).add(this);
  }

  added(member: Renderable): void {
    if (isLegendSource(member)) this.members.add(member);
  }

  removed(member: Renderable): void {
    this.members.delete(member);
  }
}

/** Finds the layers of a window that have legends, and the members that do. */
export class SourceFinder {
  readonly #wwd: WorldWindow;
  readonly #watched = new Map<RenderableLayer, SourcesInLayer>();

  constructor(wwd: WorldWindow) {
    this.#wwd = wwd;
  }

  /** Topmost first. */
  find(): FoundSource[] {
    for (const layer of this.#watched.keys()) if (!this.#wwd.layers.has(layer)) this.#forget(layer);
    const found = [...this.#wwd.layers].flatMap((layer) => {
      const watched = this.#watched.get(layer) ?? new SourcesInLayer(layer);
      this.#watched.set(layer, watched);
      const candidates: unknown[] = [...watched.members, layer];
      return candidates.filter(isLegendSource).map((source) => ({ source, layer }));
    });
    return found.reverse();
  }

  destroy(): void {
    for (const layer of this.#watched.keys()) this.#forget(layer);
  }

  #forget(layer: RenderableLayer): void {
    observersOf(layer).delete(this.#watched.get(layer) as SourcesInLayer);
    this.#watched.delete(layer);
  }
}
