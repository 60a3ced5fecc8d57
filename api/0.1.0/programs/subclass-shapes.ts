// A subclass of every kind of shape, each with fields of its own, an overridden accessor and overridden methods.
import { AnalyticSurface } from 'westerly/analytics';
import type { DrawContext, PathType } from 'westerly/core';
import { PolygonShape } from 'westerly/editor';
import * as shapes from 'westerly/shapes';
import { inWindow, same } from './support.js';

/** Every value that has passed through an overridden setter. */
const assigned: unknown[] = [];

function redPicture(): OffscreenCanvas {
  const canvas = new OffscreenCanvas(2, 2);
  const context = canvas.getContext('2d') as OffscreenCanvasRenderingContext2D;
  context.fillStyle = 'red';
  context.fillRect(0, 0, 2, 2);
  return canvas;
}

class OwnPath extends shapes.Path {
  tag = 'own';
  #renders = 0;
  get renders(): number {
    return this.#renders;
  }
  override get offset(): number {
    return super.offset;
  }
  override set offset(value: number) {
    assigned.push(value);
    super.offset = value;
  }
  override render(dc: DrawContext): void {
    this.#renders++;
    super.render(dc);
  }
}

class OwnDirectedPath extends shapes.DirectedPath {
  tag = 'own';
  #renders = 0;
  get renders(): number {
    return this.#renders;
  }
  override get arrowLength(): number {
    return super.arrowLength;
  }
  override set arrowLength(value: number) {
    assigned.push(value);
    super.arrowLength = value;
  }
  override render(dc: DrawContext): void {
    this.#renders++;
    super.render(dc);
  }
}

class OwnLabeledPath extends shapes.LabeledPath {
  tag = 'own';
  #renders = 0;
  get renders(): number {
    return this.#renders;
  }
  override get pathType(): PathType {
    return super.pathType;
  }
  override set pathType(value: PathType) {
    assigned.push(value);
    super.pathType = value;
  }
  override render(dc: DrawContext): void {
    this.#renders++;
    super.render(dc);
  }
}

class OwnPlacemark extends shapes.Placemark {
  tag = 'own';
  #renders = 0;
  get renders(): number {
    return this.#renders;
  }
  override get size(): number | undefined {
    return super.size;
  }
  override set size(value: number | undefined) {
    assigned.push(value);
    super.size = value;
  }
  override render(dc: DrawContext): void {
    this.#renders++;
    super.render(dc);
  }
}

class OwnPolygon extends shapes.Polygon {
  tag = 'own';
  #renders = 0;
  get renders(): number {
    return this.#renders;
  }
  override get extrude(): boolean {
    return super.extrude;
  }
  override set extrude(value: boolean) {
    assigned.push(value);
    super.extrude = value;
  }
  override render(dc: DrawContext): void {
    this.#renders++;
    super.render(dc);
  }
}

class OwnSurfaceCircle extends shapes.SurfaceCircle {
  tag = 'own';
  #renders = 0;
  get renders(): number {
    return this.#renders;
  }
  override get radius(): number {
    return super.radius;
  }
  override set radius(value: number) {
    assigned.push(value);
    super.radius = value;
  }
  override render(dc: DrawContext): void {
    this.#renders++;
    super.render(dc);
  }
}

class OwnSurfaceEllipse extends shapes.SurfaceEllipse {
  tag = 'own';
  #renders = 0;
  get renders(): number {
    return this.#renders;
  }
  override get majorRadius(): number {
    return super.majorRadius;
  }
  override set majorRadius(value: number) {
    assigned.push(value);
    super.majorRadius = value;
  }
  override render(dc: DrawContext): void {
    this.#renders++;
    super.render(dc);
  }
}

class OwnSurfaceQuad extends shapes.SurfaceQuad {
  tag = 'own';
  #renders = 0;
  get renders(): number {
    return this.#renders;
  }
  override get width(): number {
    return super.width;
  }
  override set width(value: number) {
    assigned.push(value);
    super.width = value;
  }
  override render(dc: DrawContext): void {
    this.#renders++;
    super.render(dc);
  }
}

class OwnSurfaceSquare extends shapes.SurfaceSquare {
  tag = 'own';
  #renders = 0;
  get renders(): number {
    return this.#renders;
  }
  override get size(): number {
    return super.size;
  }
  override set size(value: number) {
    assigned.push(value);
    super.size = value;
  }
  override render(dc: DrawContext): void {
    this.#renders++;
    super.render(dc);
  }
}

class OwnSurfaceSector extends shapes.SurfaceSector {
  tag = 'own';
  #renders = 0;
  get renders(): number {
    return this.#renders;
  }
  override get outlinePickWidth(): number {
    return super.outlinePickWidth;
  }
  override set outlinePickWidth(value: number) {
    assigned.push(value);
    super.outlinePickWidth = value;
  }
  override render(dc: DrawContext): void {
    this.#renders++;
    super.render(dc);
  }
}

class OwnSurfacePolygon extends shapes.SurfacePolygon {
  tag = 'own';
  #renders = 0;
  get renders(): number {
    return this.#renders;
  }
  override get pathType(): PathType {
    return super.pathType;
  }
  override set pathType(value: PathType) {
    assigned.push(value);
    super.pathType = value;
  }
  override render(dc: DrawContext): void {
    this.#renders++;
    super.render(dc);
  }
}

class OwnSurfaceMultiPolygon extends shapes.SurfaceMultiPolygon {
  tag = 'own';
  #renders = 0;
  get renders(): number {
    return this.#renders;
  }
  override get pathType(): PathType {
    return super.pathType;
  }
  override set pathType(value: PathType) {
    assigned.push(value);
    super.pathType = value;
  }
  override render(dc: DrawContext): void {
    this.#renders++;
    super.render(dc);
  }
}

class OwnSurfacePolyline extends shapes.SurfacePolyline {
  tag = 'own';
  #renders = 0;
  get renders(): number {
    return this.#renders;
  }
  override get closed(): boolean {
    return super.closed;
  }
  override set closed(value: boolean) {
    assigned.push(value);
    super.closed = value;
  }
  override render(dc: DrawContext): void {
    this.#renders++;
    super.render(dc);
  }
}

class OwnSurfaceText extends shapes.SurfaceText {
  tag = 'own';
  #renders = 0;
  get renders(): number {
    return this.#renders;
  }
  override get size(): number {
    return super.size;
  }
  override set size(value: number) {
    assigned.push(value);
    super.size = value;
  }
  override render(dc: DrawContext): void {
    this.#renders++;
    super.render(dc);
  }
}

class OwnSurfaceImage extends shapes.SurfaceImage {
  tag = 'own';
  #renders = 0;
  get renders(): number {
    return this.#renders;
  }
  override get opacity(): number {
    return super.opacity;
  }
  override set opacity(value: number) {
    assigned.push(value);
    super.opacity = value;
  }
  override render(dc: DrawContext): void {
    this.#renders++;
    super.render(dc);
  }
}

class OwnBox extends shapes.Box {
  tag = 'own';
  #renders = 0;
  get renders(): number {
    return this.#renders;
  }
  override get leftWidth(): number {
    return super.leftWidth;
  }
  override set leftWidth(value: number) {
    assigned.push(value);
    super.leftWidth = value;
  }
  override render(dc: DrawContext): void {
    this.#renders++;
    super.render(dc);
  }
}

class OwnCake extends shapes.Cake {
  tag = 'own';
  #renders = 0;
  get renders(): number {
    return this.#renders;
  }
  override get enableCaps(): boolean {
    return super.enableCaps;
  }
  override set enableCaps(value: boolean) {
    assigned.push(value);
    super.enableCaps = value;
  }
  override render(dc: DrawContext): void {
    this.#renders++;
    super.render(dc);
  }
}

class OwnCappedCylinder extends shapes.CappedCylinder {
  tag = 'own';
  #renders = 0;
  get renders(): number {
    return this.#renders;
  }
  override get outerRadius(): number {
    return super.outerRadius;
  }
  override set outerRadius(value: number) {
    assigned.push(value);
    super.outerRadius = value;
  }
  override render(dc: DrawContext): void {
    this.#renders++;
    super.render(dc);
  }
}

class OwnCappedEllipticalCylinder extends shapes.CappedEllipticalCylinder {
  tag = 'own';
  #renders = 0;
  get renders(): number {
    return this.#renders;
  }
  override get outerMajorRadius(): number {
    return super.outerMajorRadius;
  }
  override set outerMajorRadius(value: number) {
    assigned.push(value);
    super.outerMajorRadius = value;
  }
  override render(dc: DrawContext): void {
    this.#renders++;
    super.render(dc);
  }
}

class OwnPartialCappedCylinder extends shapes.PartialCappedCylinder {
  tag = 'own';
  #renders = 0;
  get renders(): number {
    return this.#renders;
  }
  override get rightAzimuth(): number {
    return super.rightAzimuth;
  }
  override set rightAzimuth(value: number) {
    assigned.push(value);
    super.rightAzimuth = value;
  }
  override render(dc: DrawContext): void {
    this.#renders++;
    super.render(dc);
  }
}

class OwnCurtain extends shapes.Curtain {
  tag = 'own';
  #renders = 0;
  get renders(): number {
    return this.#renders;
  }
  override get upperAltitude(): number {
    return super.upperAltitude;
  }
  override set upperAltitude(value: number) {
    assigned.push(value);
    super.upperAltitude = value;
  }
  override render(dc: DrawContext): void {
    this.#renders++;
    super.render(dc);
  }
}

class OwnOrbit extends shapes.Orbit {
  tag = 'own';
  #renders = 0;
  get renders(): number {
    return this.#renders;
  }
  override get width(): number {
    return super.width;
  }
  override set width(value: number) {
    assigned.push(value);
    super.width = value;
  }
  override render(dc: DrawContext): void {
    this.#renders++;
    super.render(dc);
  }
}

class OwnPolygonAirspace extends shapes.PolygonAirspace {
  tag = 'own';
  #renders = 0;
  get renders(): number {
    return this.#renders;
  }
  override get upperAltitude(): number {
    return super.upperAltitude;
  }
  override set upperAltitude(value: number) {
    assigned.push(value);
    super.upperAltitude = value;
  }
  override render(dc: DrawContext): void {
    this.#renders++;
    super.render(dc);
  }
}

class OwnRoute extends shapes.Route {
  tag = 'own';
  #renders = 0;
  get renders(): number {
    return this.#renders;
  }
  override get width(): number {
    return super.width;
  }
  override set width(value: number) {
    assigned.push(value);
    super.width = value;
  }
  override render(dc: DrawContext): void {
    this.#renders++;
    super.render(dc);
  }
}

class OwnSphereAirspace extends shapes.SphereAirspace {
  tag = 'own';
  #renders = 0;
  get renders(): number {
    return this.#renders;
  }
  override get radius(): number {
    return super.radius;
  }
  override set radius(value: number) {
    assigned.push(value);
    super.radius = value;
  }
  override render(dc: DrawContext): void {
    this.#renders++;
    super.render(dc);
  }
}

class OwnTrackAirspace extends shapes.TrackAirspace {
  tag = 'own';
  #renders = 0;
  get renders(): number {
    return this.#renders;
  }
  override get enableCenterLine(): boolean {
    return super.enableCenterLine;
  }
  override set enableCenterLine(value: boolean) {
    assigned.push(value);
    super.enableCenterLine = value;
  }
  override render(dc: DrawContext): void {
    this.#renders++;
    super.render(dc);
  }
}

class OwnAnalyticSurface extends AnalyticSurface {
  tag = 'own';
  #renders = 0;
  get renders(): number {
    return this.#renders;
  }
  override get altitude(): number {
    return super.altitude;
  }
  override set altitude(value: number) {
    assigned.push(value);
    super.altitude = value;
  }
  override render(dc: DrawContext): void {
    this.#renders++;
    super.render(dc);
  }
}

class OwnPolygonShape extends PolygonShape {
  tag = 'own';
  #renders = 0;
  get renders(): number {
    return this.#renders;
  }
  override get nodeSize(): number {
    return super.nodeSize;
  }
  override set nodeSize(value: number) {
    assigned.push(value);
    super.nodeSize = value;
  }
  override render(dc: DrawContext): void {
    this.#renders++;
    super.render(dc);
  }
}

type Own = shapes.Shape & { tag: string; readonly renders: number };

export default (): Promise<void> =>
  inWindow(async (wwd, layer) => {
    async function check<S extends Own, Key extends keyof S & string>(
      shape: S,
      key: Key,
      first: S[Key],
      next: S[Key],
    ) {
      const what = `${shape.kind}.${key}`;
      same(`${what} as given`, [shape[key], assigned.includes(first), shape.tag], [first, true, 'own']);
      layer.clear();
      layer.add(shape);
      await wwd.idle();
      const { renders, stateKey } = shape;
      shape[key] = next;
      await wwd.idle();
      same(
        `${what} redraws`,
        [renders > 0, shape.renders > renders, shape.stateKey !== stateKey],
        [true, true, true],
      );
      same(`${what} in options`, (shape.toOptions() as Record<string, unknown>)[key], next);
      const copy = shape.clone();
      same(
        `${what} cloned`,
        [copy.constructor === shape.constructor, copy[key], copy.tag],
        [true, next, 'own'],
      );
      const picked = wwd.pickRectangle({ x: 100, y: 60, width: 120, height: 120 });
      same(`${what} picked`, picked.length > 0, true);
      assigned.length = 0;
    }

    await check(
      new OwnPath({
        positions: [
          [9.9, 45, 500],
          [10.1, 45, 500],
        ],
        offset: 5,
      }),
      'offset',
      5,
      9,
    );
    await check(
      new OwnDirectedPath({
        positions: [
          [9.9, 45, 500],
          [10.1, 45, 500],
        ],
        arrowLength: 200,
      }),
      'arrowLength',
      200,
      400,
    );
    await check(
      new OwnLabeledPath({
        locations: [
          [9.9, 45, 500],
          [10.1, 45, 500],
        ],
        annotation: { text: 'A' },
        pathType: 'rhumbLine',
      }),
      'pathType',
      'rhumbLine',
      'greatCircle',
    );
    await check(new OwnPlacemark({ position: [10, 45], size: 12 }), 'size', 12, 20);
    await check(
      new OwnPolygon({
        boundaries: [
          [
            [9.8, 44.9, 500],
            [10.2, 44.9, 500],
            [10, 45.2, 500],
          ],
        ],
        extrude: true,
      }),
      'extrude',
      true,
      false,
    );
    await check(new OwnSurfaceCircle({ center: [10, 45], radius: 9000 }), 'radius', 9000, 12_000);
    await check(
      new OwnSurfaceEllipse({ center: [10, 45], minorRadius: 8000, majorRadius: 9000 }),
      'majorRadius',
      9000,
      12_000,
    );
    await check(new OwnSurfaceQuad({ center: [10, 45], height: 9000, width: 9000 }), 'width', 9000, 12_000);
    await check(new OwnSurfaceSquare({ center: [10, 45], size: 9000 }), 'size', 9000, 12_000);
    await check(
      new OwnSurfaceSector({ sector: [9.9, 44.9, 10.1, 45.1], outlinePickWidth: 4 }),
      'outlinePickWidth',
      4,
      6,
    );
    await check(
      new OwnSurfacePolygon({
        boundaries: [
          [
            [9.8, 44.9],
            [10.2, 44.9],
            [10, 45.2],
          ],
        ],
        pathType: 'rhumbLine',
      }),
      'pathType',
      'rhumbLine',
      'linear',
    );
    await check(
      new OwnSurfaceMultiPolygon({
        polygons: [
          [
            [
              [9.8, 44.9],
              [10.2, 44.9],
              [10, 45.2],
            ],
          ],
        ],
        pathType: 'rhumbLine',
      }),
      'pathType',
      'rhumbLine',
      'linear',
    );
    await check(
      new OwnSurfacePolyline({
        positions: [
          [9.9, 45, 500],
          [10.1, 45, 500],
        ],
        closed: true,
      }),
      'closed',
      true,
      false,
    );
    await check(
      new OwnSurfaceText({ position: [10, 45], text: 'III', size: 20_000 }),
      'size',
      20_000,
      30_000,
    );
    await check(
      new OwnSurfaceImage({ image: redPicture(), sector: [9.9, 44.9, 10.1, 45.1], opacity: 0.8 }),
      'opacity',
      0.8,
      0.9,
    );
    await check(
      new OwnBox({
        start: [9.9, 45],
        end: [10.1, 45],
        upperAltitude: 900,
        rightWidth: 5000,
        leftWidth: 5000,
      }),
      'leftWidth',
      5000,
      6000,
    );
    await check(
      new OwnCake({
        layers: [{ center: [10, 45], outerRadius: 9000, upperAltitude: 900 }],
        enableCaps: false,
      }),
      'enableCaps',
      false,
      true,
    );
    await check(
      new OwnCappedCylinder({ center: [10, 45], upperAltitude: 900, outerRadius: 9000 }),
      'outerRadius',
      9000,
      12_000,
    );
    await check(
      new OwnCappedEllipticalCylinder({
        center: [10, 45],
        upperAltitude: 900,
        outerMinorRadius: 8000,
        outerMajorRadius: 9000,
      }),
      'outerMajorRadius',
      9000,
      12_000,
    );
    await check(
      new OwnPartialCappedCylinder({
        center: [10, 44.95],
        upperAltitude: 900,
        outerRadius: 20_000,
        leftAzimuth: 300,
        rightAzimuth: 50,
      }),
      'rightAzimuth',
      50,
      60,
    );
    await check(
      new OwnCurtain({
        positions: [
          [9.9, 45, 500],
          [10.1, 45, 500],
        ],
        upperAltitude: 800,
      }),
      'upperAltitude',
      800,
      900,
    );
    await check(
      new OwnOrbit({ start: [9.9, 45], end: [10.1, 45], upperAltitude: 900, width: 9000 }),
      'width',
      9000,
      12_000,
    );
    await check(
      new OwnPolygonAirspace({
        boundaries: [
          [
            [9.8, 44.9],
            [10.2, 44.9],
            [10, 45.2],
          ],
        ],
        upperAltitude: 800,
      }),
      'upperAltitude',
      800,
      900,
    );
    await check(
      new OwnRoute({
        positions: [
          [9.9, 45, 500],
          [10.1, 45, 500],
        ],
        upperAltitude: 900,
        width: 9000,
      }),
      'width',
      9000,
      12_000,
    );
    await check(new OwnSphereAirspace({ center: [10, 45, 500], radius: 9000 }), 'radius', 9000, 12_000);
    await check(
      new OwnTrackAirspace({
        legs: [{ start: [9.9, 45], end: [10.1, 45], upperAltitude: 900, leftWidth: 5000, rightWidth: 5000 }],
        enableCenterLine: true,
      }),
      'enableCenterLine',
      true,
      false,
    );
    await check(
      new OwnAnalyticSurface({
        sector: [9.9, 44.9, 10.1, 45.1],
        width: 2,
        height: 2,
        values: [1, 2, 3, 4],
        altitude: 500,
      }),
      'altitude',
      500,
      900,
    );
    await check(
      new OwnPolygonShape({
        graph: {
          nodes: [
            [0, [10, 45]],
            [1, [10.1, 45]],
          ],
          edges: [[0, 1]],
        },
        nodeSize: 9,
      }),
      'nodeSize',
      9,
      12,
    );
  });
