import scriptUrl from '@data/@nasaworldwind/worldwind/build/dist/worldwind.min.js?url';

export interface Location {
  latitude: number;
  longitude: number;
}

export interface Place extends Location {
  altitude: number;
}

export interface Attributes {
  drawOutline: boolean;
  interiorColor: object;
  outlineColor: object;
  outlineWidth: number;
  applyLighting: boolean;
  imageSource: object;
}

export interface Layer {
  pickEnabled: boolean;
  addRenderable(renderable: object): void;
}

export interface Mesh {
  positions: Place[][];
  attributes: Attributes;
}

export interface Window {
  navigator: { lookAtLocation: Location; range: number };
  drawContext: {
    currentGlContext: WebGLRenderingContext;
    gpuResourceCache: { currentRetrievals: object; removeResource(key: object): void };
  };
  redrawRequestId: number;
  redrawRequested: boolean;
  addLayer(layer: Layer): void;
  redraw(): void;
  redrawIfNeeded(): void;
  pick(point: object): { hasNonTerrainObjects(): boolean };
}

/** The part of Web WorldWind that is used here. It ships no types. */
export interface WorldWindApi {
  LINEAR: string;
  WorldWindow: new (canvas: HTMLCanvasElement, elevations: object) => Window;
  ElevationModel: new () => object;
  RenderableLayer: new () => Layer;
  Sector: { FULL_SPHERE: object };
  SurfaceImage: new (sector: object, url: string) => object;
  ImageSource: new (image: HTMLCanvasElement) => object;
  Color: new (red: number, green: number, blue: number, alpha: number) => object;
  Location: new (latitude: number, longitude: number) => Location;
  Position: new (latitude: number, longitude: number, altitude: number) => Place;
  Vec2: new (x: number, y: number) => object;
  ShapeAttributes: new (copied: null) => Attributes;
  SurfacePolygon: new (boundaries: Location[][], attributes: Attributes) => { boundaries: Location[][] };
  Path: new (positions: Place[], attributes: Attributes) => { positions: Place[]; pathType: string };
  GeographicMesh: new (positions: Place[][], attributes: Attributes) => Mesh;
}

/** Its own release build, as a script, so that the bundler changes nothing in it. */
export async function loadWorldWind(): Promise<WorldWindApi> {
  await new Promise((onload, onerror) =>
    document.head.append(
      Object.assign(document.createElement('script'), { src: scriptUrl, onload, onerror }),
    ),
  );
  return (window as unknown as { WorldWind: WorldWindApi }).WorldWind;
}
