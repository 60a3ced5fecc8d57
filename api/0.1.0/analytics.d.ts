import type { AltitudeMode } from './core.js';
import type { DrawContext } from './core.js';
import type { Extent } from './core.js';
import type { Globe } from './core.js';
import type { Grid } from './core.js';
import type { Path } from './shapes.js';
import type { Position } from './core.js';
import type { RenderableLayer } from './core.js';
import type { RetainedRenderable } from './core.js';
import type { ScreenPoint } from './core.js';
import type { Sector } from './core.js';
import type { Shape } from './shapes.js';
import type { ShapeAttributesOptions } from './shapes.js';
import type { ShapeOptions } from './shapes.js';
import type { SurfacePolyline } from './shapes.js';
declare class AnalyticSurface extends Shape {
    static computeExtremeValues(values: Iterable<number | GridPointAttributes>, missingDataSignal?: number): ValueRange | undefined;
    static createGridPointAttributes(value: number, color: string): GridPointAttributes;
    static createDefaultValues(count: number): GridPointAttributes[];
    static createColorGradientAttributes(value: number, gradient: ColorGradientOptions): GridPointAttributes;
    static createColorGradientValues(values: Iterable<number>, gradient: ColorGradientOptions): GridPointAttributes[];
    constructor(options?: AnalyticSurfaceOptions);
    get kind(): string;
    get sector(): Sector;
    set sector(value: Sector);
    get width(): number;
    set width(value: number);
    get height(): number;
    set height(value: number);
    get values(): Float32Array;
    set values(value: SurfaceValues);
    get missingDataSignal(): number | undefined;
    set missingDataSignal(value: number | undefined);
    get colors(): Uint8Array | undefined;
    set colors(value: PointColors | undefined);
    get ramp(): ColorRamp;
    set ramp(value: ColorRamp);
    get range(): ValueRange | undefined;
    set range(value: ValueRange | undefined);
    get rampScale(): RampScale;
    set rampScale(value: RampScale);
    get altitude(): number;
    set altitude(value: number);
    get altitudeMode(): AltitudeMode;
    set altitudeMode(value: AltitudeMode);
    get verticalScale(): number;
    set verticalScale(value: number);
    get drawShadow(): boolean;
    set drawShadow(value: boolean);
    get shadowOpacity(): number;
    set shadowOpacity(value: number);
    get pickObject(): unknown;
    set pickObject(value: unknown);
    get clientLayer(): RenderableLayer | undefined;
    set clientLayer(value: RenderableLayer | undefined);
    get extremeValues(): ValueRange | undefined;
    get grid(): Grid;
    updateValues(update: GridUpdate): void;
    valueAt(position: Position): number;
    colorOf(value: number): string;
    getExtent(globe?: Globe): Extent;
    toOptions(): AnalyticSurfaceOptions;
    preRender(dc: DrawContext): void;
    render(dc: DrawContext): void;
    protected get defaultAttributes(): ShapeAttributesOptions;
}
interface AnalyticSurfaceOptions extends ShapeOptions {
    readonly sector?: Sector;
    readonly width?: number;
    readonly height?: number;
    readonly values?: SurfaceValues;
    readonly missingDataSignal?: number;
    readonly colors?: PointColors;
    readonly ramp?: ColorRamp;
    readonly range?: ValueRange;
    readonly rampScale?: RampScale;
    readonly altitude?: number;
    readonly altitudeMode?: AltitudeMode;
    readonly verticalScale?: number;
    readonly drawShadow?: boolean;
    readonly shadowOpacity?: number;
    readonly pickObject?: unknown;
    readonly clientLayer?: RenderableLayer;
}
type SurfaceValues = Grid | ArrayLike<number> | Iterable<number | GridPointAttributes>;
type RampScale = 'linear' | 'logarithmic';
type ValueRange = readonly [
    min: number,
    max: number
];
interface ColorGradientOptions {
    readonly minValue: number;
    readonly maxValue: number;
    readonly minHue?: number;
    readonly maxHue?: number;
    readonly missingDataSignal?: number;
}
interface GridPointAttributes {
    readonly value: number;
    readonly color: string;
}
type ColorRamp = RampName | readonly string[] | {
    readonly hues: readonly [
        min: number,
        max: number
    ];
    readonly fade?: boolean;
} | {
    readonly stops: readonly (readonly [
        value: number,
        color: string
    ])[];
} | {
    readonly breaks: readonly number[];
    readonly colors: readonly string[];
} | ((fraction: number) => string);
type RampName = 'hues' | keyof typeof SEQUENTIAL | keyof typeof DIVERGING;
interface GridUpdate {
    readonly column: number;
    readonly row: number;
    readonly width: number;
    readonly height: number;
    readonly values: ArrayLike<number>;
}
type PointColors = readonly string[] | Uint8Array | Uint8ClampedArray;
declare function createIsolines(source: AnalyticSurface | Grid, options: IsolineOptions): (Path | SurfacePolyline)[];
interface IsolineOptions {
    readonly levels: readonly number[];
    readonly attributes?: ShapeAttributesOptions | ((level: number) => ShapeAttributesOptions);
}
declare class AnalyticSurfaceLegend extends RetainedRenderable {
    constructor(options?: AnalyticSurfaceLegendOptions);
    get surface(): AnalyticSurface | undefined;
    set surface(value: AnalyticSurface | undefined);
    get ramp(): ColorRamp;
    set ramp(value: ColorRamp);
    get range(): ValueRange;
    set range(value: ValueRange);
    get rampScale(): RampScale;
    set rampScale(value: RampScale);
    get title(): string;
    set title(value: string);
    get units(): string;
    set units(value: string);
    get format(): (value: number) => string;
    set format(value: (value: number) => string);
    get screenPoint(): ScreenPoint | undefined;
    set screenPoint(value: ScreenPoint | undefined);
    get orientation(): 'vertical' | 'horizontal';
    set orientation(value: 'vertical' | 'horizontal');
    get length(): number;
    set length(value: number);
    get thickness(): number;
    set thickness(value: number);
    get color(): string;
    set color(value: string);
    get backgroundColor(): string;
    set backgroundColor(value: string);
    get opacity(): number;
    set opacity(value: number);
    get visible(): boolean;
    set visible(value: boolean);
    render(dc: DrawContext): void;
}
interface AnalyticSurfaceLegendOptions {
    readonly surface?: AnalyticSurface;
    readonly ramp?: ColorRamp;
    readonly range?: ValueRange;
    readonly rampScale?: RampScale;
    readonly title?: string;
    readonly units?: string;
    readonly format?: (value: number) => string;
    readonly screenPoint?: ScreenPoint;
    readonly orientation?: 'vertical' | 'horizontal';
    readonly length?: number;
    readonly thickness?: number;
    readonly color?: string;
    readonly backgroundColor?: string;
    readonly opacity?: number;
    readonly visible?: boolean;
}
declare class GridPlayback {
    readonly surface: AnalyticSurface;
    readonly times: readonly number[];
    constructor(options: GridPlaybackOptions);
    get time(): number;
    set time(value: number);
    get speed(): number;
    set speed(value: number);
    get loop(): boolean;
    set loop(value: boolean);
    get interpolate(): boolean;
    set interpolate(value: boolean);
    get playing(): boolean;
    get extremeValues(): ValueRange | undefined;
    play(): void;
    pause(): void;
    on(type: 'change', listener: () => void): () => void;
}
interface GridPlaybackOptions {
    readonly surface: AnalyticSurface;
    readonly frames: readonly (Grid | ArrayLike<number>)[];
    readonly times?: readonly number[];
    readonly time?: number;
    readonly speed?: number;
    readonly loop?: boolean;
    readonly interpolate?: boolean;
}
declare const SEQUENTIAL: {
    viridis: string;
    magma: string;
    inferno: string;
    plasma: string;
    cividis: string;
    turbo: string;
    blues: string;
    greys: string;
    yellowGreenBlue: string;
    yellowOrangeRed: string;
};
declare const DIVERGING: {
    blueRed: string;
    brownGreen: string;
    spectral: string;
};
export {
    AnalyticSurface,
    type AnalyticSurfaceOptions,
    type SurfaceValues,
    type RampScale,
    type ValueRange,
    type ColorGradientOptions,
    type GridPointAttributes,
    type ColorRamp,
    type RampName,
    type GridUpdate,
    type PointColors,
    createIsolines,
    type IsolineOptions,
    AnalyticSurfaceLegend,
    type AnalyticSurfaceLegendOptions,
    GridPlayback,
    type GridPlaybackOptions,
};
