import { isOnTop, isTranslucent, linePass, Pass, writesDepth } from '../layers/pass.js';
import { compareOrder } from '../layers/placed.js';
import type { SceneModel } from './scene-model.js';
import { PICK_SURFACE } from './surface-item.js';
import type { SceneView } from '../view/scene-view.js';
import type { ScreenRectangle } from '../view/view.js';
import type { Hit, PickedObject } from '../pick/hit.js';
import { PickArea } from '../pick/pick-area.js';
import { SurfaceQuery } from '../pick/surface-query.js';

/** Depths within this many pixels' worth are a tie, which the later object wins, as on screen. */
const SAME_DEPTH = 0.4;

function findHits(model: SceneModel, view: SceneView, rectangle: ScreenRectangle): Hit[] {
  const hits: Hit[] = [];
  const { drawables, labels, surface } = model;
  const areas = view.repeats.map((repeat) => new PickArea(repeat, rectangle, drawables.reach));
  for (const area of areas) {
    drawables.search(area.frustum, (drawable) => {
      const hit = drawable.pickable && drawable.entry.layer.picks ? drawable.pick(area) : undefined;
      if (hit) hits.push(hit);
    });
  }
  for (const hit of labels.pick(areas[0])) hits.push(hit);

  const query = surface.size > 0 ? SurfaceQuery.of(areas[0], surface.reach) : undefined;
  if (!query) return hits;
  surface.search(query.sector, (item) => {
    if (!item.entry.layer.picks || !query.mayReach(item, item.margin)) return;
    try {
      const hit = item.object[PICK_SURFACE](query, item.entry.context);
      if (hit) hits.push({ ...hit, source: item, pass: Pass.surface, depth: Infinity });
    } catch (error) {
      surface.reportFailure(item, error);
    }
  });
  model.context.release();
  return hits;
}

/** Puts hits in the order of the picture, top first. */
function rank(hits: Hit[], view: SceneView): Hit[] {
  const flat = view.space.kind === 'map';
  // What is drawn after the nearest solid thing and in front of it lies over it; the rest lies under it.
  // Things on top have a depth buffer of their own.
  const solidDepths = [Infinity, Infinity];
  for (const { pass, miss, depth } of hits) {
    const stage = Number(isOnTop(pass));
    if (writesDepth(pass) && !miss) solidDepths[stage] = Math.min(solidDepths[stage], depth);
  }
  const level = ({ pass, depth }: Hit): Pass => {
    if (flat || pass === Pass.surface) return pass;
    const onTop = isOnTop(pass);
    return writesDepth(pass) || depth > solidDepths[Number(onTop)] ? linePass(true, onTop) : pass;
  };
  const byDepth = (pass: Pass): boolean => writesDepth(pass) || isTranslucent(pass);
  const gap = (a: Hit, b: Hit): number => {
    const pixels = (a.depth - b.depth) * view.pixelsPerMetre(a.depth);
    return !flat && byDepth(level(a)) && Math.abs(pixels) > SAME_DEPTH ? pixels : 0;
  };
  return hits.sort((a, b) => level(b) - level(a) || gap(a, b) || compareOrder(b.source, a.source));
}

/** Among lines and dots that follow one another in the ranking, the one nearest the pointer comes first. */
function preferNearest(hits: Hit[]): Hit[] {
  const runs: Hit[][] = [];
  for (const hit of hits) {
    const run = runs.at(-1);
    if (run && run[0].miss !== undefined && hit.miss !== undefined) run.push(hit);
    else runs.push([hit]);
  }
  return runs.flatMap((run) => run.sort((a, b) => (a.miss ?? 0) - (b.miss ?? 0)));
}

/** Everything in sight within a rectangle, which may have no size: each object once, top first. */
export function pickObjects(model: SceneModel, view: SceneView, rectangle: ScreenRectangle): PickedObject[] {
  // In a morph, nothing is on screen where its points are.
  if (view.morph) return [];
  const isPoint = rectangle.width === 0 && rectangle.height === 0;
  const hitsByObject = new Map<unknown, Hit[]>();
  const note = (object: unknown, hit: Hit): void => {
    const earlier = hitsByObject.get(object);
    if (earlier) earlier.push(hit);
    else hitsByObject.set(object, [hit]);
  };
  for (const hit of preferNearest(rank(findHits(model, view, rectangle), view))) {
    if (hit.members) for (const { object, position } of hit.members) note(object, { ...hit, position });
    else note(hit.source.owner ?? hit.source.entry.pickObject, hit);
  }
  return Array.from(hitsByObject, ([object, hits]) => {
    const ordinals = [...new Set(hits.flatMap((hit) => hit.ordinals ?? []))];
    const dots = isPoint ? { ordinal: ordinals[0] } : { ordinals: ordinals.toSorted((a, b) => a - b) };
    const [{ source, position, details }] = hits;
    return {
      object,
      layer: source.entry.layer.layer,
      position,
      ...details,
      ...(ordinals.length > 0 && dots),
    };
  });
}
