import type { LayerEditor } from '@westerly/editor';
import { element } from '../base/dom.js';

export const AID_STRINGS = {
  snapping: 'Snap',
  freehand: 'Freehand',
  roundAngles: 'Round angles',
  tracing: 'Trace borders',
  sharedBorders: 'Shared borders',
  allowSelfCrossing: 'Edges may cross',
  dragEnabled: 'Drag unselected',
};

type Aid = keyof typeof AID_STRINGS;

/** A tick box for each setting that helps with drawing. `refresh` reads the settings again. */
export function aidBoxes(
  editor: LayerEditor,
  strings: typeof AID_STRINGS,
): { labels: HTMLElement[]; refresh: () => void } {
  const ownerOf = (aid: Aid): object => (aid in editor ? editor : editor.drawTool);
  const boxes = (Object.keys(AID_STRINGS) as Aid[]).map((aid) => {
    const box = element('input', { type: 'checkbox' });
    box.addEventListener('change', () => Reflect.set(ownerOf(aid), aid, box.checked));
    return { aid, box };
  });
  return {
    labels: boxes.map(({ aid, box }) => element('label', {}, box, strings[aid])),
    refresh(): void {
      for (const { aid, box } of boxes) box.checked = Reflect.get(ownerOf(aid), aid) as boolean;
    },
  };
}
