import { execFile } from 'node:child_process';
import { promisify } from 'node:util';

export const QUIET = ['--no-audit', '--no-fund', '--prefer-offline', '--loglevel=error'];

/** Runs a command as a user would in their own folder, and gives what it printed. */
export function run(cwd, command, ...args) {
  return runWith({}, cwd, command, ...args);
}

/** As `run`, with more environment variables. */
export async function runWith(variables, cwd, command, ...args) {
  // The settings that `npm run` passes down would tie a nested npm to this checkout.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(npm_(?!config_(registry|cache|userconfig))|NODE_ENV|VITEST)/.test(name),
    ),
  );
  const { stdout } = await promisify(execFile)(command, args, { cwd, env: { ...env, ...variables } }).catch(
    (error) => Promise.reject(new Error(error.message + error.stdout)),
  );
  return stdout.trim();
}
