import type { PolygonShapeEditor } from './polygon-shape-editor.js';
import type { ContourMode, MenuAction, RegionMode, Session } from './session.js';

const MODE_LABELS: Record<ContourMode, string> = {
  draw: 'Draw',
  translate: 'Move',
  scale: 'Scale',
  rotate: 'Rotate',
};
const REGION_LABELS: Record<RegionMode, string> = {
  box: 'Drag selects a box',
  circle: 'Drag selects a circle',
  off: 'Drag moves the globe',
};

export const MODES: readonly ContourMode[] = ['draw', 'translate', 'scale', 'rotate'];
export const REGION_MODES: readonly RegionMode[] = ['box', 'circle', 'off'];

export function menuOf(editor: PolygonShapeEditor, session: Session): MenuAction[] {
  const { shape, history, restricted } = session;
  const [selected, all] = [shape.selection.size, shape.nodes.size];
  const command =
    (group: MenuAction['group']) =>
    (id: string, label: string, enabled: boolean, run: () => unknown): MenuAction => ({
      id,
      label,
      group,
      enabled,
      run: () => void (enabled && run()),
    });
  const [selection, replay] = [command('selection'), command('history')];
  const named = (verb: string, step: string | undefined): string => (step ? `${verb}: ${step}` : verb);
  return [
    ...MODES.map((mode) => ({
      ...command('mode')(mode, MODE_LABELS[mode], !restricted || mode !== 'draw', () => (editor.mode = mode)),
      checked: mode === session.mode,
    })),
    ...REGION_MODES.map((mode) => ({
      ...command('region')(mode, REGION_LABELS[mode], true, () => (editor.regionMode = mode)),
      checked: mode === session.regionMode,
    })),
    selection('selectAll', 'Select all', selected < all, () =>
      session.setSelection(editor.shape.nodes.keys()),
    ),
    selection('selectNone', 'Select none', selected > 0, () => session.setSelection([])),
    selection('delete', 'Delete selected nodes', selected > 0 && !restricted, () =>
      editor.removeSelectedNodes(),
    ),
    selection('resetCenter', 'Reset the centre', Boolean(session.center), () => (editor.center = undefined)),
    replay('undo', named('Undo', history.undoLabel), history.canUndo, () => history.undo()),
    replay('redo', named('Redo', history.redoLabel), history.canRedo, () => history.redo()),
  ];
}
