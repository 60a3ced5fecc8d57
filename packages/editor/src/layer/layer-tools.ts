/** The commands that wait for the user to draw or to point. One runs at a time. */
import type { Position, ScreenPoint } from '@westerly/core';
import { SurfacePolygon, SurfacePolyline, type Shape } from '@westerly/shapes';
import { drawFor, type DrawTool } from '../draw/draw-tool.js';
import { locateLevel, sceneViewOf } from '../locate.js';
import { stateOf } from '../registry.js';
import { centerOfShape } from './bounds.js';
import type { LayerAction, LayerTool } from './events.js';
import type { LayerModel, Plan } from './layer-model.js';
import { SELECTED_COLOR } from './marks.js';
import { Marquee, objectsWithin, type MarqueeForm } from './marquee.js';
import {
  planAddPart,
  planCutHole,
  planDeleteHole,
  planDeletePart,
  planSplit,
  UNFIT,
  type Pointed,
} from './plans.js';
import { refuseSelfCrossing } from './self-crossing.js';

type Planner = (selection: readonly Shape[]) => Plan | string;

interface Running {
  readonly name: LayerTool;
  /** It is the draw tool that is waiting. */
  readonly draws?: boolean;
  finish(): boolean;
  cancel(): void;
}

const KNIFE = {
  interiorColor: '#ffffff40',
  outlineColor: SELECTED_COLOR,
  outlineWidth: 2,
  outlineDashes: [6, 4],
};

export class LayerTools {
  readonly #model: LayerModel;
  readonly #drawTool: DrawTool;
  #running: Running | undefined;

  constructor(model: LayerModel, drawTool: DrawTool) {
    this.#model = model;
    this.#drawTool = drawTool;
    // The drawing's promise would tell of its end only after the selection and the history had changed.
    for (const type of ['commit', 'cancel'] as const) drawTool.on(type, () => this.#stopDrawing());
    drawTool.on('refuse', ({ reason = '' }) => {
      const name = this.#running?.name;
      if (name && name !== 'box' && name !== 'lasso') model.refuse(name, reason);
    });
  }

  get current(): LayerTool | undefined {
    return this.#running?.name;
  }

  finish(): boolean {
    return this.#running?.finish() ?? false;
  }

  cancel(): void {
    this.#running?.cancel();
  }

  draw<S extends Shape>(shape: S): Promise<S | undefined> {
    const drawn = this.#sketch('draw', shape, () => ({ added: [{ shape }], selection: [shape] }));
    this.#model.select([]);
    return drawn;
  }

  /** Without `given`, the user draws the ring. */
  ring(name: 'cutHole' | 'addPart', given: readonly Position[] | undefined): Promise<boolean> {
    const ring = new SurfacePolygon({ boundaries: given ? [given] : [], attributes: KNIFE });
    return this.#withKnife(name, given ? undefined : ring, (selection) => {
      const tangle = this.#model.allowSelfCrossing
        ? undefined
        : refuseSelfCrossing({ shape: ring, action: name, after: stateOf(ring) });
      return tangle ?? (name === 'cutHole' ? planCutHole : planAddPart)(selection, ring);
    });
  }

  split(given: readonly Position[] | undefined): Promise<boolean> {
    const line = new SurfacePolyline({ positions: given, attributes: KNIFE });
    return this.#withKnife('split', given ? undefined : line, (selection) =>
      planSplit(selection, line.positions),
    );
  }

  /** Without `given`, the user points. */
  point(name: 'deleteHole' | 'deletePart', given: Position | undefined): Promise<boolean> {
    const plan = name === 'deleteHole' ? planDeleteHole : planDeletePart;
    const perform = (pointed: Pointed): boolean =>
      this.#model.perform(name, (selection) => UNFIT[name](selection) ?? plan(selection, pointed));
    if (given || UNFIT[name](this.#model.selection)) return Promise.resolve(perform(() => given));
    return this.#marquee(name, 'point', ([point]) =>
      perform((shape) => {
        const center = centerOfShape(shape);
        return center && locateLevel(sceneViewOf(this.#drawTool.wwd.view), point, center);
      }),
    );
  }

  select(form: 'box' | 'lasso', add: boolean): Promise<boolean> {
    const model = this.#model;
    return this.#marquee(form, form, (points) => {
      const found = model.editableAmong(objectsWithin(this.#drawTool.wwd, form, points));
      model.select(add ? [...model.selection, ...found] : found);
      return true;
    });
  }

  #withKnife(
    name: 'cutHole' | 'addPart' | 'split',
    toDraw: Shape | undefined,
    plan: Planner,
  ): Promise<boolean> {
    const checked: Planner = (selection) => UNFIT[name](selection) ?? plan(selection);
    if (!toDraw || UNFIT[name](this.#model.selection))
      return Promise.resolve(this.#model.perform(name, checked));
    return this.#sketch(name, toDraw, checked).then((drawn) => drawn !== undefined);
  }

  #sketch<S extends Shape>(name: LayerTool & LayerAction, shape: S, plan: Planner): Promise<S | undefined> {
    const model = this.#model;
    const tool = this.#drawTool;
    model.makeWay();
    const drawn = drawFor(tool, shape, () => {
      model.prune();
      const verdict = model.prepare(name, plan(model.selection));
      return typeof verdict === 'string' ? verdict : () => (this.#stopDrawing(), verdict());
    });
    if (tool.shape === shape)
      this.#run({ name, draws: true, finish: () => tool.finish(), cancel: () => tool.cancel() });
    return drawn;
  }

  #marquee(
    name: LayerTool,
    form: MarqueeForm,
    use: (points: readonly ScreenPoint[]) => boolean,
  ): Promise<boolean> {
    const { wwd, history } = this.#drawTool;
    this.#model.makeWay();
    return new Promise((resolve, reject) => {
      const marquee = new Marquee(wwd, form, (points) => {
        releaseHistory();
        stopWatching();
        this.#run(undefined);
        try {
          resolve(points !== undefined && use(points));
        } catch (error) {
          reject(error as Error);
        }
      }).listen();
      const stopWatching = wwd.on('destroy', () => marquee.cancel());
      const releaseHistory = history.hold(() => marquee.cancel());
      this.#run({ name, finish: () => marquee.finish(), cancel: () => marquee.cancel() });
    });
  }

  #stopDrawing(): void {
    if (this.#running?.draws && !this.#drawTool.shape) this.#run(undefined);
  }

  #run(running: Running | undefined): void {
    this.#running = running;
    this.#model.events.emit('tool', { tool: running?.name });
  }
}
