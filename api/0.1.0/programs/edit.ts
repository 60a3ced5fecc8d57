// Editing by code, with a validator, events, a shared history and a kind of the program's own.
import { destination, distanceBetween, type Position } from 'westerly/core';
import { EditHistory, isEditable, registerShapeKind, ShapeEditor, warpShape } from 'westerly/editor';
import { CappedCylinder, SurfaceCircle, SurfacePolyline } from 'westerly/shapes';
import { inWindow, near, same } from './support.js';

class Radar extends CappedCylinder {
  override get kind(): string {
    return 'Radar';
  }
}

export default (): Promise<void> =>
  inWindow(async (wwd, layer) => {
    const history = new EditHistory({ limit: 10 });
    const circle = layer.add(new SurfaceCircle({ center: [10, 45], radius: 20_000 }));
    const editor = new ShapeEditor(wwd, circle, {
      armed: true,
      history,
      validate: ({ after }) => (Number(after.radius) > 50_000 ? 'Too large' : undefined),
    });
    const heard: string[] = [];
    editor.on('commit', ({ action }) => heard.push(action));
    editor.on('refuse', ({ reason }) => heard.push(reason));
    same(
      'edits',
      [editor.edit({ radius: 30_000 }), editor.edit({ radius: 90_000 }), circle.radius],
      [true, false, 30_000],
    );
    same('undo', [history.undo(), circle.radius, history.canRedo], [true, 20_000, true]);
    same('events', heard, ['set', 'Too large']);
    await wwd.idle();
    near('handle', distanceBetween(circle.center, editor.controlPoints[0].position), 20_000, 1);
    editor.armed = false;

    const unregister = registerShapeKind<{ center: Position; outerRadius: number }>('Radar', {
      center: ({ center }) => ({ position: center }),
      move: ({ center }, carry) => ({ center: carry(center) }),
      handles: ({ center, outerRadius }) => [
        {
          purpose: 'aim',
          role: 'size',
          position: destination(center, 0, outerRadius),
          drag: (to) => ({ outerRadius: distanceBetween(center, to) }),
        },
      ],
    });
    try {
      const radar = layer.add(new Radar({ center: [10, 45], outerRadius: 30_000, upperAltitude: 3000 }));
      const own = new ShapeEditor(wwd, radar, { armed: true });
      same('own kind', [isEditable(radar), own.controlPoints.map(({ purpose }) => purpose)], [true, ['aim']]);
      own.armed = false;
    } finally {
      unregister();
    }

    const line = new SurfacePolyline({
      positions: [
        [0, 0],
        [1, 0],
      ],
    });
    const moved = warpShape(line, { apply: ([longitude, latitude]) => [longitude + 2, latitude] });
    near('warped', moved.getExtent()?.sector[0], 2, 0.01);
  });
