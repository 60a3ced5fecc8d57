import type { Watchable } from '../layers/watchable.js';
import { accessorOf } from '../util/check.js';
import { declarationOf } from './declare.js';

/** By prototype. */
const descriptors = new WeakMap<object, PropertyDescriptorMap>();

/**
 * Repeats an object's accessors on the object itself, where spreading and `Object.assign` find them.
 * It takes about 2 µs, several times as long as making the object.
 */
export function makeSpreadable(target: Watchable): void {
  const prototype = Object.getPrototypeOf(target) as object;
  let own = descriptors.get(prototype);
  if (!own) {
    own = {};
    for (const name of declarationOf(target).options.keys())
      own[name] = { ...accessorOf(prototype, name), enumerable: true };
    descriptors.set(prototype, own);
  }
  Object.defineProperties(target, own);
}
