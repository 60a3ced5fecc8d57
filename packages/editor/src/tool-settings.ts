import { UnitsFormat, WorldWindow } from '@westerly/core';
import { checkNumber, wrongType } from '@westerly/core/internal';
import { EditHistory } from './history.js';

/** What editors and tools all take. */
export interface ToolOptions {
  /** Default: one of its own. */
  readonly history?: EditHistory;
  readonly unitsFormat?: UnitsFormat;
  readonly snapping?: boolean;
  readonly snapDistance?: number;
}

/** CSS pixels. */
export const SNAP_DISTANCE = 10;
const LONGEST_SNAP = 200;

export function checkWindow(value: WorldWindow): WorldWindow {
  if (!(value instanceof WorldWindow)) throw wrongType('wwd', 'a WorldWindow', value);
  return value;
}

export function checkHistory(value: EditHistory = new EditHistory()): EditHistory {
  if (!(value instanceof EditHistory)) throw wrongType('history', 'an EditHistory', value);
  return value;
}

export function checkUnitsFormat(value: UnitsFormat): UnitsFormat {
  if (!(value instanceof UnitsFormat)) throw wrongType('unitsFormat', 'a UnitsFormat', value);
  return value;
}

export const checkSnapDistance = (value: number): number =>
  checkNumber('snapDistance', value, 0, LONGEST_SNAP);
