import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ByteCache } from './byte-cache.js';
import { Scheduler } from './scheduler.js';
import { SharedLoads } from './shared-loads.js';

const nextTask = () => new Promise((resolve) => setTimeout(resolve));

test('the most needed go first, by what they are worth when a place is free', async () => {
  const scheduler = new Scheduler(1);
  const worth = { a: 3, b: 1, c: 2, d: 4 };
  const order = [];
  const run = (name) =>
    scheduler.run({ priority: () => worth[name] }, async () => {
      order.push(name);
      worth.d = 0;
    });
  await Promise.all(Object.keys(worth).map(run));
  expect(order).toEqual(['b', 'd', 'c', 'a']);
});

test('whatever fails or is cancelled, the limit holds and all the rest run', async () => {
  const fates = fc.array(fc.constantFrom('works', 'fails', 'cancelled'), { minLength: 1, maxLength: 20 });
  await fc.assert(
    fc.asyncProperty(fc.integer({ min: 1, max: 4 }), fates, async (limit, all) => {
      const scheduler = new Scheduler(limit);
      let running = 0;
      let most = 0;
      const results = all.map((fate) => {
        const controller = new AbortController();
        const result = scheduler.run(controller, async () => {
          most = Math.max(most, ++running);
          await new Promise(setImmediate);
          running--;
          if (fate === 'fails') throw 'fails';
          return 'works';
        });
        if (fate === 'cancelled') controller.abort('cancelled');
        return result.catch((reason) => reason);
      });
      expect(await Promise.all(results)).toEqual(all);
      expect(most).toBe(Math.min(limit, all.filter((fate) => fate !== 'cancelled').length));
    }),
  );
});

test('a shared load starts once, is as urgent as its most urgent caller, and ends when the last leaves', async () => {
  const loads = new SharedLoads();
  const needs = [];
  const start = (need) => new Promise(() => needs.push(need));
  const first = new AbortController();
  const second = new AbortController();
  const results = Promise.allSettled([
    loads.load('key', { signal: first.signal, priority: () => 2 }, start),
    loads.load('key', { signal: second.signal, priority: () => 5 }, start),
  ]);
  expect(needs.map((need) => need.priority())).toEqual([2]);
  first.abort();
  await nextTask();
  expect([needs[0].priority(), needs[0].signal.aborted]).toEqual([5, false]);
  second.abort();
  await results;
  expect(needs[0].signal.aborted).toBe(true);
  expect(await loads.load('key', {}, async () => 'anew')).toBe('anew');
});

test('a cache keeps to its budget, and drops what was used longest ago', () => {
  const evicted = [];
  const cache = new ByteCache(100, (value) => evicted.push(value));
  cache.set('a', 'A', 40);
  cache.set('b', 'B', 40);
  cache.get('a');
  cache.set('c', 'C', 40);
  expect([evicted, cache.bytes]).toEqual([['B'], 80]);
  cache.set('a', 'A2', 10);
  expect([evicted, cache.bytes]).toEqual([['B', 'A'], 50]);
  cache.set('huge', 'H', 500);
  expect([cache.get('huge'), cache.has('a'), cache.has('c')]).toEqual(['H', false, false]);
  cache.clear();
  expect([evicted.at(-1), cache.bytes]).toEqual(['H', 0]);
});
