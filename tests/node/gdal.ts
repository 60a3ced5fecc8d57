import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from 'vitest';

/** Without GDAL, the tests that ask it are reported as skipped. */
export const hasGdal = spawnSync('ogrinfo', ['--version']).status === 0;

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
