import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import type { Geometry } from '../src/feature.js';
import { readFeatures, type FeatureResult, type ReadSource } from '../src/read-features.js';
import type { ReadOptions } from '../src/read/options.js';
import { ReadError } from '../src/read/problems.js';

export function fixture(path: string): Buffer {
  return readFileSync(new URL(`../fixtures/${path}`, import.meta.url));
}

export function partsOf<K extends Geometry['kind']>(
  result: FeatureResult,
  kind: K,
): Extract<Geometry, { kind: K }>[] {
  return result.features
    .flatMap((feature) => feature.geometries)
    .filter((geometry): geometry is Extract<Geometry, { kind: K }> => geometry.kind === kind);
}

export function messagesOf(result: FeatureResult): string[] {
  return result.warnings.map((warning) => warning.message);
}

/** The `ReadError` that reading must end in. */
export async function refusal(input: ReadSource, options?: ReadOptions): Promise<ReadError> {
  const outcome: unknown = await readFeatures(input, options).catch((error: unknown) => error);
  expect(outcome).toBeInstanceOf(ReadError);
  return outcome as ReadError;
}

/** Matches numbers to so many decimals. */
export function near(numbers: readonly number[], decimals: number): unknown[] {
  return numbers.map((number) => expect.closeTo(number, decimals));
}
