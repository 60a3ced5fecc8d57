export type { Control, ControlOptions } from './base/control.js';
export type { Dock } from './base/dock.js';
