import type { AltitudeMode } from './core.js';
import type { DrawContext } from './core.js';
import type { Extent } from './core.js';
import type { Globe } from './core.js';
import type { LabelStyle } from './core.js';
import type { PathType } from './core.js';
import type { Position } from './core.js';
import type { Ray } from './core.js';
import type { RetainedRenderable } from './core.js';
import type { ScreenPoint } from './core.js';
import type { Sector } from './core.js';
import type { View } from './core.js';
import type { Watchable } from './core.js';
import type { WorldWindow } from './core.js';
declare class ShapeAttributes extends Watchable {
    constructor(options?: ShapeAttributesOptions);
    get drawInterior(): boolean;
    set drawInterior(value: boolean);
    get interiorColor(): string;
    set interiorColor(value: string);
    get interiorOpacity(): number;
    set interiorOpacity(value: number);
    get drawOutline(): boolean;
    set drawOutline(value: boolean);
    get outlineColor(): string;
    set outlineColor(value: string);
    get outlineOpacity(): number;
    set outlineOpacity(value: number);
    get outlineWidth(): number;
    set outlineWidth(value: number);
    get outlineDashes(): readonly number[];
    set outlineDashes(value: readonly number[]);
    get enableLighting(): boolean;
    set enableLighting(value: boolean);
    toOptions(): Required<ShapeAttributesOptions>;
}
interface ShapeAttributesOptions {
    readonly drawInterior?: boolean;
    readonly interiorColor?: string;
    readonly interiorOpacity?: number;
    readonly drawOutline?: boolean;
    readonly outlineColor?: string;
    readonly outlineOpacity?: number;
    readonly outlineWidth?: number;
    readonly outlineDashes?: readonly number[];
    readonly enableLighting?: boolean;
}
interface Movable {
    readonly referencePosition: Position | undefined;
    moveTo(position: Position): void;
    move(delta: readonly [
        east: number,
        north: number,
        up?: number
    ]): void;
}
declare abstract class Shape extends RetainedRenderable {
    constructor(options?: ShapeOptions);
    get kind(): string;
    get attributes(): ShapeAttributes;
    set attributes(value: ShapeAttributesOptions);
    get highlightAttributes(): ShapeAttributes | undefined;
    set highlightAttributes(value: ShapeAttributesOptions | undefined);
    get highlighted(): boolean;
    set highlighted(value: boolean);
    get activeAttributes(): ShapeAttributes;
    get visible(): boolean;
    set visible(value: boolean);
    get delegateOwner(): unknown;
    set delegateOwner(value: unknown);
    get properties(): Record<string, unknown>;
    set properties(value: Record<string, unknown>);
    get stateKey(): number;
    abstract getExtent(globe?: Globe): Extent | undefined;
    toOptions(): ShapeOptions;
    clone(): this;
    protected get defaultAttributes(): ShapeAttributesOptions | undefined;
    protected beginDrawing(dc: DrawContext): boolean;
}
interface ShapeOptions {
    readonly attributes?: ShapeAttributesOptions;
    readonly highlightAttributes?: ShapeAttributesOptions;
    readonly highlighted?: boolean;
    readonly visible?: boolean;
    readonly delegateOwner?: unknown;
    readonly properties?: Record<string, unknown>;
}
declare class DirectedPath extends Path {
    constructor(options?: DirectedPathOptions);
    get kind(): string;
    get arrowLength(): number;
    set arrowLength(value: number);
    get arrowAngle(): number;
    set arrowAngle(value: number);
    get maxScreenSize(): number;
    set maxScreenSize(value: number);
    get arrowSpacing(): number | undefined;
    set arrowSpacing(value: number | undefined);
    toOptions(): DirectedPathOptions;
}
interface DirectedPathOptions extends PathOptions {
    readonly arrowLength?: number;
    readonly arrowAngle?: number;
    readonly maxScreenSize?: number;
    readonly arrowSpacing?: number;
}
declare class LabeledPath extends Shape {
    constructor(options?: LabeledPathOptions);
    get kind(): string;
    get locations(): readonly Position[];
    set locations(value: readonly Position[]);
    get altitudeMode(): AltitudeMode;
    set altitudeMode(value: AltitudeMode);
    get pathType(): PathType;
    set pathType(value: PathType);
    get annotation(): ScreenAnnotation | undefined;
    set annotation(value: ScreenAnnotationOptions | undefined);
    get labelPosition(): Position | undefined;
    getExtent(globe?: Globe): Extent | undefined;
    toOptions(): LabeledPathOptions;
    render(dc: DrawContext): void;
}
interface LabeledPathOptions extends ShapeOptions {
    readonly locations?: readonly Position[];
    readonly altitudeMode?: AltitudeMode;
    readonly pathType?: PathType;
    readonly annotation?: ScreenAnnotationOptions;
}
interface PathIntersection {
    readonly position: Position;
    readonly distance: number;
}
interface PathTessellation {
    readonly positions: readonly Position[];
    readonly colors: readonly string[] | undefined;
    readonly indices: readonly number[];
    readonly ordinals: readonly number[];
}
declare class Path extends Shape {
    constructor(options?: PathOptions);
    get kind(): string;
    get positions(): readonly Position[];
    set positions(value: readonly Position[]);
    get pathType(): PathType;
    set pathType(value: PathType);
    get altitudeMode(): AltitudeMode;
    set altitudeMode(value: AltitudeMode);
    get followTerrain(): boolean;
    set followTerrain(value: boolean);
    get surfacePath(): boolean;
    set surfacePath(value: boolean);
    get terrainConformance(): number;
    set terrainConformance(value: number);
    get numSubsegments(): number;
    set numSubsegments(value: number);
    get offset(): number;
    set offset(value: number);
    get extrude(): boolean;
    set extrude(value: boolean);
    get drawVerticals(): boolean;
    set drawVerticals(value: boolean);
    get showPositions(): boolean;
    set showPositions(value: boolean);
    get showPositionsScale(): number;
    set showPositionsScale(value: number);
    get showPositionsThreshold(): number;
    set showPositionsThreshold(value: number);
    get positionColors(): PositionColors | undefined;
    set positionColors(value: PositionColors | undefined);
    get outlinePickWidth(): number;
    set outlinePickWidth(value: number);
    get sector(): Sector | undefined;
    get referencePosition(): Position | undefined;
    append(positions: readonly Position[], colors?: readonly (string | undefined)[]): void;
    makeClosed(): void;
    moveTo(position: Position): void;
    move(delta: readonly [
        east: number,
        north: number,
        up?: number
    ]): void;
    getExtent(globe?: Globe): Extent | undefined;
    getLength(globe?: Globe): number;
    getLengthAsync(globe?: Globe): Promise<number>;
    getTessellation(globe?: Globe, view?: View): PathTessellation;
    intersect(ray: Ray, globe?: Globe, tolerance?: number): PathIntersection[];
    toOptions(): PathOptions;
    render(dc: DrawContext): void;
}
interface PathOptions extends ShapeOptions {
    readonly positions?: readonly Position[];
    readonly pathType?: PathType;
    readonly altitudeMode?: AltitudeMode;
    readonly followTerrain?: boolean;
    readonly surfacePath?: boolean;
    readonly terrainConformance?: number;
    readonly numSubsegments?: number;
    readonly offset?: number;
    readonly extrude?: boolean;
    readonly drawVerticals?: boolean;
    readonly showPositions?: boolean;
    readonly showPositionsScale?: number;
    readonly showPositionsThreshold?: number;
    readonly positionColors?: PositionColors;
    readonly outlinePickWidth?: number;
}
type PositionColors = readonly (string | undefined)[] | ((position: Position, ordinal: number) => string | undefined);
type ImageSource = string | HTMLImageElement | HTMLCanvasElement | ImageBitmap | OffscreenCanvas;
type LabelLook = Omit<LabelStyle, 'text'>;
declare class Placemark extends Shape {
    constructor(options?: PlacemarkOptions);
    get kind(): string;
    get position(): Position;
    set position(value: Position);
    get altitudeMode(): AltitudeMode;
    set altitudeMode(value: AltitudeMode);
    get size(): number | undefined;
    set size(value: number | undefined);
    get icon(): ImageSource | undefined;
    set icon(value: ImageSource | undefined);
    get iconAnchor(): ScreenPoint;
    set iconAnchor(value: ScreenPoint);
    get label(): string;
    set label(value: string);
    get labelStyle(): LabelLook;
    set labelStyle(value: LabelLook);
    get referencePosition(): Position;
    moveTo(position: Position): void;
    move(delta: readonly [
        east: number,
        north: number,
        up?: number
    ]): void;
    getExtent(globe?: Globe): Extent;
    toOptions(): PlacemarkOptions;
    render(dc: DrawContext): void;
    protected get defaultAttributes(): ShapeAttributesOptions;
}
interface PlacemarkOptions extends ShapeOptions {
    readonly position?: Position;
    readonly altitudeMode?: AltitudeMode;
    readonly size?: number;
    readonly icon?: ImageSource;
    readonly iconAnchor?: ScreenPoint;
    readonly label?: string;
    readonly labelStyle?: LabelLook;
}
declare class ScreenAnnotation extends RetainedRenderable {
    constructor(options?: ScreenAnnotationOptions);
    get kind(): string;
    get text(): string;
    set text(value: string);
    get screenPoint(): ScreenPoint | undefined;
    set screenPoint(value: ScreenPoint | undefined);
    get style(): LabelLook;
    set style(value: LabelLook);
    get visible(): boolean;
    set visible(value: boolean);
    toOptions(): ScreenAnnotationOptions;
    render(dc: DrawContext): void;
}
interface ScreenAnnotationOptions {
    readonly text?: string;
    readonly screenPoint?: ScreenPoint;
    readonly style?: LabelLook;
    readonly visible?: boolean;
}
declare abstract class AbstractSurfaceObject extends Shape {
    constructor(options?: SurfaceObjectOptions);
    get drawBoundingSectors(): boolean;
    set drawBoundingSectors(value: boolean);
    get pixelMargin(): number;
    abstract getSectors(): readonly Sector[];
    protected abstract drawGeographic(dc: DrawContext, sdc: SurfaceTileDrawContext): void;
    getExtent(globe?: Globe): Extent | undefined;
    toOptions(): SurfaceObjectOptions;
    preRender(dc: DrawContext): void;
    render(dc: DrawContext): void;
}
interface SurfaceObjectOptions extends ShapeOptions {
    readonly drawBoundingSectors?: boolean;
}
declare class SurfacePolygon extends SurfaceShape {
    constructor(options?: SurfacePolygonOptions);
    get kind(): string;
    get boundaries(): Boundaries;
    set boundaries(value: Boundaries);
    get pathType(): PathType;
    set pathType(value: PathType);
    get referencePosition(): Position | undefined;
    moveTo(position: Position): void;
    getArea(): number;
    getPerimeter(): number;
    toOptions(): SurfacePolygonOptions;
}
type Boundaries = readonly (readonly Position[])[];
interface SurfacePolygonOptions extends SurfaceShapeOptions {
    readonly boundaries?: Boundaries;
    readonly pathType?: PathType;
}
declare class SurfacePolyline extends SurfaceShape {
    constructor(options?: SurfacePolylineOptions);
    get kind(): string;
    get positions(): readonly Position[];
    set positions(value: readonly Position[]);
    get pathType(): PathType;
    set pathType(value: PathType);
    get closed(): boolean;
    set closed(value: boolean);
    get referencePosition(): Position | undefined;
    moveTo(position: Position): void;
    getArea(): number;
    getPerimeter(): number;
    getLength(): number;
    toOptions(): SurfacePolylineOptions;
    protected get hasInterior(): boolean;
}
interface SurfacePolylineOptions extends SurfaceShapeOptions {
    readonly positions?: readonly Position[];
    readonly pathType?: PathType;
    readonly closed?: boolean;
}
/** @sealed */
declare abstract class SurfaceShape extends AbstractSurfaceObject {
    get outlinePickWidth(): number;
    set outlinePickWidth(value: number);
    get pixelMargin(): number;
    abstract get referencePosition(): Position | undefined;
    abstract moveTo(position: Position): void;
    move(delta: readonly [
        east: number,
        north: number,
        up?: number
    ]): void;
    abstract getArea(): number;
    abstract getPerimeter(): number;
    contains(position: Position): boolean;
    getOutlines(tolerance?: number): Position[][];
    getSectors(): readonly Sector[];
    toOptions(): SurfaceShapeOptions;
    protected get hasInterior(): boolean;
    protected drawGeographic(_dc: DrawContext, sdc: SurfaceTileDrawContext): void;
}
interface SurfaceShapeOptions extends SurfaceObjectOptions {
    readonly outlinePickWidth?: number;
}
declare class SurfaceObjectTileBuilder {
    static of(window: WorldWindow): SurfaceObjectTileBuilder;
    private constructor();
    get tileSize(): number;
    set tileSize(value: number);
    get detail(): number;
    set detail(value: number);
    get useLinearFilter(): boolean;
    set useLinearFilter(value: boolean);
    get useMipmaps(): boolean;
    set useMipmaps(value: boolean);
    get forceTileUpdates(): boolean;
    set forceTileUpdates(value: boolean);
    get cacheBudget(): number;
    set cacheBudget(value: number);
    get paintBudget(): number;
    set paintBudget(value: number);
    get tileCount(): number;
    clearTiles(): void;
}
interface SurfaceTileDrawContext {
    readonly canvas: OffscreenCanvasRenderingContext2D;
    readonly sector: Sector;
    readonly metresPerPixel: number;
    toCanvas(position: Position): ScreenPoint;
    pixelScale(latitude: number): ScreenPoint;
    drawPolygon(boundaries: readonly (readonly Position[])[], attributes: ShapeAttributesOptions, pathType?: PathType): void;
    drawPolyline(positions: readonly Position[], attributes: ShapeAttributesOptions, pathType?: PathType): void;
}
declare class SurfaceCircle extends CenteredShape {
    constructor(options?: SurfaceCircleOptions);
    get kind(): string;
    get radius(): number;
    set radius(value: number);
    getArea(): number;
    getPerimeter(): number;
    toOptions(): SurfaceCircleOptions;
}
interface SurfaceCircleOptions extends CenteredShapeOptions {
    readonly radius?: number;
}
declare class SurfaceEllipse extends CenteredShape {
    constructor(options?: SurfaceEllipseOptions);
    get kind(): string;
    get majorRadius(): number;
    set majorRadius(value: number);
    get minorRadius(): number;
    set minorRadius(value: number);
    get heading(): number;
    set heading(value: number);
    getArea(): number;
    getPerimeter(): number;
    toOptions(): SurfaceEllipseOptions;
}
interface SurfaceEllipseOptions extends CenteredShapeOptions {
    readonly majorRadius?: number;
    readonly minorRadius?: number;
    readonly heading?: number;
}
declare class SurfaceImage extends SurfaceShape {
    constructor(options?: SurfaceImageOptions);
    get kind(): string;
    get image(): ImageSource | undefined;
    set image(value: ImageSource | undefined);
    get sector(): Sector | undefined;
    set sector(value: Sector | undefined);
    get corners(): readonly Position[] | undefined;
    set corners(value: readonly Position[] | undefined);
    get mesh(): SurfaceImageMesh | undefined;
    set mesh(value: SurfaceImageMesh | undefined);
    get opacity(): number;
    set opacity(value: number);
    get referencePosition(): Position | undefined;
    moveTo(position: Position): void;
    contains(position: Position): boolean;
    getArea(): number;
    getPerimeter(): number;
    getSectors(): readonly Sector[];
    toOptions(): SurfaceImageOptions;
    preRender(dc: DrawContext): void;
    protected get defaultAttributes(): ShapeAttributesOptions;
    protected drawGeographic(_dc: DrawContext, sdc: SurfaceTileDrawContext): void;
}
interface SurfaceImageMesh {
    readonly columns: number;
    readonly rows: number;
    readonly positions: readonly Position[];
}
interface SurfaceImageOptions extends SurfaceShapeOptions {
    readonly image?: ImageSource;
    readonly sector?: Sector;
    readonly corners?: readonly Position[];
    readonly mesh?: SurfaceImageMesh;
    readonly opacity?: number;
}
declare class SurfaceMultiPolygon extends SurfaceShape {
    constructor(options?: SurfaceMultiPolygonOptions);
    get kind(): string;
    get polygons(): readonly Boundaries[];
    set polygons(value: readonly Boundaries[]);
    get pathType(): PathType;
    set pathType(value: PathType);
    get referencePosition(): Position | undefined;
    moveTo(position: Position): void;
    contains(position: Position): boolean;
    getArea(): number;
    getPerimeter(): number;
    toOptions(): SurfaceMultiPolygonOptions;
    preRender(dc: DrawContext): void;
}
interface SurfaceMultiPolygonOptions extends SurfaceShapeOptions {
    readonly polygons?: readonly Boundaries[];
    readonly pathType?: PathType;
}
declare class SurfaceQuad extends RectangularShape {
    constructor(options?: SurfaceQuadOptions);
    get kind(): string;
    get width(): number;
    set width(value: number);
    get height(): number;
    set height(value: number);
    toOptions(): SurfaceQuadOptions;
}
interface SurfaceQuadOptions extends RectangularShapeOptions {
    readonly width?: number;
    readonly height?: number;
}
declare class SurfaceSector extends SurfaceShape {
    constructor(options?: SurfaceSectorOptions);
    get kind(): string;
    get sector(): Sector;
    set sector(value: Sector);
    get referencePosition(): Position;
    moveTo(position: Position): void;
    getArea(): number;
    getPerimeter(): number;
    toOptions(): SurfaceSectorOptions;
}
interface SurfaceSectorOptions extends SurfaceShapeOptions {
    readonly sector?: Sector;
}
declare class SurfaceSquare extends RectangularShape {
    constructor(options?: SurfaceSquareOptions);
    get kind(): string;
    get size(): number;
    set size(value: number);
    toOptions(): SurfaceSquareOptions;
}
interface SurfaceSquareOptions extends RectangularShapeOptions {
    readonly size?: number;
}
declare class SurfaceText extends AbstractSurfaceObject {
    constructor(options?: SurfaceTextOptions);
    get kind(): string;
    get text(): string;
    set text(value: string);
    get position(): Position;
    set position(value: Position);
    get size(): number;
    set size(value: number);
    get font(): string;
    set font(value: string);
    get heading(): number;
    set heading(value: number);
    get referencePosition(): Position;
    moveTo(position: Position): void;
    move(delta: readonly [
        east: number,
        north: number,
        up?: number
    ]): void;
    contains(position: Position): boolean;
    getSectors(): readonly Sector[];
    toOptions(): SurfaceTextOptions;
    preRender(dc: DrawContext): void;
    protected get defaultAttributes(): ShapeAttributesOptions;
    protected drawGeographic(_dc: DrawContext, sdc: SurfaceTileDrawContext): void;
}
interface SurfaceTextOptions extends SurfaceObjectOptions {
    readonly text?: string;
    readonly position?: Position;
    readonly size?: number;
    readonly font?: string;
    readonly heading?: number;
}
/** @sealed */
declare abstract class Airspace extends Shape {
    get lowerAltitude(): number;
    set lowerAltitude(value: number);
    get upperAltitude(): number;
    set upperAltitude(value: number);
    get lowerTerrainConforming(): boolean;
    set lowerTerrainConforming(value: boolean);
    get upperTerrainConforming(): boolean;
    set upperTerrainConforming(value: boolean);
    get enableCaps(): boolean;
    set enableCaps(value: boolean);
    get referencePosition(): Position | undefined;
    moveTo(position: Position): void;
    move(delta: readonly [
        east: number,
        north: number,
        up?: number
    ]): void;
    contains(position: Position, globe?: Globe): boolean;
    intersectPath(path: Path | readonly Position[], globe?: Globe): AirspacePassage[];
    getFootprints(tolerance?: number): AirspaceFootprint[];
    getExtent(globe?: Globe): Extent | undefined;
    toOptions(): AirspaceOptions;
    preRender(dc: DrawContext): void;
    render(dc: DrawContext): void;
    protected get defaultAttributes(): ShapeAttributesOptions;
    protected abstract get middle(): Position | undefined;
}
interface AirspaceOptions extends ShapeOptions {
    readonly lowerAltitude?: number;
    readonly upperAltitude?: number;
    readonly lowerTerrainConforming?: boolean;
    readonly upperTerrainConforming?: boolean;
    readonly enableCaps?: boolean;
}
declare class Box extends Airspace {
    constructor(options?: BoxOptions);
    get kind(): string;
    get start(): Position;
    set start(value: Position);
    get end(): Position;
    set end(value: Position);
    get leftWidth(): number;
    set leftWidth(value: number);
    get rightWidth(): number;
    set rightWidth(value: number);
    toOptions(): BoxOptions;
    protected get middle(): Position | undefined;
}
interface BoxOptions extends AirspaceOptions {
    readonly start?: Position;
    readonly end?: Position;
    readonly leftWidth?: number;
    readonly rightWidth?: number;
}
declare class Cake extends CompoundAirspace {
    constructor(options?: CakeOptions);
    get kind(): string;
    get layers(): readonly PartialCappedCylinder[];
    set layers(value: readonly (PartialCappedCylinder | PartialCappedCylinderOptions)[]);
    toOptions(): CakeOptions & {
        readonly layers: readonly PartialCappedCylinderOptions[];
    };
    protected get members(): readonly PartialCappedCylinder[];
    protected get middle(): Position | undefined;
}
interface CakeOptions extends AirspaceOptions {
    readonly layers?: readonly (PartialCappedCylinder | PartialCappedCylinderOptions)[];
}
declare class CappedCylinder extends Airspace {
    constructor(options?: CappedCylinderOptions);
    get kind(): string;
    get center(): Position;
    set center(value: Position);
    get innerRadius(): number;
    set innerRadius(value: number);
    get outerRadius(): number;
    set outerRadius(value: number);
    toOptions(): CappedCylinderOptions;
    protected get middle(): Position | undefined;
}
interface CappedCylinderOptions extends AirspaceOptions {
    readonly center?: Position;
    readonly innerRadius?: number;
    readonly outerRadius?: number;
}
declare class CappedEllipticalCylinder extends Airspace {
    constructor(options?: CappedEllipticalCylinderOptions);
    get kind(): string;
    get center(): Position;
    set center(value: Position);
    get innerMinorRadius(): number;
    set innerMinorRadius(value: number);
    get innerMajorRadius(): number;
    set innerMajorRadius(value: number);
    get outerMinorRadius(): number;
    set outerMinorRadius(value: number);
    get outerMajorRadius(): number;
    set outerMajorRadius(value: number);
    get heading(): number;
    set heading(value: number);
    toOptions(): CappedEllipticalCylinderOptions;
    protected get middle(): Position | undefined;
}
interface CappedEllipticalCylinderOptions extends AirspaceOptions {
    readonly center?: Position;
    readonly innerMinorRadius?: number;
    readonly innerMajorRadius?: number;
    readonly outerMinorRadius?: number;
    readonly outerMajorRadius?: number;
    readonly heading?: number;
}
interface AirspacePassage {
    readonly entry: Position;
    readonly exit: Position;
    readonly entryDistance: number;
    readonly exitDistance: number;
}
declare class Curtain extends Airspace {
    constructor(options?: CurtainOptions);
    get kind(): string;
    get positions(): readonly Position[];
    set positions(value: readonly Position[]);
    get pathType(): PathType;
    set pathType(value: PathType);
    get applyPositionAltitude(): boolean;
    set applyPositionAltitude(value: boolean);
    toOptions(): CurtainOptions;
    protected get middle(): Position | undefined;
}
interface CurtainOptions extends AirspaceOptions {
    readonly positions?: readonly Position[];
    readonly pathType?: PathType;
    readonly applyPositionAltitude?: boolean;
}
interface AirspaceFootprint extends Levels {
    readonly boundaries: readonly (readonly Position[])[];
    readonly line?: readonly Position[];
}
declare class Orbit extends Airspace {
    constructor(options?: OrbitOptions);
    get kind(): string;
    get start(): Position;
    set start(value: Position);
    get end(): Position;
    set end(value: Position);
    get width(): number;
    set width(value: number);
    get orbitType(): OrbitType;
    set orbitType(value: OrbitType);
    toOptions(): OrbitOptions;
    protected get middle(): Position | undefined;
}
interface OrbitOptions extends AirspaceOptions {
    readonly start?: Position;
    readonly end?: Position;
    readonly width?: number;
    readonly orbitType?: OrbitType;
}
type OrbitType = 'center' | 'left' | 'right';
declare class PartialCappedCylinder extends CappedCylinder {
    constructor(options?: PartialCappedCylinderOptions);
    get kind(): string;
    get leftAzimuth(): number;
    set leftAzimuth(value: number);
    get rightAzimuth(): number;
    set rightAzimuth(value: number);
    toOptions(): PartialCappedCylinderOptions;
}
interface PartialCappedCylinderOptions extends CappedCylinderOptions {
    readonly leftAzimuth?: number;
    readonly rightAzimuth?: number;
}
declare class PolygonAirspace extends Airspace {
    constructor(options?: PolygonAirspaceOptions);
    get kind(): string;
    get boundaries(): Boundaries;
    set boundaries(value: Boundaries);
    get pathType(): PathType;
    set pathType(value: PathType);
    get groundReference(): Position | undefined;
    set groundReference(value: Position | undefined);
    toOptions(): PolygonAirspaceOptions;
    protected get middle(): Position | undefined;
}
interface PolygonAirspaceOptions extends AirspaceOptions {
    readonly boundaries?: Boundaries;
    readonly pathType?: PathType;
    readonly groundReference?: Position;
}
declare class Polygon extends Shape {
    constructor(options?: PolygonOptions);
    get kind(): string;
    get boundaries(): Boundaries;
    set boundaries(value: Boundaries);
    get pathType(): PathType;
    set pathType(value: PathType);
    get altitudeMode(): AltitudeMode;
    set altitudeMode(value: AltitudeMode);
    get extrude(): boolean;
    set extrude(value: boolean);
    toOptions(): PolygonOptions;
    get referencePosition(): Position | undefined;
    moveTo(position: Position): void;
    move(delta: readonly [
        east: number,
        north: number,
        up?: number
    ]): void;
    getExtent(globe?: Globe): Extent | undefined;
    preRender(dc: DrawContext): void;
    render(dc: DrawContext): void;
    protected get defaultAttributes(): ShapeAttributesOptions;
}
interface PolygonOptions extends ShapeOptions {
    readonly boundaries?: Boundaries;
    readonly pathType?: PathType;
    readonly altitudeMode?: AltitudeMode;
    readonly extrude?: boolean;
}
declare class Route extends Airspace {
    constructor(options?: RouteOptions);
    get kind(): string;
    get positions(): readonly Position[];
    set positions(value: readonly Position[]);
    get width(): number;
    set width(value: number);
    toOptions(): RouteOptions;
    protected get middle(): Position | undefined;
}
interface RouteOptions extends AirspaceOptions {
    readonly positions?: readonly Position[];
    readonly width?: number;
}
declare class SphereAirspace extends Airspace {
    constructor(options?: SphereAirspaceOptions);
    get kind(): string;
    get center(): Position;
    set center(value: Position);
    get radius(): number;
    set radius(value: number);
    toOptions(): SphereAirspaceOptions;
    get referencePosition(): Position;
    protected get middle(): Position | undefined;
}
interface SphereAirspaceOptions extends AirspaceOptions {
    readonly center?: Position;
    readonly radius?: number;
}
declare class TrackAirspace extends CompoundAirspace {
    constructor(options?: TrackAirspaceOptions);
    get kind(): string;
    get legs(): readonly Box[];
    set legs(value: readonly (Box | BoxOptions)[]);
    get enableInnerCaps(): boolean;
    set enableInnerCaps(value: boolean);
    get enableCenterLine(): boolean;
    set enableCenterLine(value: boolean);
    toOptions(): TrackAirspaceOptions & {
        readonly legs: readonly BoxOptions[];
    };
    render(dc: DrawContext): void;
    protected get members(): readonly Box[];
    protected get middle(): Position | undefined;
}
interface TrackAirspaceOptions extends AirspaceOptions {
    readonly legs?: readonly (Box | BoxOptions)[];
    readonly enableInnerCaps?: boolean;
    readonly enableCenterLine?: boolean;
}
/** @sealed */
declare abstract class CenteredShape extends SurfaceShape {
    get center(): Position;
    set center(value: Position);
    get referencePosition(): Position;
    moveTo(position: Position): void;
    toOptions(): CenteredShapeOptions;
}
interface CenteredShapeOptions extends SurfaceShapeOptions {
    readonly center?: Position;
}
/** @sealed */
declare abstract class RectangularShape extends CenteredShape {
    get heading(): number;
    set heading(value: number);
    get pathType(): PathType;
    set pathType(value: PathType);
    getArea(): number;
    getPerimeter(): number;
    toOptions(): RectangularShapeOptions;
}
interface RectangularShapeOptions extends CenteredShapeOptions {
    readonly heading?: number;
    readonly pathType?: PathType;
}
/** @sealed */
declare abstract class CompoundAirspace extends Airspace {
    get lowerAltitude(): number;
    set lowerAltitude(value: number);
    get upperAltitude(): number;
    set upperAltitude(value: number);
    get lowerTerrainConforming(): boolean;
    set lowerTerrainConforming(value: boolean);
    get upperTerrainConforming(): boolean;
    set upperTerrainConforming(value: boolean);
    get stateKey(): number;
    toOptions(): AirspaceOptions;
    protected abstract get members(): readonly Airspace[];
    protected beginDrawing(dc: DrawContext): boolean;
}
interface Levels {
    readonly lowerAltitude: number;
    readonly upperAltitude: number;
    readonly lowerTerrainConforming: boolean;
    readonly upperTerrainConforming: boolean;
    readonly groundReference?: Position;
}
export {
    ShapeAttributes,
    type ShapeAttributesOptions,
    type Movable,
    Shape,
    type ShapeOptions,
    DirectedPath,
    type DirectedPathOptions,
    LabeledPath,
    type LabeledPathOptions,
    type PathIntersection,
    type PathTessellation,
    Path,
    type PathOptions,
    type PositionColors,
    type ImageSource,
    type LabelLook,
    Placemark,
    type PlacemarkOptions,
    ScreenAnnotation,
    type ScreenAnnotationOptions,
    AbstractSurfaceObject,
    type SurfaceObjectOptions,
    SurfacePolygon,
    type Boundaries,
    type SurfacePolygonOptions,
    SurfacePolyline,
    type SurfacePolylineOptions,
    SurfaceShape,
    type SurfaceShapeOptions,
    SurfaceObjectTileBuilder,
    type SurfaceTileDrawContext,
    SurfaceCircle,
    type SurfaceCircleOptions,
    SurfaceEllipse,
    type SurfaceEllipseOptions,
    SurfaceImage,
    type SurfaceImageMesh,
    type SurfaceImageOptions,
    SurfaceMultiPolygon,
    type SurfaceMultiPolygonOptions,
    SurfaceQuad,
    type SurfaceQuadOptions,
    SurfaceSector,
    type SurfaceSectorOptions,
    SurfaceSquare,
    type SurfaceSquareOptions,
    SurfaceText,
    type SurfaceTextOptions,
    Airspace,
    type AirspaceOptions,
    Box,
    type BoxOptions,
    Cake,
    type CakeOptions,
    CappedCylinder,
    type CappedCylinderOptions,
    CappedEllipticalCylinder,
    type CappedEllipticalCylinderOptions,
    type AirspacePassage,
    Curtain,
    type CurtainOptions,
    type AirspaceFootprint,
    Orbit,
    type OrbitOptions,
    type OrbitType,
    PartialCappedCylinder,
    type PartialCappedCylinderOptions,
    PolygonAirspace,
    type PolygonAirspaceOptions,
    Polygon,
    type PolygonOptions,
    Route,
    type RouteOptions,
    SphereAirspace,
    type SphereAirspaceOptions,
    TrackAirspace,
    type TrackAirspaceOptions,
};
