import type { Scene } from 'cesium';
import { FEATURES, missingMembers, type Feature } from './features.js';
import { CESIUM_VERSION, internalsOf, type FrameState } from './internals.js';

const TESTED_VERSIONS = '1.130 to 1.148';
/** A feature that fails in so many frames running is given up. A passing fault costs only its frame. */
const MOST_FAILED_FRAMES = 3;

type Run = (...parameters: unknown[]) => void;

/** What any command has, whichever class it is of. */
interface AnyCommand {
  owner?: unknown;
  execute: Run;
}

/** Marks a command as Westerly's. Cesium copies `owner` to the commands that it derives. */
class CommandOwner {
  readonly fail: (cause: unknown) => void;

  constructor(fail: (cause: unknown) => void) {
    this.fail = fail;
  }

  protect(run: Run, target: unknown, parameters: unknown[]): void {
    try {
      run.apply(target, parameters);
    } catch (cause) {
      this.fail(cause);
    }
  }
}

/** For each Cesium context whose `draw` is wrapped, the guards that need it so and how to unwrap it. */
const wrappedContexts = new WeakMap<object, { guards: Set<Guard>; unwrap(): void }>();

/** Shaders are compiled, and uniforms read, only when Cesium draws a command, long after Westerly made it. */
function wrapDraw(context: { draw: Run }): () => void {
  const { draw } = context;
  const wrapped: Run = (...parameters) => {
    const { owner } = parameters[0] as AnyCommand;
    if (owner instanceof CommandOwner) owner.protect(draw, context, parameters);
    else draw.apply(context, parameters);
  };
  return replaceMethod(context, 'draw', wrapped);
}

/** Returns the function that undoes it, unless someone else has replaced the method since. */
export function replaceMethod<T extends object, Key extends keyof T>(
  target: T,
  key: Key,
  method: T[Key],
): () => void {
  const own = Object.getOwnPropertyDescriptor(target, key);
  target[key] = method;
  return () => {
    if (target[key] !== method) return;
    if (own) Object.defineProperty(target, key, own);
    else Reflect.deleteProperty(target, key);
  };
}

/**
 * Stands between Westerly and Cesium's undocumented members, which any release may change. An exception that
 * reached Cesium would stop its render loop for good, so here it costs one feature and one error instead.
 */
export class Guard {
  readonly #scene: Scene;
  readonly #onError: (error: Error) => void;
  readonly #lost = new Set<Feature>();
  readonly #failures = new Map<Feature, { frame: number; running: number }>();
  readonly #owners = new Map<Feature, CommandOwner>();
  readonly #context: { draw: Run } | undefined;
  #unreported: { feature: Feature; cause: unknown }[] = [];
  #frame = 0;

  constructor(scene: Scene, onError: (error: Error) => void) {
    this.#scene = scene;
    this.#onError = onError;
    for (const feature of Object.keys(FEATURES) as Feature[]) {
      const missing = missingMembers(feature, scene);
      if (missing.length === 0) continue;
      this.#lost.add(feature);
      this.fail(feature, new Error(`${missing.join(' and ')} not found`));
    }
    const context = internalsOf(scene).context as unknown as { draw: Run } | undefined;
    if (!context?.draw) return;
    this.#context = context;
    const wrapping = wrappedContexts.get(context) ?? { guards: new Set(), unwrap: wrapDraw(context) };
    wrapping.guards.add(this);
    wrappedContexts.set(context, wrapping);
  }

  has(feature: Feature): boolean {
    return !this.#lost.has(feature);
  }

  /**
   * Does a feature's work, unless the feature is lost. Give `frameState` if the work adds commands to it:
   * they are then guarded while Cesium runs them, and taken out again if the work fails.
   */
  attempt<T>(feature: Feature, work: () => T, frameState?: FrameState): T | undefined {
    if (this.#lost.has(feature)) return undefined;
    const commands = (frameState?.commandList ?? []) as unknown as AnyCommand[];
    const start = commands.length;
    try {
      const result = work();
      for (let i = start; i < commands.length; i++) this.#adopt(commands[i], feature);
      return result;
    } catch (cause) {
      commands.length = start;
      this.fail(feature, cause);
      return undefined;
    }
  }

  fail(feature: Feature, cause: unknown): void {
    const last = this.#failures.get(feature);
    if (!last) this.#unreported.push({ feature, cause });
    if (last?.frame === this.#frame) return;
    const running = last?.frame === this.#frame - 1 ? last.running + 1 : 1;
    this.#failures.set(feature, { frame: this.#frame, running });
    if (running >= MOST_FAILED_FRAMES) this.#lost.add(feature);
    this.#scene.requestRender();
  }

  /** Raises one error for all the features that first failed in this frame. */
  endFrame(): void {
    this.#frame++;
    const failures = this.#unreported.splice(0);
    if (failures.length === 0) return;
    const losses = failures.map(({ feature }) => FEATURES[feature].loss).join('; ');
    const causes = new Set(failures.map(({ cause }) => (cause as Error | undefined)?.message ?? cause));
    const message =
      `A call into Cesium ${CESIUM_VERSION} failed, so ${losses}. ` +
      `Westerly is tested with Cesium ${TESTED_VERSIONS}. Cause: ${[...causes].join('; ')}`;
    this.#onError(new Error(message, { cause: failures[0].cause }));
  }

  destroy(): void {
    const wrapping = this.#context && wrappedContexts.get(this.#context);
    if (!wrapping?.guards.delete(this) || wrapping.guards.size > 0) return;
    wrapping.unwrap();
    wrappedContexts.delete(this.#context as object);
  }

  #adopt(command: AnyCommand, feature: Feature): void {
    if (command.owner !== undefined) return;
    const owner = this.#owners.get(feature) ?? new CommandOwner((cause) => this.fail(feature, cause));
    this.#owners.set(feature, owner);
    command.owner = owner;
    // A command with a method of its own may do much more than draw.
    if (!Object.hasOwn(command, 'execute')) return;
    const { execute } = command;
    command.execute = (...parameters) => owner.protect(execute, command, parameters);
  }
}
