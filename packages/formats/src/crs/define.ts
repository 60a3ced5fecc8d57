/** From any spelling of a coordinate system to its definition. */
import { NotUnderstood, sameEllipsoid, type Definition } from './definition.js';
import { findSystem, heightsByCode, sameProjection, systemByCode } from './registry.js';
import { newerSystem } from './spellings/newer-codes.js';
import { fromProjString } from './spellings/proj-string.js';
import { parseProjJson } from './spellings/projjson.js';
import { parseWktTree, type WktNode } from './spellings/wkt-tree.js';
import { codeOf, fromWkt } from './spellings/wkt.js';

/** Characters. The longest real definitions have a tenth as many. */
const LONGEST = 100_000;
/** Names under which WKT1 passes Web Mercator off as the ellipsoid's Mercator. */
const WEB_MERCATOR_NAME = /(pseudo|web|spherical|google.*|popular.*)[\W_]*mercator/i;

export async function defineByCodes(code: number, verticalCode?: number): Promise<Definition> {
  const definition = (await systemByCode(code)) ?? (await newerSystem(code));
  if (verticalCode === undefined) return definition;
  const heights = await heightsByCode(verticalCode);
  if (!heights) throw new NotUnderstood(`its vertical system, EPSG:${verticalCode}, is unknown`);
  return { ...definition, heights };
}

async function listedAs(code: number | undefined): Promise<Definition | undefined> {
  try {
    return code ? await systemByCode(code) : undefined;
  } catch (error) {
    if (error instanceof NotUnderstood) return undefined;
    throw error;
  }
}

/**
 * Adds what the registry knows of a system and its text leaves out: its area, reversed axes, a sphere.
 * A claimed code counts only if the text agrees with it, since people edit parameters and leave the code.
 */
export async function recognise(stated: Definition): Promise<Definition> {
  const { datum, projection } = stated;
  if (!projection) return { ...stated, area: stated.area ?? datum.area };
  const listed = await listedAs(stated.code);
  if (
    listed?.projection &&
    sameProjection(listed.projection, projection) &&
    sameEllipsoid(listed.datum.ellipsoid, datum.ellipsoid)
  ) {
    const isPlaced = datum.row !== undefined || datum.shifts.length > 0;
    return {
      ...stated,
      datum: isPlaced ? datum : listed.datum,
      projection: listed.projection,
      axes: stated.axes ?? listed.axes,
      area: listed.area,
    };
  }
  if (projection.method === 'merc' && WEB_MERCATOR_NAME.test(stated.name))
    return { ...stated, projection: { ...projection, sphere: 'major' } };
  const found = await findSystem(stated);
  const sphere = projection.sphere ?? found?.projection?.sphere;
  return { ...stated, projection: { ...projection, sphere }, area: stated.area ?? found?.area ?? datum.area };
}

async function defineByTree(tree: WktNode, warn: (problem: string) => void): Promise<Definition> {
  try {
    return await recognise(await fromWkt(tree));
  } catch (error) {
    const listed = error instanceof NotUnderstood ? await listedAs(codeOf(tree)) : undefined;
    if (!listed) throw error;
    warn(`was taken as ${listed.name}, which it claims to be, because ${(error as NotUnderstood).message}`);
    return listed;
  }
}

/** From WKT, PROJJSON or a PROJ string. */
export async function defineByText(text: string, warn: (problem: string) => void): Promise<Definition> {
  if (text.length > LONGEST) throw new NotUnderstood('it is too long to be a coordinate system');
  if (text.startsWith('{')) return defineByTree(parseProjJson(text), warn);
  if (/^\w+\s*[[(]/.test(text)) return defineByTree(parseWktTree(text), warn);
  if (/\bproj\s*=/.test(text)) {
    const stated = await fromProjString(text);
    // Unlike WKT1, a PROJ string can say that it means a sphere, so the registry must not add one.
    return { ...(await recognise(stated)), projection: stated.projection };
  }
  throw new NotUnderstood('it is not a code, WKT, PROJJSON or a PROJ string');
}
