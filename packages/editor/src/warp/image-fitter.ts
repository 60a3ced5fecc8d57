import { RenderableLayer, type Position, type WorldWindow } from '@westerly/core';
import {
  applyOptions,
  checkChoice,
  checkInstance,
  checkInteger,
  checkObject,
  Emitter,
  wrongType,
} from '@westerly/core/internal';
import { SurfaceImage, type SurfaceImageMesh } from '@westerly/shapes';
import { sameContours, samePosition, type ContourGraph, type GlobeEdge } from '../contour/graph.js';
import { checkPolygonShape, PolygonShapeEditor } from '../contour/polygon-shape-editor.js';
import { PolygonShape } from '../contour/polygon-shape.js';
import type { EditHistory } from '../history.js';
import { GlobeWarp } from './globe-warp.js';
import { GRID_SIZE, LARGEST_GRID_SIZE, meshOf, placementOf, type ImagePlacement } from './image-grid.js';

export type FitPhase = 'trace' | 'fit';

/** Plain data. With the image and both contours, it is all that a fit needs to be taken up again. */
export interface FitSettings {
  /** Default `trace`. */
  readonly phase?: FitPhase;
  /** Where the image lay while it was traced. Default: where it lies now. */
  readonly placement?: ImagePlacement;
  /** Metres, above 0. Near 0, points on an edge stay on it; more is smoother. Default 0.001. */
  readonly a?: number;
  /** From 0 to 8: how fast an edge loses its hold with distance. Default 2. */
  readonly b?: number;
  /** From 0 to 2: how much more a long edge counts. Default 0.5. */
  readonly p?: number;
  /** Edges that stay put, and pin what is near them. Default none. */
  readonly constantEdges?: readonly GlobeEdge[];
  /** Vertices along each side of the image's mesh. Default 64. */
  readonly gridSize?: number;
}

export interface ImageFitterOptions extends FitSettings {
  /** Whether it takes input from the start. Default false. */
  readonly armed?: boolean;
  /** Takes the steps that can be undone. Default: one of its own. */
  readonly history?: EditHistory;
  /** Gets the contours, unless the window has them already. Default: the image's layer. */
  readonly layer?: RenderableLayer;
  /** The lines as they were traced. Default: a new, empty contour. */
  readonly source?: PolygonShape;
  /** Where those lines belong. Default: a new contour, which follows the tracing. */
  readonly target?: PolygonShape;
}

export interface ImageFitterEvents {
  /** The image was placed anew, or `problem` says why it could not be. */
  change: undefined;
  phaseChange: { readonly phase: FitPhase };
}

/** What a change of phase replaces. */
interface Stage {
  readonly phase: FitPhase;
  readonly placement: ImagePlacement;
  readonly target: ContourGraph;
  /** The source as it was when the target last matched it. */
  readonly matched: ContourGraph;
}

const checkPhase = (value: FitPhase): FitPhase => checkChoice('phase', value, ['trace', 'fit']);

/** The source's nodes and edges, as far as they have been fitted. New and retraced nodes go where the image goes. */
function carryOver(source: ContourGraph, { matched, target }: Stage, settings: FitSettings): ContourGraph {
  const [traced, fitted] = [new Map(matched.nodes), new Map(target.nodes)];
  let move = (position: Position): Position => position;
  try {
    const [from, to] = [matched, target].map((graph) => new PolygonShape({ graph }));
    const { a, b, p, constantEdges } = settings;
    const warp = new GlobeWarp({ from, to, a, b, p, constantEdges });
    if (!from.equals(to)) move = (position) => warp.apply(position);
  } catch (error) {
    // Contours that made no warp have moved nothing.
    if (!(error instanceof RangeError)) throw error;
  }
  const nodes = source.nodes.map(
    ([key, at]) => [key, (samePosition(at, traced.get(key)) && fitted.get(key)) || move(at)] as const,
  );
  return { nodes, edges: source.edges, nextKey: source.nextKey };
}

/**
 * Fits an image to the globe by hand: trace lines on it, then drag them to where they belong.
 *
 * @example
 * const image = layer.add(new SurfaceImage({ image: 'chart.jpg', sector: [-26, 62, -12, 68] }));
 * const fitter = new ImageFitter(wwd, image, { armed: true }); // The user traces lines…
 * fitter.phase = 'fit'; // …and then drags them into place.
 */
export class ImageFitter {
  readonly image: SurfaceImage;
  /** The lines as traced on the unwarped image. Shown while tracing. */
  readonly source: PolygonShape;
  /** The same lines where they belong. Shown while fitting. */
  readonly target: PolygonShape;
  /** Edits the contour of the phase. */
  readonly editor: PolygonShapeEditor;
  readonly #warp = new GlobeWarp();
  readonly #events = new Emitter<ImageFitterEvents>(['change', 'phaseChange']);
  #phase: FitPhase = 'trace';
  #placement: ImagePlacement;
  #matched: ContourGraph;
  #gridSize = GRID_SIZE;
  #mesh: SurfaceImageMesh | undefined;
  #problem: string | undefined;
  #shownStateKey = 0;
  /** The source and the target that the image was last fitted to. */
  #shown: readonly ContourGraph[] = [];
  #stopWatching: (() => void) | undefined;

  constructor(wwd: WorldWindow, image: SurfaceImage, options: ImageFitterOptions = {}) {
    const {
      armed = false,
      history,
      layer,
      source = new PolygonShape(),
      target = new PolygonShape({ attributes: { outlineColor: '#1f6bff' } }),
      phase = 'trace',
      placement,
      ...settings
    } = checkObject('options', options);
    this.image = checkInstance('image', image, SurfaceImage, 'a SurfaceImage');
    this.source = checkPolygonShape('source', source);
    this.target = checkPolygonShape('target', target);
    if (source === target) throw new RangeError('target must be another shape than source; got the same');
    this.editor = new PolygonShapeEditor(wwd, source, { history, regionMode: 'off' });
    const home = layer ?? [...wwd.layers].find((each) => each.has(image));
    if (!(home instanceof RenderableLayer))
      throw wrongType('layer', 'a RenderableLayer, unless the image is in one of the window’s', layer);
    this.#placement = placementOf(placement === undefined ? image : new SurfaceImage(placement));
    this.#matched = source.graph;
    checkPhase(phase);
    applyOptions(this, settings);
    this.armed = armed;

    for (const contour of [source, target])
      if (![...wwd.layers].some((each) => each.has(contour))) home.add(contour);
    this.editor.on('shapeChange', () => this.update());
    this.#enter(
      phase === 'fit' && target.edges.length === 0
        ? this.#stageFor(phase, this.#placement)
        : { ...this.#stage, phase },
    );
  }

  /** Whether it takes the user's input. Disarmed, it leaves the image and the contours as they are. */
  get armed(): boolean {
    return this.editor.armed;
  }
  set armed(value: boolean) {
    this.editor.armed = value;
    this.#stopWatching?.();
    this.#stopWatching = value ? this.editor.wwd.on('frame', () => this.#follow()) : undefined;
  }

  /** `trace` shows the image unwarped, to draw on. `fit` warps it as the lines are dragged. A change can be undone. */
  get phase(): FitPhase {
    return this.#phase;
  }
  set phase(value: FitPhase) {
    if (checkPhase(value) === this.#phase) return;
    this.editor.cancel();
    // While it is unwarped, the image is the user's to move.
    if (value === 'fit') this.#placement = placementOf(this.image);
    const [before, after] = [this.#stage, this.#stageFor(value, this.#placement)];
    const label = value === 'fit' ? 'Start fitting' : 'Trace more';
    this.history.add({ label, undo: () => this.#enter(before), redo: () => this.#enter(after) });
    this.#enter(after);
  }

  /** Metres. See `GlobeWarp`. */
  get a(): number {
    return this.#warp.a;
  }
  set a(value: number) {
    this.#warp.a = value;
    this.update();
  }

  get b(): number {
    return this.#warp.b;
  }
  set b(value: number) {
    this.#warp.b = value;
    this.update();
  }

  get p(): number {
    return this.#warp.p;
  }
  set p(value: number) {
    this.#warp.p = value;
    this.update();
  }

  /** Lines on the unwarped image that stay where they are. */
  get constantEdges(): readonly GlobeEdge[] {
    return this.#warp.constantEdges;
  }
  set constantEdges(value: readonly GlobeEdge[]) {
    this.#warp.constantEdges = value;
    this.update();
  }

  /** Vertices along each side of the image's mesh, from 2 to 512. Default 64. */
  get gridSize(): number {
    return this.#gridSize;
  }
  set gridSize(value: number) {
    this.#gridSize = checkInteger('gridSize', value, 2, LARGEST_GRID_SIZE);
    this.#mesh = undefined;
    this.update();
  }

  /** Why the contours make no warp, such as an edge of zero length. The image then keeps its last fit. */
  get problem(): string | undefined {
    return this.#problem;
  }

  get history(): EditHistory {
    return this.editor.history;
  }

  /** The warp from `source` to `target` as they are now, for `warpShape`. */
  toWarp(): GlobeWarp {
    const { source: from, target: to, a, b, p, constantEdges } = this;
    return new GlobeWarp({ from, to, a, b, p, constantEdges });
  }

  toOptions(): FitSettings {
    const { phase, a, b, p, constantEdges, gridSize } = this;
    const placement = phase === 'fit' ? this.#placement : placementOf(this.image);
    return { phase, placement, a, b, p, constantEdges, gridSize };
  }

  /** Fits the image at once, after your own code has changed a contour. Armed, it would by the next frame. */
  update(): void {
    if (this.#phase !== 'fit') return;
    this.#shown = [this.source.graph, this.target.graph];
    this.#problem = undefined;
    try {
      Object.assign(this.image, this.#fit());
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      this.#problem = error.message;
    }
    this.#events.emit('change', undefined);
  }

  undo(): boolean {
    return this.history.undo();
  }

  redo(): boolean {
    return this.history.redo();
  }

  /** Returns the function that removes the listener. */
  on<Type extends keyof ImageFitterEvents>(
    type: Type,
    listener: (event: ImageFitterEvents[Type]) => void,
  ): () => void {
    return this.#events.on(type, listener);
  }

  get #stage(): Stage {
    return {
      phase: this.#phase,
      placement: this.#placement,
      target: this.target.graph,
      matched: this.#matched,
    };
  }

  #stageFor(phase: FitPhase, placement: ImagePlacement): Stage {
    const [stage, matched] = [this.#stage, this.source.graph];
    if (phase === 'trace') return { ...stage, phase, matched };
    return { phase, placement, matched, target: carryOver(matched, stage, this) };
  }

  #enter({ phase, placement, target, matched }: Stage): void {
    const { editor, source } = this;
    const fitting = phase === 'fit';
    editor.shape = fitting ? this.target : source;
    editor.restricted = fitting;
    editor.mode = fitting ? 'translate' : 'draw';
    [this.#phase, this.#placement, this.#matched] = [phase, placement, matched];
    this.#mesh = this.#problem = undefined;
    this.target.graph = target;
    this.target.visible = fitting;
    source.visible = !fitting;
    if (fitting) this.update();
    else {
      Object.assign(this.image, placement);
      this.#events.emit('change', undefined);
    }
    this.#events.emit('phaseChange', { phase });
  }

  /** Catches changes that did not come through the editor. A new look, such as a highlight, needs no new fit. */
  #follow(): void {
    const contours = [this.source, this.target];
    const stateKey = Math.max(...contours.map((contour) => contour.stateKey));
    if (stateKey === this.#shownStateKey) return;
    this.#shownStateKey = stateKey;
    if (this.#shown.some((graph, i) => !sameContours(graph, contours[i].graph))) this.update();
  }

  #fit(): ImagePlacement {
    if (this.source.equals(this.target)) return this.#placement;
    const warp = Object.assign(this.#warp, { from: this.source, to: this.target });
    if (!this.#mesh) warp.grid = (this.#mesh = meshOf(this.#placement, this.#gridSize)).positions;
    return { mesh: { ...this.#mesh, positions: warp.applyToGrid() } };
  }
}
