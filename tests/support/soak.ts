import { commands } from 'vitest/browser';
import { collectGarbage } from './globe.ts';

/** Lehmer's generator, from a fixed seed. */
export function seeded(seed) {
  let state = seed;
  const random = (low = 0, high = 1) =>
    low + ((high - low) * (state = (state * 48_271) % 2_147_483_647)) / 2_147_483_647;
  const oneOf = (list) => list[Math.floor(random(0, list.length))];
  /** From `{ name: [weight, operation] }`, a name and its operation. */
  const draw = (weighted) => {
    const total = Object.values(weighted).reduce((sum, [weight]) => sum + weight, 0);
    let ticket = random(0, total);
    const [name, [, operate]] = Object.entries(weighted).find(([, [weight]]) => (ticket -= weight) < 0);
    return [name, operate];
  };
  return { random, oneOf, draw };
}

export async function heapBytes() {
  await collectGarbage();
  const { usedSize, backingStorageSize = 0 } = await commands.devtools('Runtime.getHeapUsage', {});
  return usedSize + backingStorageSize;
}
