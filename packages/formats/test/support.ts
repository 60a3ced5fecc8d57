import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from 'vitest';
import type { Geometry } from '../src/feature.js';
import { readFeatures, type FeatureResult, type ReadSource } from '../src/read-features.js';
import type { ReadOptions } from '../src/read/options.js';
import { ReadError } from '../src/read/problems.js';

export function fixture(path: string): Buffer {
  return readFileSync(new URL(`../fixtures/${path}`, import.meta.url));
}

/** What `ogr2ogr` makes of a file. The names give the formats. */
export function converted(from: string, content: string, to: string, args: readonly string[]): Buffer {
  const folder = mkdtempSync(join(tmpdir(), 'westerly-'));
  try {
    writeFileSync(join(folder, from), content);
    execFileSync('ogr2ogr', [to, from, ...args], { cwd: folder });
    return readFileSync(join(folder, to));
  } finally {
    rmSync(folder, { recursive: true });
  }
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
