import { createCanvas } from '@westerly/core/internal';

/** A canvas that is used again and again, and grows when it must. */
export class Scratch {
  #context: OffscreenCanvasRenderingContext2D | undefined;

  /** Cleared and clipped to the size asked for. */
  take(width: number, height: number): OffscreenCanvasRenderingContext2D {
    const old = this.#context?.canvas;
    if (!this.#context || !old || old.width < width || old.height < height) {
      this.#context = createCanvas(Math.max(width, old?.width ?? 0), Math.max(height, old?.height ?? 0));
    }
    const context = this.#context;
    context.restore();
    context.save();
    context.beginPath();
    context.rect(0, 0, width, height);
    context.clip();
    context.clearRect(0, 0, width, height);
    return context;
  }

  /** After an object has thrown, the canvas may be in any state, or tainted by a foreign image. */
  discard(): void {
    this.#context = undefined;
  }
}
