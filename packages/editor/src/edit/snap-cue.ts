import type { DrawContext } from '@westerly/core';
import { drawRing } from '../drawing.js';
import type { Snap } from './snapper.js';

export function drawSnapCue(dc: DrawContext, snap: Snap | undefined): void {
  if (snap) drawRing(dc, snap.position, snap.to === 'vertex' ? 32 : 24, '#ff3df0');
}
