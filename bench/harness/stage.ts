import type { Camera } from './camera.ts';

/** A contestant's globe, which draws only when told to. */
export interface Stage {
  readonly canvas: HTMLCanvasElement;
  readonly gl: WebGLRenderingContext | WebGL2RenderingContext;
  look(camera: Camera): void;
  render(): void;
  /** Whether the contestant says that it has nothing left to load or build. */
  ready(): boolean | Promise<boolean>;
  /** Waits for workers, from which needless frames would take the processor. */
  workersDone?(): Promise<unknown>;
  /** Milliseconds of the last frame's script that were Westerly's and not Cesium's. */
  ownScript?(): number;
}

export function stageElement(): HTMLElement {
  return document.getElementById('stage') as HTMLElement;
}

/** Runs `create` with multisampling refused to any canvas that it sets up. */
export function withoutMultisampling<T>(create: () => T): T {
  const { prototype } = HTMLCanvasElement;
  const { getContext } = prototype;
  prototype.getContext = function (this: HTMLCanvasElement, type: string, options?: object) {
    return getContext.call(this, type, { ...options, antialias: false });
  } as typeof getContext;
  try {
    return create();
  } finally {
    prototype.getContext = getContext;
  }
}
