import type { AltitudeMode } from './core.js';
import type { Globe } from './core.js';
import type { Grid } from './core.js';
import type { PathType } from './core.js';
import type { Position } from './core.js';
import type { Renderable } from './core.js';
import type { RenderableLayer } from './core.js';
import type { Sector } from './core.js';
import type { Shape } from './shapes.js';
import type { ViewMode } from './core.js';
import type { Viewpoint } from './core.js';
import type { WorldWindow } from './core.js';
type ReadInput = ArrayBufferView | ArrayBuffer | Blob | string;
declare function read(input: ReadInput, options?: ReadOptions): Promise<ReadResult>;
type ReadOptions = Omit<HiddenReadOptions, 'onFeature'>;
interface ReadResult {
    readonly format: Format;
    readonly shapes: Shape[];
    readonly grids: Grid[];
    readonly warnings: ReadWarning[];
}
interface ReadLimits {
    readonly bytes: number;
    readonly textBytes: number;
    readonly unzippedBytes: number;
    readonly nesting: number;
    readonly cells: number;
    readonly positions: number;
    readonly links: number;
    readonly warnings: number;
}
type ColumnRole = (typeof ROLES)[number];
type Format = (typeof FORMATS)[number];
type LinkFetcher = (url: string, signal: AbortSignal | undefined) => Promise<Uint8Array | ArrayBuffer>;
declare class ReadError extends Error {
    readonly name = "ReadError";
    readonly code: ReadErrorCode;
    readonly option: ReadErrorOption | undefined;
    constructor(code: ReadErrorCode, message: string, details?: {
        option?: ReadErrorOption;
        cause?: unknown;
    });
}
interface FeatureReference {
    readonly index: number;
    readonly name?: string;
    readonly line?: number;
}
type ReadErrorCode = 'unsupported' | 'malformed' | 'encoding' | 'crs' | 'ambiguous' | 'limit';
type ReadErrorOption = keyof HiddenReadOptions | 'kinds';
interface ReadWarning {
    readonly code: WarningCode;
    readonly message: string;
    readonly feature?: FeatureReference;
}
type WarningCode = 'skipped' | 'ignored' | 'assumed' | 'approximated';
declare function write(shapes: Iterable<Renderable>, format: TextFormat, options?: WriteOptions): Promise<TextResult>;
declare function write(shapes: Iterable<Renderable>, format: 'geotiff', options?: WriteOptions): Promise<BytesResult>;
interface BytesResult {
    readonly bytes: Uint8Array<ArrayBuffer>;
    readonly warnings: WriteWarning[];
}
type TextFormat = 'geojson' | 'kml' | 'gpx';
interface TextResult {
    readonly text: string;
    readonly warnings: WriteWarning[];
}
declare function encodeGeoTiff(raster: GeoRaster): Promise<Uint8Array<ArrayBuffer>>;
interface GeoRaster extends Pixels {
    readonly sector: Sector;
}
interface WriteOptions {
    readonly name?: string;
    readonly tolerance?: number;
    readonly geoid?: boolean;
    readonly globe?: Globe;
    readonly routes?: boolean;
    readonly width?: number;
    readonly height?: number;
    readonly signal?: AbortSignal;
}
interface WriteWarning {
    readonly code: 'skipped' | 'ignored' | 'approximated';
    readonly message: string;
    readonly shapes: readonly Renderable[];
}
type SceneKind = (new (options: never) => Renderable) | ((options: never) => Renderable);
type SceneKinds = Readonly<Record<string, SceneKind>>;
declare function restoreScene(input: ReadInput, options?: RestoreSceneOptions): Promise<RestoredScene>;
interface RestoredScene {
    readonly layers: RenderableLayer[];
    readonly window?: SavedWindow;
    readonly warnings: ReadWarning[];
}
interface RestoreSceneOptions {
    readonly kinds?: SceneKinds;
    readonly into?: WorldWindow;
    readonly fetchLinks?: boolean;
    readonly signal?: AbortSignal;
}
interface SavedWindow {
    readonly viewpoint: Viewpoint;
    readonly mode: ViewMode;
    readonly verticalExaggeration: number;
    readonly hillshade: boolean;
    readonly terrain?: readonly Grid[];
}
declare function saveScene(source: WorldWindow | RenderableLayer | Iterable<RenderableLayer>, options?: SaveSceneOptions): Promise<TextResult>;
interface SaveSceneOptions {
    readonly kinds?: SceneKinds;
    readonly layers?: Iterable<RenderableLayer>;
    readonly signal?: AbortSignal;
}
interface HiddenReadOptions {
    readonly name?: string;
    readonly format?: Exclude<Format, 'kmz' | 'geotiff'>;
    readonly crs?: string | number;
    readonly encoding?: string;
    readonly geoid?: boolean;
    readonly terrain?: boolean;
    readonly altitudeMode?: AltitudeMode;
    readonly longEdges?: 'short' | 'long';
    readonly columns?: Readonly<Partial<Record<ColumnRole, string | number>>>;
    readonly decimal?: '.' | ',';
    readonly band?: number;
    readonly resampling?: 'bilinear' | 'nearest';
    readonly fetchLinks?: boolean | LinkFetcher;
    readonly baseUrl?: string;
    readonly labels?: boolean;
    readonly limits?: Partial<ReadLimits>;
    readonly signal?: AbortSignal;
    readonly onProgress?: (fraction: number) => void;
    readonly onFeature?: (feature: Feature, reporter: FeatureReporter) => void;
}
declare const ROLES: readonly [
    "longitude",
    "latitude",
    "latLon",
    "lonLat",
    "wkt",
    "altitude",
    "name",
    "time"
];
declare const FORMATS: readonly [
    "geojson",
    "topojson",
    "kml",
    "kmz",
    "gpx",
    "csv",
    "wkt",
    "openair",
    "geotiff",
    "esriAscii"
];
interface Pixels {
    readonly width: number;
    readonly height: number;
    readonly data: Uint8Array | Uint8ClampedArray;
}
interface Feature {
    readonly geometries: readonly Geometry[];
    readonly name?: string;
    readonly id?: string | number;
    readonly properties: Properties;
    readonly folder: readonly string[];
    readonly visible: boolean;
    readonly style?: Style;
    readonly highlightStyle?: Style;
    readonly time?: TimeSpan;
}
interface FeatureReporter {
    skip(part: string, reason: string): void;
    warnOnce(code: WarningCode, message: string): void;
}
type Geometry = PointGeometry | LineGeometry | PolygonGeometry | OverlayGeometry | AirspaceGeometry;
type Properties = Record<string, unknown>;
interface Style {
    readonly lineColor?: string;
    readonly lineWidth?: number;
    readonly fillColor?: string;
    readonly fill?: boolean;
    readonly outline?: boolean;
    readonly markerColor?: string;
    readonly markerScale?: number;
    readonly markerHeading?: number;
    readonly icon?: EmbeddedImage;
    readonly labelColor?: string;
    readonly labelScale?: number;
}
interface TimeSpan {
    readonly begin?: number;
    readonly end?: number;
}
interface PointGeometry extends Placed {
    readonly kind: 'point';
    readonly position: Position;
}
interface LineGeometry extends Placed, VertexData {
    readonly kind: 'line';
    readonly positions: readonly Position[];
    readonly pathType: PathType;
}
interface PolygonGeometry extends Placed {
    readonly kind: 'polygon';
    readonly boundaries: readonly (readonly Position[])[];
    readonly pathType: PathType;
}
interface OverlayGeometry {
    readonly kind: 'overlay';
    readonly image: EmbeddedImage;
    readonly corners: readonly [
        Position,
        Position,
        Position,
        Position
    ];
    readonly sector?: Sector;
    readonly opacity: number;
    readonly drawOrder: number;
}
interface AirspaceGeometry {
    readonly kind: 'airspace';
    readonly footprint: Footprint;
    readonly floor: AirspaceLimit;
    readonly ceiling: AirspaceLimit;
}
interface EmbeddedImage {
    readonly href: string;
    readonly bytes: Uint8Array;
    readonly mediaType: string;
}
interface Placed {
    readonly altitudeMode: AltitudeMode;
    readonly extrude: boolean;
}
interface VertexData {
    readonly times?: readonly (number | undefined)[];
    readonly vertexProperties?: readonly (Properties | undefined)[];
}
type Footprint = {
    readonly kind: 'ring' | 'line';
    readonly positions: readonly Position[];
} | {
    readonly kind: 'circle';
    readonly center: Position;
    readonly radius: number;
};
interface AirspaceLimit {
    readonly altitude: number;
    readonly altitudeMode: 'absolute' | 'relativeToGround';
}
export {
    type ReadInput,
    read,
    type ReadOptions,
    type ReadResult,
    type ReadLimits,
    type ColumnRole,
    type Format,
    type LinkFetcher,
    ReadError,
    type FeatureReference,
    type ReadErrorCode,
    type ReadErrorOption,
    type ReadWarning,
    type WarningCode,
    write,
    type BytesResult,
    type TextFormat,
    type TextResult,
    encodeGeoTiff,
    type GeoRaster,
    type WriteOptions,
    type WriteWarning,
    type SceneKind,
    type SceneKinds,
    restoreScene,
    type RestoredScene,
    type RestoreSceneOptions,
    type SavedWindow,
    saveScene,
    type SaveSceneOptions,
};
