import type { Reporter, TestCase, TestModule } from 'vitest/node';

/** No machine could run it: WebKit's driver has no touch, for one. See `tests/support/engine.ts`. */
function isBeyondItsDriver(test: TestCase): boolean {
  const result = test.result();
  return result.state === 'skipped' && Boolean(result.note?.startsWith('The driver has no '));
}

/** Fails a run in which any test was skipped, as those that lack GDAL or the sample files are. */
export default class NoSkipsReporter implements Reporter {
  onTestRunEnd(modules: readonly TestModule[]): void {
    const skipped = modules
      .flatMap((module) => [...module.children.allTests('skipped')])
      .filter((test) => !isBeyondItsDriver(test));
    if (skipped.length === 0) return;
    console.error('These tests were skipped, and none may be:');
    for (const test of skipped) console.error(`  ${test.module.relativeModuleId} > ${test.fullName}`);
    process.exitCode = 1;
  }
}
