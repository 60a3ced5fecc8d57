/** What differs between the browsers that tests run in. */
import { TestRunner } from 'vitest';
import { server } from 'vitest/browser';

const LACKING = { webkit: ['touch', 'pen', 'key repeat', 'pixel ratio', 'garbage collection'] };

export const driverHas = (ability) => !LACKING[server.browser]?.includes(ability);

/** Ends the test as skipped if this browser's driver lacks the ability. What it has checked so far stands. */
export function needAbility(ability) {
  if (!driverHas(ability)) TestRunner.getCurrentTest().context.skip(`The driver has no ${ability}`);
}
