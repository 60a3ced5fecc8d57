import { RetainedRenderable, type DrawContext, type Renderable } from '@westerly/core';
import { groundHeight, separation, type SceneView } from '@westerly/core/internal';
import { createCluster, type Cluster, type ClusterOptions } from './cluster.js';
import { groupsIn, type Group } from './grouping.js';
import { meanOf, type Cell, type Mean } from './point-tree.js';

/** Groups stand until the eye has moved by this share of its height, or turned by this many radians. */
const MOST_DRIFT = 0.16;
const FONT = '600 12px system-ui, sans-serif';

export interface Clustering {
  readonly roots: readonly Cell[];
  readonly options: Required<ClusterOptions>;
}

interface Mark extends Mean {
  readonly cluster: Cluster;
}

/** Metres from the eye down to the ground, or what stands for that on a map. */
function heightOfEye({ camera, eyePosition: [longitude, latitude, altitude], globe }: SceneView): number {
  return camera.fixedDepth ?? Math.abs(altitude - groundHeight(globe, longitude, latitude));
}

/** At most four characters up to a hundred million, so that it fits its mark. */
function formatCount(count: number): string {
  if (count < 1000) return `${count}`;
  const [unit, sign] = count < 999_500 ? [1e3, 'k'] : [1e6, 'M'];
  return `${Number((count / unit).toFixed(count < 9.95 * unit ? 1 : 0))}${sign}`;
}

function markOf({ cells, count }: Group, { position, aboveGround }: Mean): Mark {
  const cluster = createCluster(count, [position[0], position[1]], () =>
    cells.flatMap(({ members }) => members),
  );
  return { cluster, position, aboveGround };
}

/** One layer's clusters in one window. A placemark that stands alone is left to draw itself. */
export class ClusterMarks extends RetainedRenderable {
  readonly #showOrHide: (placemark: Renderable) => void;
  #madeFor: (Clustering & { view: SceneView; height: number }) | undefined;
  /** By what tells a group from others, so that one that stands from view to view is not drawn again. */
  #marks = new Map<string, Mark>();
  #seeds = new Set<Cell>();
  #alone = new Set<Renderable>();

  constructor(showOrHide: (placemark: Renderable) => void) {
    super();
    this.#showOrHide = showOrHide;
  }

  isAlone(placemark: Renderable): boolean {
    return this.#alone.has(placemark);
  }

  update(view: SceneView, clustering: Clustering | undefined): void {
    const last = this.#madeFor;
    const isSame = last?.roots === clustering?.roots && last?.options === clustering?.options;
    if (isSame && (!last || this.#holdsIn(view, last))) return;
    this.#madeFor = clustering && { ...clustering, view, height: heightOfEye(view) };
    const groups = clustering
      ? groupsIn(clustering.roots, view, clustering.options.distance, this.#seeds)
      : [];
    this.#seeds = new Set(groups.map(({ cells }) => cells[0]));

    const known = isSame ? this.#marks : undefined;
    const wereAlone = this.#alone;
    this.#marks = new Map();
    this.#alone = new Set();
    for (const group of groups) {
      if (group.count === 1) this.#alone.add(group.cells[0].members[0]);
      else {
        const mean = meanOf(group.cells);
        // To a centimetre, since the order of adding stirs the last digits.
        const key = `${group.count} ${Math.round(1e7 * mean.position[0])} ${Math.round(1e7 * mean.position[1])}`;
        this.#marks.set(key, known?.get(key) ?? markOf(group, mean));
      }
    }
    for (const placemark of wereAlone) if (!this.#alone.has(placemark)) this.#showOrHide(placemark);
    for (const placemark of this.#alone) if (!wereAlone.has(placemark)) this.#showOrHide(placemark);
    this.changed();
  }

  render(dc: DrawContext): void {
    if (!this.#madeFor) return;
    const { color, textColor } = this.#madeFor.options;
    for (const mark of this.#marks.values()) {
      const { cluster: owner, position, aboveGround } = mark;
      const altitudeMode = aboveGround ? 'relativeToGround' : 'absolute';
      dc.drawPart(mark, () => {
        const size = Math.min(Math.round(21 + 5 * Math.log10(owner.count)), 40);
        dc.drawPoints({
          owner,
          altitudeMode,
          positions: [position],
          size,
          color,
          outlineColor: textColor,
          outlineWidth: 1.5,
        });
        const look = { font: FONT, color: textColor, outlineColor: 'transparent' };
        dc.drawLabel({
          ...look,
          owner,
          altitudeMode,
          position,
          text: formatCount(owner.count),
          declutter: false,
        });
      });
    }
  }

  #holdsIn(view: SceneView, last: { view: SceneView; height: number }): boolean {
    const now = view.camera;
    const then = last.view.camera;
    const slack = MOST_DRIFT * last.height;
    return (
      view.space === last.view.space &&
      now.width === then.width &&
      now.height === then.height &&
      Math.abs(now.focalLength / then.focalLength - 1) < MOST_DRIFT &&
      separation(now.forward, then.forward) < MOST_DRIFT &&
      separation(now.up, then.up) < MOST_DRIFT &&
      separation(now.eye, then.eye) <= slack &&
      // This also changes as terrain loads.
      Math.abs(heightOfEye(view) - last.height) <= slack
    );
  }
}
