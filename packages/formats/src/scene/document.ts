/** The saved scene as JSON, which docs/scene-format.md describes. */

export const SCENE_FORMAT = 'westerly-scene';
export const SCENE_VERSION = 1;

export type Json =
  null | boolean | number | string | readonly Json[] | { readonly [key: string]: Json | undefined };

export type JsonRecord = Readonly<Record<string, Json | undefined>>;

export interface SavedObject {
  readonly kind: string;
  readonly options: JsonRecord;
  /** These two are set once every object exists, since they may refer to any of them. */
  readonly properties?: Json;
  readonly delegateOwner?: Json;
}

export interface SavedLayer {
  /** Undefined for a `RenderableLayer`. */
  readonly kind?: string;
  readonly options: JsonRecord;
  /** Indices into the document's objects, from the bottom to the top. */
  readonly objects: readonly number[];
}

export interface SceneDocument {
  readonly format: typeof SCENE_FORMAT;
  readonly version: number;
  readonly window?: Json;
  readonly layers: readonly SavedLayer[];
  readonly objects: readonly SavedObject[];
  readonly attributes: readonly Json[];
  readonly data: readonly Json[];
  /** Null for one that could not be read. */
  readonly images: readonly (string | null)[];
}
