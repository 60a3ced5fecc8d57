import type { PickedObject, WorldWindow } from '@westerly/core';
import { FeatureLayer, Path, Shape } from '@westerly/shapes';
import { CLOSE_ICON, element, iconButton } from './dom.ts';
import { units, withUnits } from './units.ts';

/** What a picked object may have to tell. */
interface Inspectable {
  readonly kind?: string;
  readonly properties?: Record<string, unknown>;
  getLength?(globe: WorldWindow['globe']): number;
  getArea?(): number;
}

function factsOf(picked: PickedObject & { value?: number }, wwd: WorldWindow): [string, unknown][] {
  const object = picked.object as Inspectable;
  const [length, area] = [object.getLength?.(wwd.globe), object.getArea?.()];
  const found = {
    value: picked.value?.toLocaleString('en', { maximumSignificantDigits: 5 }),
    point: picked.ordinal,
    length: length ? units.length(length) : undefined,
    area: area ? units.area(area) : undefined,
    class: object.kind,
  };
  return [...Object.entries(object.properties ?? {}), ...Object.entries(found)].filter(
    ([, fact]) => fact !== undefined,
  );
}

/** From afar, lines under this opacity merge into a haze, and whoever points there means what lies below. */
const FAINT = 0.25;
/** Metres. */
const AFAR = 1.5e6;

function meant(objects: readonly PickedObject[], wwd: WorldWindow): PickedObject | undefined {
  if ((wwd.view.eyePosition[2] ?? 0) < AFAR) return objects[0];
  const isFaint = ({ object, layer }: PickedObject): boolean =>
    object instanceof Path &&
    (layer instanceof FeatureLayer ? layer.attributesOf(object) : object.attributes).outlineOpacity < FAINT;
  return objects.find((picked) => !isFaint(picked)) ?? objects[0];
}

/** An object picked through its label is listed under its own layer, if it has one. */
function inOwnLayer(picked: PickedObject, wwd: WorldWindow): PickedObject {
  const layer = [picked.layer, ...wwd.layers].find((each) => each.has(picked.object as Shape));
  return { ...picked, layer: layer ?? picked.layer };
}

function presenceOf({ object, layer }: PickedObject, wwd: WorldWindow): () => boolean {
  const member = layer.has(object as Shape);
  return () => wwd.layers.has(layer) && layer.enabled && (!member || layer.has(object as Shape));
}

function textOf(fact: unknown): string {
  if (typeof fact !== 'object') return String(fact);
  return JSON.stringify(fact, (_, value) => (typeof value === 'bigint' ? `${value}` : value));
}

/** Highlights the shape under the pointer, and lists the data of the one clicked. Returns a way to list another. */
export function followSelection(
  wwd: WorldWindow,
  inspector: HTMLElement,
  signal: AbortSignal,
): (picked?: PickedObject) => void {
  let lit: Shape | undefined;
  let selected: PickedObject | undefined;
  let stillThere: (() => boolean) | undefined;

  const light = (object: unknown): void => {
    if (lit) lit.highlighted = lit === object;
    lit = object instanceof Shape ? object : undefined;
    if (lit) lit.highlighted = true;
  };
  const list = (picked?: PickedObject): void => {
    selected = picked;
    const facts = picked?.layer.name ? factsOf(picked, wwd) : [];
    if (!picked || facts.length === 0) return inspector.replaceChildren();
    const rows = facts.flatMap(([name, fact]) => [element('dt', {}, name), element('dd', {}, textOf(fact))]);
    inspector.replaceChildren(
      element('h2', {}, picked.layer.name),
      iconButton('Clear the selection', CLOSE_ICON, () => list()),
      element('dl', {}, ...rows),
    );
  };
  const select = (hit?: PickedObject): void => {
    const picked = hit && inOwnLayer(hit, wwd);
    stillThere = picked && presenceOf(picked, wwd);
    list(picked);
    if (inspector.firstChild) inspector.scrollIntoView({ block: 'nearest' });
  };

  wwd.on('rollover', ({ objects }) => {
    light(meant(objects, wwd)?.object);
    wwd.canvas.style.cursor = lit ? 'pointer' : '';
  });
  wwd.on('click', ({ objects }) => select(meant(objects, wwd)));
  wwd.on('frame', () => {
    if (selected && !stillThere?.()) list();
  });
  // A drag may have reshaped it.
  wwd.on('dragEnd', () => queueMicrotask(() => signal.aborted || list(selected)));
  withUnits(() => list(selected), signal);
  return (picked) => {
    light(picked?.object);
    select(picked);
  };
}
