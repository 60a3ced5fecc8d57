// The Chromium that `@sparticuz/chromium` packs for Linux, so that tests need no browser installed.
import { execFile } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

const PACKAGE = fileURLToPath(new URL('../node_modules/@sparticuz/chromium', import.meta.url));

export const packedChromiumRunsHere = process.platform === 'linux' && process.arch === 'x64';

/**
 * The package unpacks only into the temporary folder, and adds the system libraries that it needs (NSS)
 * only when it believes it is on Lambda. It also rewrites the environment, so it gets a process of its own.
 */
function unpackInto(folder) {
  const script = "import('@sparticuz/chromium').then((module) => module.default.executablePath())";
  const env = { ...process.env, TMPDIR: folder, AWS_EXECUTION_ENV: 'AWS_Lambda_nodejs20.x' };
  return promisify(execFile)(process.execPath, ['--eval', script], { cwd: PACKAGE, env });
}

/** Unpacks it once for each version. The folder appears whole or not at all, so runs can overlap. */
export async function packedChromium() {
  const { version } = JSON.parse(readFileSync(join(PACKAGE, 'package.json'), 'utf8'));
  const folder = join(tmpdir(), `westerly-chromium-${version}-${process.getuid()}`);
  if (!existsSync(folder)) {
    const staging = mkdtempSync(`${folder}-`);
    try {
      await unpackInto(staging);
      renameSync(staging, folder);
    } catch (error) {
      rmSync(staging, { recursive: true, force: true });
      if (!existsSync(folder)) throw error;
    }
  }
  return { executablePath: join(folder, 'chromium'), env: { LD_LIBRARY_PATH: join(folder, 'al2023/lib') } };
}
