import { Pass, writesDepth } from '../../layers/pass.js';
import type { Draw } from '../batches/draw.js';
import { CesiumPass, ClearCommand, type Command, type PassState } from '../internals.js';
import type { Bindings } from './bindings.js';
import type { Painter } from './painter.js';
import { callback, definesOf, type StageFrame } from './stage.js';

/** Draws over the finished picture, after the host's translucency and post-processing. */
export class TopStage {
  readonly #bindings: Bindings;
  readonly #painter: Painter;

  constructor(bindings: Bindings, painter: Painter) {
    this.#bindings = bindings;
    this.#painter = painter;
  }

  commands(draws: readonly Draw[], frame: StageFrame): Command[] {
    if (draws.length === 0) return [];
    return [callback(CesiumPass.OVERLAY, (passState) => this.#paint(draws, frame, passState))];
  }

  #paint(draws: readonly Draw[], { state, view }: StageFrame, passState: PassState): void {
    const { context, camera } = state;
    // Cesium has left its uniforms on the nearest frustum of the last viewport.
    context.uniformState.updateCamera(camera);
    const solid = view.space.kind !== 'map' && draws.some(({ pass }) => writesDepth(pass));
    if (solid) new ClearCommand({ depth: 1 }).execute(context, passState);

    for (const draw of draws) {
      // Labels and points have been tested against the horizon already.
      const isShape = draw.pass < Pass.screenLabel;
      const hasDepth = solid && isShape;
      const defines = definesOf({
        LOG_DEPTH: (view.morph ?? view).camera.fixedDepth === undefined,
        MORPH: view.morph !== undefined,
        HORIZON: isShape && view.space.kind === 'globe' && !view.morph,
      });
      const repeats = draw.pass === Pass.screenLabel ? [view] : view.repeats;
      for (const repeat of repeats) {
        if (repeat !== view && !repeat.frustum(view.canvas, view.width).intersects(draw.box)) continue;
        this.#bindings.eyeShift = repeat.camera.eye[1] - view.camera.eye[1];
        this.#painter.paint(draw, { passState, defines, hasDepth });
      }
      this.#bindings.eyeShift = 0;
    }
  }
}
