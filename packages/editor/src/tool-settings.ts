import { UnitsFormat, WorldWindow } from '@westerly/core';
import { checkInstance, checkNumber } from '@westerly/core/internal';
import { EditHistory } from './history.js';

/** What editors and tools all take. */
export interface ToolOptions {
  /** Default: one of its own. */
  readonly history?: EditHistory;
  /** Writes the figures beside the pointer. By default they are metric. */
  readonly unitsFormat?: UnitsFormat;
  /** Whether points snap to other shapes' vertices and edges. Default true. */
  readonly snapping?: boolean;
  /** CSS pixels within which a point snaps, up to 200. Default 10. */
  readonly snapDistance?: number;
}

/** CSS pixels. */
export const SNAP_DISTANCE = 10;
const LONGEST_SNAP = 200;

export function checkWindow(value: WorldWindow): WorldWindow {
  return checkInstance('wwd', value, WorldWindow, 'a WorldWindow');
}

export function checkHistory(value: EditHistory = new EditHistory()): EditHistory {
  return checkInstance('history', value, EditHistory, 'an EditHistory');
}

export function checkUnitsFormat(value: UnitsFormat): UnitsFormat {
  return checkInstance('unitsFormat', value, UnitsFormat, 'a UnitsFormat');
}

export const checkSnapDistance = (value: number): number =>
  checkNumber('snapDistance', value, 0, LONGEST_SNAP);
