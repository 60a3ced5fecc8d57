import type { ImageryProvider } from 'cesium';
import type { Scene } from 'cesium';
import type { TerrainProvider } from 'cesium';
interface ElevationModel {
    elevationAt(longitude: number, latitude: number): number;
    readonly range: readonly [
        min: number,
        max: number
    ];
    readonly resolution?: number;
    sampleElevations?(positions: readonly Position[]): Promise<readonly number[]>;
}
declare function fromCartesian([x, y, z]: Vec3): readonly [
    longitude: number,
    latitude: number,
    altitude: number
];
declare function toCartesian(position: Position): Vec3;
interface Extent {
    readonly sector: Sector;
    readonly minAltitude: number;
    readonly maxAltitude: number;
}
declare function azimuthBetween(from: Position, to: Position, pathType?: PathType): number;
declare function destination(from: Position, azimuth: number, distance: number, pathType?: Exclude<PathType, 'linear'>): Position;
declare function distanceBetween(from: Position, to: Position, pathType?: PathType): number;
declare function interpolate(from: Position, to: Position, fraction: number, pathType?: PathType): Position;
declare class Globe {
    readonly elevation: ElevationModel;
    constructor(options?: GlobeOptions);
    getElevation(position: Position): number;
    sampleElevations(positions: readonly Position[]): Promise<number[]>;
}
interface GlobeOptions {
    readonly elevation?: Grid | readonly Grid[] | ElevationModel;
}
declare class Grid {
    readonly sector: Sector;
    readonly width: number;
    readonly height: number;
    readonly values: ArrayLike<number>;
    constructor(options: GridOptions);
    valueAt(position: Position): number;
    sample(longitude: number, latitude: number): number;
}
interface GridOptions {
    readonly sector: Sector;
    readonly width: number;
    readonly height: number;
    readonly values: ArrayLike<number>;
}
type AltitudeMode = 'absolute' | 'relativeToGround' | 'clampToGround';
type PathType = 'greatCircle' | 'rhumbLine' | 'linear';
type Position = readonly [
    longitude: number,
    latitude: number,
    altitude?: number
];
declare function boundingSector(positions: readonly Position[]): Sector | undefined;
declare function sectorContains(sector: Sector, [longitude, latitude]: Position): boolean;
declare function sectorsIntersect(a: Sector, b: Sector): boolean;
type Sector = readonly [
    west: number,
    south: number,
    east: number,
    north: number
];
declare class UnitsFormat {
    constructor(options?: UnitsFormatOptions);
    get system(): UnitSystem | undefined;
    set system(value: UnitSystem);
    get lengthUnit(): LengthUnit;
    set lengthUnit(value: LengthUnit);
    get altitudeUnit(): LengthUnit;
    set altitudeUnit(value: LengthUnit);
    get areaUnit(): AreaUnit;
    set areaUnit(value: AreaUnit);
    get adaptive(): boolean;
    set adaptive(value: boolean);
    get decimals(): number;
    set decimals(value: number);
    get dms(): boolean;
    set dms(value: boolean);
    get angleDecimals(): number;
    set angleDecimals(value: number);
    length(metres: number, decimals?: number): string;
    altitude(metres: number, decimals?: number): string;
    area(squareMetres: number, decimals?: number): string;
    angle(degrees: number, decimals?: number): string;
    latitude(degrees: number, decimals?: number): string;
    longitude(degrees: number, decimals?: number): string;
    position(position: Position, decimals?: number): string;
}
type AreaUnit = 'm2' | 'km2' | 'mi2' | 'nmi2' | 'ha' | 'acre' | 'yd2' | 'ft2';
type LengthUnit = 'm' | 'km' | 'mi' | 'nmi' | 'yd' | 'ft';
interface UnitsFormatOptions {
    readonly system?: UnitSystem;
    readonly lengthUnit?: LengthUnit;
    readonly altitudeUnit?: LengthUnit;
    readonly areaUnit?: AreaUnit;
    readonly adaptive?: boolean;
    readonly decimals?: number;
    readonly dms?: boolean;
    readonly angleDecimals?: number;
}
type UnitSystem = 'metric' | 'imperial' | 'nautical';
interface Ray {
    readonly origin: Vec3;
    readonly direction: Vec3;
}
type Vec3 = readonly [
    x: number,
    y: number,
    z: number
];
declare class AreaMeasurer extends Measurer {
    constructor(options?: AreaMeasurerOptions);
    get boundaries(): readonly (readonly Position[])[];
    set boundaries(value: readonly (readonly Position[])[]);
    get boundingSector(): Sector | undefined;
    get width(): number;
    get height(): number;
    get projectedArea(): number;
    getArea(globe?: Globe): number;
    getAreaAsync(globe?: Globe): Promise<number>;
    getSurfaceArea(globe?: Globe): number;
    getSurfaceAreaAsync(globe?: Globe): Promise<number>;
    getPerimeter(globe?: Globe): number;
    getPerimeterAsync(globe?: Globe): Promise<number>;
}
interface AreaMeasurerOptions extends MeasurerOptions {
    readonly boundaries?: readonly (readonly Position[])[];
}
declare class LengthMeasurer extends Measurer {
    constructor(options?: LengthMeasurerOptions);
    get positions(): readonly Position[];
    set positions(value: Iterable<Position>);
    setLocations(locations: Iterable<Position>, altitude: number): void;
    get boundingSector(): Sector | undefined;
    get closedShape(): boolean;
    getLength(globe?: Globe): number;
    getLengthAsync(globe?: Globe): Promise<number>;
    getProfile(globe?: Globe): ElevationProfile;
    getProfileAsync(globe?: Globe): Promise<ElevationProfile>;
}
interface LengthMeasurerOptions extends MeasurerOptions {
    readonly positions?: Iterable<Position>;
}
interface ElevationProfile {
    readonly points: readonly {
        readonly position: Position;
        readonly distance: number;
        readonly height: number;
    }[];
    readonly climb: number;
    readonly descent: number;
}
type ColorList = readonly string[] | Uint8Array;
interface LabelLayout {
    readonly view: View;
    boundsAt(point: ScreenPoint): ScreenRectangle;
    isFree(bounds: ScreenRectangle): boolean;
}
interface LabelOptions extends LabelStyle, Omit<DrawOptions, 'onGround'> {
    readonly position?: Position | ((layout: LabelLayout) => Position | undefined);
    readonly point?: ScreenPoint;
    readonly declutter?: boolean;
}
interface LabelStyle {
    readonly text: string;
    readonly font?: string;
    readonly color?: string;
    readonly outlineColor?: string;
    readonly backgroundColor?: string;
    readonly anchor?: ScreenPoint;
    readonly offset?: ScreenPoint;
}
interface LineOptions extends DrawOptions {
    readonly positions: PositionList;
    readonly color?: string;
    readonly colors?: ColorList;
    readonly width?: number;
    readonly pickWidth?: number;
    readonly dashes?: readonly number[];
    readonly dashOffset?: number;
    readonly pairs?: boolean;
}
interface MeshOptions extends DrawOptions {
    readonly positions: PositionList;
    readonly indices: ArrayLike<number>;
    readonly color?: string;
    readonly colors?: ColorList;
    readonly lit?: boolean;
    readonly solid?: boolean;
}
interface PointsOptions extends DrawOptions {
    readonly positions: PositionList;
    readonly color?: string;
    readonly colors?: ColorList;
    readonly size?: number;
    readonly outlineColor?: string;
    readonly outlineWidth?: number;
    readonly image?: HTMLImageElement | HTMLCanvasElement | ImageBitmap | OffscreenCanvas;
    readonly offset?: ScreenPoint;
    readonly pickSize?: number;
    readonly ordinals?: ArrayLike<number>;
    readonly onTop?: boolean;
}
type PositionList = readonly Position[] | Float64Array;
type TerrainSource = Grid | readonly Grid[] | TerrainProvider;
type ImagerySource = boolean | ImageryProvider;
interface DragSelectEvent extends SelectEvent {
    readonly startPoint: ScreenPoint;
    readonly cancelled: boolean;
}
interface SelectEvent {
    readonly point: ScreenPoint;
    readonly position: Position | undefined;
    readonly objects: readonly PickedObject[];
    readonly topObject: unknown;
    readonly pointerEvent: PointerEvent;
    readonly consumed: boolean;
    consume(): void;
}
interface WindowErrorEvent {
    readonly error: Error;
    readonly renderable?: Renderable;
    readonly layer?: RenderableLayer;
}
interface WindowEvents {
    press: SelectEvent;
    click: SelectEvent;
    doubleClick: SelectEvent;
    rightClick: SelectEvent;
    rollover: SelectEvent;
    hover: SelectEvent;
    drag: DragSelectEvent;
    dragEnd: DragSelectEvent;
    frame: undefined;
    contextLost: undefined;
    error: WindowErrorEvent;
}
interface PickedObject {
    readonly object: unknown;
    readonly layer: RenderableLayer;
    readonly position: Position | undefined;
    readonly ordinal?: number;
    readonly ordinals?: readonly number[];
}
interface PickedObject {
    readonly value?: number;
    readonly cell?: {
        readonly column: number;
        readonly row: number;
    };
}
interface DrawContext {
    readonly layer: RenderableLayer;
    readonly mode: ViewMode;
    readonly view: View;
    readonly globe: Globe;
    groundHeight(longitude: number, latitude: number): number;
    drawLine(options: LineOptions): void;
    drawMesh(options: MeshOptions): void;
    drawPoints(options: PointsOptions): void;
    drawLabel(options: LabelOptions): void;
    addOrderedRenderable(renderable: OrderedRenderable): void;
    drawPart(key: unknown, draw: () => void): void;
    keepWhile(holds: (view: View) => boolean): void;
    watch(source: Watchable): void;
    waitFor(work: Promise<unknown>): void;
    requestRedraw(): void;
}
type ViewMode = '3d' | '2d';
declare class LayerList {
    constructor(onChange: (layers: readonly RenderableLayer[]) => void);
    get size(): number;
    add<T extends RenderableLayer>(layer: T, index?: number): T;
    remove(layer: RenderableLayer): boolean;
    clear(): void;
    has(layer: RenderableLayer): boolean;
    [Symbol.iterator](): Iterator<RenderableLayer>;
}
declare class RenderableLayer {
    constructor(options?: RenderableLayerOptions);
    get name(): string;
    set name(value: string);
    get enabled(): boolean;
    set enabled(value: boolean);
    get opacity(): number;
    set opacity(value: number);
    get pickEnabled(): boolean;
    set pickEnabled(value: boolean);
    get minActiveAltitude(): number;
    set minActiveAltitude(value: number);
    get maxActiveAltitude(): number;
    set maxActiveAltitude(value: number);
    get size(): number;
    add<T extends Renderable>(renderable: T): T;
    addAll(renderables: Iterable<Renderable>): void;
    remove(renderable: Renderable): boolean;
    clear(): void;
    has(renderable: Renderable): boolean;
    [Symbol.iterator](): Iterator<Renderable>;
    getExtent(globe?: Globe): Extent | undefined;
}
interface RenderableLayerOptions {
    readonly name?: string;
    readonly enabled?: boolean;
    readonly opacity?: number;
    readonly pickEnabled?: boolean;
    readonly minActiveAltitude?: number;
    readonly maxActiveAltitude?: number;
}
interface Framable {
    getExtent(globe?: Globe): Extent | undefined;
}
interface GoToOptions extends Partial<Viewpoint> {
    readonly duration?: number;
}
declare abstract class RetainedRenderable extends Watchable {
    abstract render(dc: DrawContext): void;
}
interface OrderedRenderable {
    readonly distanceFromEye: number;
    renderOrdered(dc: DrawContext): void;
}
interface PreRenderable extends Renderable {
    preRender(dc: DrawContext): void;
}
interface Renderable {
    render(dc: DrawContext): void;
    readonly delegateOwner?: unknown;
    getExtent?(globe?: Globe): Extent | undefined;
}
declare class Watchable {
    get stateKey(): number;
    on(type: 'change', listener: () => void): () => void;
    protected changed(): void;
}
interface ScreenPoint {
    readonly x: number;
    readonly y: number;
}
interface ScreenRectangle extends ScreenPoint {
    readonly width: number;
    readonly height: number;
}
interface View {
    readonly width: number;
    readonly height: number;
    readonly pixelRatio: number;
    readonly verticalExaggeration: number;
    readonly eyePosition: Position;
    readonly visibleSector: Sector | undefined;
    intersects(extent: Extent): boolean;
    distanceTo(position: Position): number;
    distanceMoved(since: View): number;
    metresPerPixel(position?: Position, radius?: number): number;
    toScreen(position: Position): ScreenPoint | undefined;
    toPosition(point: ScreenPoint): Position | undefined;
}
interface Viewpoint {
    readonly center: Position;
    readonly range: number;
    readonly heading: number;
    readonly tilt: number;
}
declare class WorldWindow {
    readonly layers: LayerList;
    readonly globe: Globe;
    static attach(viewer: {
        readonly scene: Scene;
    }): WorldWindow;
    constructor(element: Element | string, options?: WorldWindowOptions);
    get scene(): Scene;
    get destroyed(): boolean;
    get canvas(): HTMLCanvasElement;
    get view(): View;
    get viewpoint(): Viewpoint;
    get stats(): WindowStats;
    get terrain(): TerrainSource | undefined;
    set terrain(value: TerrainSource | undefined);
    get hillshade(): boolean;
    set hillshade(value: boolean);
    get verticalExaggeration(): number;
    set verticalExaggeration(value: number);
    get mode(): ViewMode;
    set mode(value: ViewMode);
    goTo(target: GoToOptions | Framable, options?: GoToOptions): Promise<void>;
    idle(): Promise<void>;
    redraw(): void;
    toScreen(position: Position): ScreenPoint | undefined;
    toPosition(point: ScreenPoint): Position | undefined;
    pick(point: ScreenPoint): PickedObject[];
    pickRectangle(rectangle: ScreenRectangle): PickedObject[];
    on<Type extends keyof WindowEvents>(type: Type, listener: (event: WindowEvents[Type]) => void): () => void;
    destroy(): void;
}
interface WindowStats extends FrameStats, TileStats {
    readonly visits: number;
}
interface WorldWindowOptions {
    readonly terrain?: TerrainSource;
    readonly imagery?: ImagerySource;
    readonly hillshade?: boolean;
    readonly verticalExaggeration?: number;
    readonly mode?: ViewMode;
}
declare abstract class Measurer {
    get pathType(): PathType;
    set pathType(value: PathType);
    get followTerrain(): boolean;
    set followTerrain(value: boolean);
    get maxSegmentLength(): number;
    set maxSegmentLength(value: number);
    get lengthTerrainSamplingSteps(): number;
    set lengthTerrainSamplingSteps(value: number);
    get maxTerrainSamples(): number | undefined;
    set maxTerrainSamples(value: number | undefined);
}
interface MeasurerOptions {
    readonly pathType?: PathType;
    readonly followTerrain?: boolean;
    readonly maxSegmentLength?: number;
    readonly lengthTerrainSamplingSteps?: number;
    readonly maxTerrainSamples?: number;
}
interface DrawOptions {
    readonly altitudeMode?: AltitudeMode;
    readonly onGround?: boolean;
    readonly opacity?: number;
    readonly pickable?: boolean;
    readonly owner?: unknown;
}
interface FrameStats {
    readonly frames: number;
    readonly scriptTime: number;
    readonly drawCalls: number;
}
interface TileStats {
    readonly tilesPainted: number;
    readonly texelsPainted: number;
    readonly tileCacheBytes: number;
}
export {
    type ElevationModel,
    fromCartesian,
    toCartesian,
    type Extent,
    azimuthBetween,
    destination,
    distanceBetween,
    interpolate,
    Globe,
    type GlobeOptions,
    Grid,
    type GridOptions,
    type AltitudeMode,
    type PathType,
    type Position,
    boundingSector,
    sectorContains,
    sectorsIntersect,
    type Sector,
    UnitsFormat,
    type AreaUnit,
    type LengthUnit,
    type UnitsFormatOptions,
    type UnitSystem,
    type Ray,
    type Vec3,
    AreaMeasurer,
    type AreaMeasurerOptions,
    LengthMeasurer,
    type LengthMeasurerOptions,
    type ElevationProfile,
    type ColorList,
    type LabelLayout,
    type LabelOptions,
    type LabelStyle,
    type LineOptions,
    type MeshOptions,
    type PointsOptions,
    type PositionList,
    type TerrainSource,
    type ImagerySource,
    type DragSelectEvent,
    type SelectEvent,
    type WindowErrorEvent,
    type WindowEvents,
    type PickedObject,
    type DrawContext,
    type ViewMode,
    type LayerList,
    RenderableLayer,
    type RenderableLayerOptions,
    type Framable,
    type GoToOptions,
    RetainedRenderable,
    type OrderedRenderable,
    type PreRenderable,
    type Renderable,
    Watchable,
    type ScreenPoint,
    type ScreenRectangle,
    type View,
    type Viewpoint,
    WorldWindow,
    type WindowStats,
    type WorldWindowOptions,
};
