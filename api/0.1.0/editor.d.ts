import type { AbstractSurfaceObject } from './shapes.js';
import type { AltitudeMode } from './core.js';
import type { DrawContext } from './core.js';
import type { ElevationProfile } from './core.js';
import type { Globe } from './core.js';
import type { PathType } from './core.js';
import type { Position } from './core.js';
import type { RenderableLayer } from './core.js';
import type { ScreenAnnotation } from './shapes.js';
import type { ScreenPoint } from './core.js';
import type { Sector } from './core.js';
import type { Shape } from './shapes.js';
import type { ShapeAttributes } from './shapes.js';
import type { ShapeAttributesOptions } from './shapes.js';
import type { SurfaceImage } from './shapes.js';
import type { SurfaceImageOptions } from './shapes.js';
import type { SurfaceObjectOptions } from './shapes.js';
import type { SurfaceTileDrawContext } from './shapes.js';
import type { UnitsFormat } from './core.js';
import type { Watchable } from './core.js';
import type { WorldWindow } from './core.js';
declare class ControlPointAttributes extends Watchable {
    constructor(options?: ControlPointAttributesOptions);
    get color(): string;
    set color(value: string);
    get outlineColor(): string;
    set outlineColor(value: string);
    get size(): number;
    set size(value: number);
    get opacity(): number;
    set opacity(value: number);
}
interface ControlPointAttributesOptions {
    readonly color?: string;
    readonly outlineColor?: string;
    readonly size?: number;
    readonly opacity?: number;
}
type ControlPointPurpose = 'location' | 'insert' | 'rotation' | 'width' | 'height' | 'leftWidth' | 'rightWidth' | 'innerRadius' | 'outerRadius' | 'innerMinorRadius' | 'innerMajorRadius' | 'outerMinorRadius' | 'outerMajorRadius' | 'leftAzimuth' | 'rightAzimuth' | 'altitude' | 'lowerAltitude' | 'upperAltitude' | (string & {});
interface Handle<State> extends Place {
    readonly purpose: ControlPointPurpose;
    readonly role: HandleRole;
    readonly part?: number;
    readonly index?: number;
    readonly pivot?: Position;
    readonly lift?: number;
    drag(to: Position): Partial<State> | undefined;
    describe?(format: UnitsFormat): string;
}
interface HandleContext {
    readonly heading: number;
    readonly globe: Globe;
}
type HandleRole = 'location' | 'insert' | 'size' | 'angle' | 'altitude';
interface Place {
    readonly position: Position;
    readonly altitudeMode?: AltitudeMode;
    readonly groundReference?: Position;
    readonly surfaces?: boolean;
}
interface ShapeDefinition<State> {
    center(state: State): Place | undefined;
    move(state: State, carry: (position: Position) => Position): Partial<State>;
    handles?(state: State, context: HandleContext): readonly Handle<State>[];
    vertices?(state: State): readonly VertexList<State>[];
    shadow?(state: State): Partial<State>;
    readonly sketch?: Sketch<State>;
}
type ShapeState = Readonly<Record<string, unknown>>;
interface Sketch<State> {
    readonly minimum: number;
    readonly maximum?: number;
    readonly closed?: boolean;
    through(points: readonly Position[], state: State): Partial<State> | undefined;
}
interface VertexList<State> {
    readonly positions: readonly Position[];
    readonly closed?: boolean;
    readonly pathType?: PathType | 'straight';
    place?(position: Position, index: number): Place;
    readonly altitudeHandles?: boolean;
    readonly minimum?: number;
    splice(start: number, count: number, ...added: Position[]): Partial<State>;
}
type EditAction = 'move' | 'reshape' | 'rotate' | 'insert' | 'remove' | 'set' | 'undo' | 'redo';
interface EditEvent {
    readonly shape: Shape;
    readonly action: EditAction;
    readonly controlPoint?: ControlPoint;
}
type EditValidator = (edit: ProposedEdit) => string | undefined;
interface ProposedEdit extends EditEvent {
    readonly before: ShapeState;
    readonly after: ShapeState;
}
interface ShapeEditorEvents {
    start: EditEvent;
    change: EditEvent;
    commit: EditEvent;
    cancel: EditEvent;
    refuse: EditEvent & {
        readonly reason: string;
    };
}
interface ControlPoint {
    readonly purpose: ControlPointPurpose;
    readonly position: Position;
    readonly part: number;
    readonly index: number;
}
declare class EditHistory {
    constructor(options?: EditHistoryOptions);
    get limit(): number;
    set limit(value: number);
    get canUndo(): boolean;
    get canRedo(): boolean;
    get undoLabel(): string | undefined;
    get redoLabel(): string | undefined;
    add(step: EditStep): void;
    hold(takeBack: () => void): () => void;
    undo(): boolean;
    redo(): boolean;
    clear(): void;
    on(type: 'change', listener: () => void): () => void;
}
interface EditHistoryOptions {
    readonly limit?: number;
}
interface EditStep {
    readonly label: string;
    undo(): void;
    redo(): void;
}
declare function isEditable(object: unknown): object is Shape;
declare function registerShapeKind<State>(kind: string, definition: ShapeDefinition<State>): () => void;
declare class ShapeEditor<S extends Shape = Shape> {
    readonly wwd: WorldWindow;
    readonly shape: S;
    constructor(wwd: WorldWindow, shape: S, options?: ShapeEditorOptions);
    get armed(): boolean;
    set armed(value: boolean);
    get active(): boolean;
    get activeOperation(): 'moving' | 'sizing' | 'none';
    get activeControlPoint(): ControlPoint | undefined;
    get currentHeading(): number;
    get controlPoints(): ControlPoint[];
    get extensionEnabled(): boolean;
    set extensionEnabled(value: boolean);
    get snapping(): boolean;
    set snapping(value: boolean);
    get snapDistance(): number;
    set snapDistance(value: number);
    get validate(): EditValidator | undefined;
    set validate(value: EditValidator | undefined);
    get unitsFormat(): UnitsFormat;
    set unitsFormat(value: UnitsFormat);
    get history(): EditHistory;
    get locationControlPointAttributes(): ControlPointAttributes;
    get insertControlPointAttributes(): ControlPointAttributes;
    get sizeControlPointAttributes(): ControlPointAttributes;
    get angleControlPointAttributes(): ControlPointAttributes;
    get altitudeControlPointAttributes(): ControlPointAttributes;
    get annotation(): ScreenAnnotation;
    get controlPointLayer(): RenderableLayer;
    get accessoryLayer(): RenderableLayer;
    get annotationLayer(): RenderableLayer;
    get shadowLayer(): RenderableLayer;
    edit(options: Partial<ReturnType<S['toOptions']>> | Readonly<Record<string, unknown>>): boolean;
    cancel(): void;
    undo(): boolean;
    redo(): boolean;
    on<Type extends keyof ShapeEditorEvents>(type: Type, listener: (event: ShapeEditorEvents[Type]) => void): () => void;
}
interface ShapeEditorOptions extends ToolOptions {
    readonly armed?: boolean;
    readonly extensionEnabled?: boolean;
    readonly validate?: EditValidator;
}
interface ToolOptions {
    readonly history?: EditHistory;
    readonly unitsFormat?: UnitsFormat;
    readonly snapping?: boolean;
    readonly snapDistance?: number;
}
declare class DrawTool {
    readonly wwd: WorldWindow;
    readonly layer: RenderableLayer;
    readonly history: EditHistory;
    constructor(wwd: WorldWindow, layer: RenderableLayer, options?: DrawToolOptions);
    get shape(): Shape | undefined;
    get points(): readonly Position[];
    get previewing(): boolean;
    get snapping(): boolean;
    set snapping(value: boolean);
    get snapDistance(): number;
    set snapDistance(value: number);
    get showDistance(): boolean;
    set showDistance(value: boolean);
    get unitsFormat(): UnitsFormat;
    set unitsFormat(value: UnitsFormat);
    draw<S extends Shape>(shape: S): Promise<S | undefined>;
    finish(): boolean;
    removeLastPoint(): boolean;
    cancel(): void;
    on<Type extends keyof DrawToolEvents>(type: Type, listener: (event: DrawEvent) => void): () => void;
}
interface DrawEvent {
    readonly shape: Shape;
    readonly points: readonly Position[];
}
interface DrawToolEvents {
    start: DrawEvent;
    change: DrawEvent;
    commit: DrawEvent;
    cancel: DrawEvent;
}
interface DrawToolOptions extends ToolOptions {
    readonly showDistance?: boolean;
}
declare class MeasureTool {
    readonly wwd: WorldWindow;
    readonly layer: RenderableLayer;
    readonly attributes: ShapeAttributes;
    readonly drawTool: DrawTool;
    constructor(wwd: WorldWindow, options?: MeasureToolOptions);
    get history(): EditHistory;
    get unitsFormat(): UnitsFormat;
    set unitsFormat(value: UnitsFormat);
    get pathType(): PathType;
    set pathType(value: PathType);
    get followTerrain(): boolean;
    set followTerrain(value: boolean);
    get editor(): ShapeEditor | undefined;
    get result(): Measurement | undefined;
    measure(kind: MeasurementKind): Promise<Measurement | undefined>;
    clear(): void;
    on<Type extends keyof MeasureToolEvents>(type: Type, listener: (event: MeasureToolEvents[Type]) => void): () => void;
}
interface MeasureToolEvents {
    change: Measurement | undefined;
    error: {
        readonly error: Error;
    };
}
interface MeasureToolOptions extends ToolOptions {
    readonly pathType?: PathType;
    readonly followTerrain?: boolean;
}
interface Measurement {
    readonly kind: MeasurementKind;
    readonly positions: readonly Position[];
    readonly length: number;
    readonly area?: number;
    readonly profile?: ElevationProfile;
}
type MeasurementKind = 'length' | 'area' | 'profile';
interface ContourGraph {
    readonly nodes: readonly ContourNode[];
    readonly edges: readonly KeyPair[];
    readonly nextKey?: number;
    readonly selection?: readonly ContourNode[];
    readonly stripEnd?: number | Position;
}
type ContourNode = readonly [
    key: number,
    position: Position
];
type GlobeEdge = readonly [
    start: Position,
    end: Position
];
type KeyPair = readonly [
    start: number,
    end: number
];
declare class PolygonShapeEditor {
    readonly wwd: WorldWindow;
    constructor(wwd: WorldWindow, shape: PolygonShape, options?: PolygonShapeEditorOptions);
    get armed(): boolean;
    set armed(value: boolean);
    get shape(): PolygonShape;
    set shape(value: PolygonShape);
    get history(): EditHistory;
    get mode(): ContourMode;
    set mode(value: ContourMode);
    get regionMode(): RegionMode;
    set regionMode(value: RegionMode);
    get restricted(): boolean;
    set restricted(value: boolean);
    get nodeRadius(): number;
    set nodeRadius(value: number);
    get center(): Position | undefined;
    set center(value: Position | undefined);
    get state(): ContourEditorState;
    get editEdge(): GlobeEdge | undefined;
    get menuActions(): MenuAction[];
    nextMode(): void;
    previousMode(): void;
    removeSelectedNodes(): boolean;
    cancel(): void;
    undo(): boolean;
    redo(): boolean;
    on<Type extends keyof PolygonShapeEditorEvents>(type: Type, listener: (event: PolygonShapeEditorEvents[Type]) => void): () => void;
}
interface PolygonShapeEditorOptions {
    readonly armed?: boolean;
    readonly history?: EditHistory;
    readonly mode?: ContourMode;
    readonly regionMode?: RegionMode;
    readonly restricted?: boolean;
    readonly nodeRadius?: number;
    readonly center?: Position;
}
declare class PolygonShape extends AbstractSurfaceObject {
    constructor(options?: PolygonShapeOptions);
    get kind(): string;
    get graph(): ContourGraph;
    set graph(value: ContourGraph);
    get nodeSize(): number;
    set nodeSize(value: number);
    get nodes(): Map<number, Position>;
    get edges(): KeyPair[];
    get strips(): Position[][];
    get selection(): Map<number, Position>;
    get lastKey(): number | undefined;
    get lastPosition(): Position | undefined;
    getNode(key: number): Position | undefined;
    getEdge(index: number): GlobeEdge | undefined;
    findEdge(a: number, b: number): number | undefined;
    adjacentEdges(key: number): KeyPair[] | undefined;
    findNearestNode(position: Position): number | undefined;
    startStrip(start: number | Position): void;
    continueStrip(next: number | Position): number | undefined;
    endStrip(): void;
    removeEdge(a: number, b: number): void;
    removeNode(key: number): void;
    removeSelectedNodes(): void;
    isSelected(key: number): boolean;
    select(keys: number | Iterable<number>): void;
    unselect(keys: number | Iterable<number>): void;
    selectAll(): void;
    clearSelection(): void;
    selectBox(sector: Sector): void;
    selectCircle(center: Position, radius: number): void;
    updateSelection(): void;
    applyTransformation(transform: ArrayLike<number> | ((position: Position) => Position), options?: TransformationOptions): void;
    get referencePosition(): Position | undefined;
    moveTo(position: Position): void;
    move(delta: readonly [
        east: number,
        north: number,
        up?: number
    ]): void;
    equals(other: PolygonShape): boolean;
    save(): number;
    revert(): number;
    toOptions(): PolygonShapeOptions;
    get pixelMargin(): number;
    getSectors(): readonly Sector[];
    render(dc: DrawContext): void;
    protected get defaultAttributes(): ShapeAttributesOptions;
    protected drawGeographic(_dc: DrawContext, sdc: SurfaceTileDrawContext): void;
}
interface PolygonShapeOptions extends SurfaceObjectOptions {
    readonly graph?: ContourGraph;
    readonly nodeSize?: number;
}
interface TransformationOptions {
    readonly center?: Position;
    readonly relativeTo?: 'current' | 'remembered';
}
type ContourEditorState = 'ready' | 'drawing' | 'translating' | 'scaling' | 'rotating' | 'movingCenter' | 'selectingBox' | 'selectingCircle';
type ContourMode = 'draw' | 'translate' | 'scale' | 'rotate';
interface MenuAction {
    readonly id: string;
    readonly label: string;
    readonly group: 'mode' | 'region' | 'selection' | 'history';
    readonly enabled: boolean;
    readonly checked?: boolean;
    run(): void;
}
interface PolygonShapeEditorEvents {
    shapeChange: {
        readonly shape: PolygonShape;
    };
    selectionChange: {
        readonly shape: PolygonShape;
    };
    modeChange: {
        readonly mode: ContourMode;
    };
    regionModeChange: {
        readonly regionMode: RegionMode;
    };
    stateChange: {
        readonly state: ContourEditorState;
    };
    menu: {
        readonly point: ScreenPoint;
        readonly actions: readonly MenuAction[];
    };
}
type RegionMode = 'box' | 'circle' | 'off';
type PlanePoint = readonly [
    x: number,
    y: number
];
declare class FieldWarp {
    constructor(options?: FieldWarpOptions);
    static get parameters(): WarpParameter[];
    get from(): readonly PlaneEdge[];
    set from(value: readonly PlaneEdge[]);
    get to(): readonly PlaneEdge[];
    set to(value: readonly PlaneEdge[]);
    get a(): number;
    set a(value: number);
    get b(): number;
    set b(value: number);
    get p(): number;
    set p(value: number);
    get constantEdges(): readonly PlaneEdge[];
    set constantEdges(value: readonly PlaneEdge[]);
    get useConstantEdges(): boolean;
    set useConstantEdges(value: boolean);
    get grid(): Float64Array;
    set grid(value: ArrayLike<number>);
    get caching(): boolean;
    set caching(value: boolean);
    get hasCachedWeights(): boolean;
    get differential(): boolean;
    set differential(value: boolean);
    apply(point: PlanePoint): [
        x: number,
        y: number
    ];
    applyToGrid(): Float64Array;
}
interface FieldWarpOptions {
    readonly from?: readonly PlaneEdge[];
    readonly to?: readonly PlaneEdge[];
    readonly a?: number;
    readonly b?: number;
    readonly p?: number;
    readonly constantEdges?: readonly PlaneEdge[];
    readonly useConstantEdges?: boolean;
    readonly grid?: ArrayLike<number>;
    readonly caching?: boolean;
    readonly differential?: boolean;
}
type PlaneEdge = readonly [
    start: PlanePoint,
    end: PlanePoint
];
interface WarpParameter {
    readonly name: 'a' | 'b' | 'p';
    readonly label: string;
    readonly description: string;
    readonly default: number;
    readonly min: number;
    readonly max: number;
}
declare class GlobeWarp {
    constructor(options?: GlobeWarpOptions);
    get from(): readonly GlobeEdge[];
    set from(value: PolygonShape | readonly GlobeEdge[]);
    get to(): readonly GlobeEdge[];
    set to(value: PolygonShape | readonly GlobeEdge[]);
    get a(): number;
    set a(value: number);
    get b(): number;
    set b(value: number);
    get p(): number;
    set p(value: number);
    get constantEdges(): readonly GlobeEdge[];
    set constantEdges(value: PolygonShape | readonly GlobeEdge[]);
    get useConstantEdges(): boolean;
    set useConstantEdges(value: boolean);
    get grid(): readonly Position[];
    set grid(value: readonly Position[]);
    get hasCachedWeights(): boolean;
    get differential(): boolean;
    set differential(value: boolean);
    apply(position: Position): Position;
    applyToGrid(): Position[];
}
interface GlobeWarpOptions {
    readonly from?: PolygonShape | readonly GlobeEdge[];
    readonly to?: PolygonShape | readonly GlobeEdge[];
    readonly a?: number;
    readonly b?: number;
    readonly p?: number;
    readonly constantEdges?: PolygonShape | readonly GlobeEdge[];
    readonly useConstantEdges?: boolean;
    readonly grid?: readonly Position[];
    readonly differential?: boolean;
}
declare class ImageFitter {
    readonly image: SurfaceImage;
    readonly source: PolygonShape;
    readonly target: PolygonShape;
    readonly editor: PolygonShapeEditor;
    constructor(wwd: WorldWindow, image: SurfaceImage, options?: ImageFitterOptions);
    get armed(): boolean;
    set armed(value: boolean);
    get phase(): FitPhase;
    set phase(value: FitPhase);
    get a(): number;
    set a(value: number);
    get b(): number;
    set b(value: number);
    get p(): number;
    set p(value: number);
    get constantEdges(): readonly GlobeEdge[];
    set constantEdges(value: readonly GlobeEdge[]);
    get gridSize(): number;
    set gridSize(value: number);
    get problem(): string | undefined;
    get history(): EditHistory;
    toWarp(): GlobeWarp;
    toOptions(): FitSettings;
    update(): void;
    undo(): boolean;
    redo(): boolean;
    on<Type extends keyof ImageFitterEvents>(type: Type, listener: (event: ImageFitterEvents[Type]) => void): () => void;
}
type FitPhase = 'trace' | 'fit';
interface FitSettings {
    readonly phase?: FitPhase;
    readonly placement?: ImagePlacement;
    readonly a?: number;
    readonly b?: number;
    readonly p?: number;
    readonly constantEdges?: readonly GlobeEdge[];
    readonly gridSize?: number;
}
interface ImageFitterEvents {
    change: undefined;
    phaseChange: {
        readonly phase: FitPhase;
    };
}
interface ImageFitterOptions extends FitSettings {
    readonly armed?: boolean;
    readonly history?: EditHistory;
    readonly layer?: RenderableLayer;
    readonly source?: PolygonShape;
    readonly target?: PolygonShape;
}
type ImagePlacement = Pick<SurfaceImageOptions, 'sector' | 'corners' | 'mesh'>;
declare function warpShape(shape: Shape, warp: {
    apply(position: Position): Position;
}, options?: WarpShapeOptions): Shape;
interface WarpShapeOptions {
    readonly tolerance?: number;
}
export {
    ControlPointAttributes,
    type ControlPointAttributesOptions,
    type ControlPointPurpose,
    type Handle,
    type HandleContext,
    type HandleRole,
    type Place,
    type ShapeDefinition,
    type ShapeState,
    type Sketch,
    type VertexList,
    type EditAction,
    type EditEvent,
    type EditValidator,
    type ProposedEdit,
    type ShapeEditorEvents,
    type ControlPoint,
    EditHistory,
    type EditHistoryOptions,
    type EditStep,
    isEditable,
    registerShapeKind,
    ShapeEditor,
    type ShapeEditorOptions,
    type ToolOptions,
    DrawTool,
    type DrawEvent,
    type DrawToolEvents,
    type DrawToolOptions,
    MeasureTool,
    type MeasureToolEvents,
    type MeasureToolOptions,
    type Measurement,
    type MeasurementKind,
    type ContourGraph,
    type ContourNode,
    type GlobeEdge,
    type KeyPair,
    PolygonShapeEditor,
    type PolygonShapeEditorOptions,
    PolygonShape,
    type PolygonShapeOptions,
    type TransformationOptions,
    type ContourEditorState,
    type ContourMode,
    type MenuAction,
    type PolygonShapeEditorEvents,
    type RegionMode,
    type PlanePoint,
    FieldWarp,
    type FieldWarpOptions,
    type PlaneEdge,
    type WarpParameter,
    GlobeWarp,
    type GlobeWarpOptions,
    ImageFitter,
    type FitPhase,
    type FitSettings,
    type ImageFitterEvents,
    type ImageFitterOptions,
    type ImagePlacement,
    warpShape,
    type WarpShapeOptions,
};
