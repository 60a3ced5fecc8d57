/**
 * What some tests need from outside the repository. Such a test is declared with `skipIf(!hasGdal)` or
 * the like, and CI fails if it is skipped. Browser tests use `served-samples.ts`.
 */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from 'vitest';

export const hasGdal = spawnSync('ogrinfo', ['--version']).status === 0;
export const hasPlanimeter = spawnSync('Planimeter', ['--version']).status === 0;
export const hasSamples = Boolean(process.env.WESTERLY_SAMPLES);
export const hasMoreSamples = Boolean(process.env.WESTERLY_MORE_SAMPLES);

export const samplePath = (path = '') => join(process.env.WESTERLY_SAMPLES, path);
export const moreSamplePath = (path = '') => join(process.env.WESTERLY_MORE_SAMPLES, path);

/** What a GDAL program prints for a file, which `{}` stands for. It must neither fail nor warn. */
export function gdal(program, args, name, content, input?) {
  const folder = mkdtempSync(join(tmpdir(), 'westerly-'));
  try {
    const path = join(folder, name);
    writeFileSync(path, content);
    const { status, stdout, stderr } = spawnSync(
      program,
      args.map((arg) => (arg === '{}' ? path : arg)),
      { encoding: 'utf8', input, maxBuffer: 1e8 },
    );
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
    return stdout;
  } finally {
    rmSync(folder, { recursive: true });
  }
}
