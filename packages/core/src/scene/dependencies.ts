import { sectorFromSpan, sectorsIntersect } from '../geo/sector.js';
import type { View } from '../view/view.js';
import type { Part } from './part.js';
import type { TerrainChange } from './terrain.js';

/** The parts that depend on the view or the terrain, so that a change looks at those alone. */
export class Dependencies {
  readonly #onView = new Set<Part>();
  readonly #onTerrain = new Set<Part>();

  replace(previous: readonly Part[], next: readonly Part[]): void {
    for (const part of previous) {
      this.#onView.delete(part);
      this.#onTerrain.delete(part);
    }
    for (const part of next) {
      if (part.dependsOnView) this.#onView.add(part);
      if (part.readsTerrain) this.#onTerrain.add(part);
    }
  }

  viewChanged(view: View): void {
    for (const part of this.#onView) {
      try {
        if (!part.stale && !part.holdsIn(view)) part.invalidate();
      } catch {
        // A test that throws cannot vouch for its part; the visit reports whatever is wrong.
        part.invalidate();
      }
    }
  }

  terrainChanged(changes: readonly TerrainChange[]): void {
    for (const part of this.#onTerrain) {
      if (part.stale || !part.ground) continue;
      const { west, south, east, north, asDrawn } = part.ground;
      const read = sectorFromSpan(west, south, east, north);
      if (changes.some(({ sector, elevations }) => (elevations || asDrawn) && sectorsIntersect(sector, read)))
        part.invalidate();
    }
  }

  terrainReplaced(): void {
    for (const part of this.#onTerrain) part.invalidate();
  }
}
