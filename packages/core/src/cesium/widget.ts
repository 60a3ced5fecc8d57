import { buildModuleUrl, CesiumWidget, Color, Ellipsoid, type Scene } from 'cesium';
import { checkEarth } from './earth.js';
import { glOf } from './internals.js';
import { OFFLINE_IMAGERY } from './scene-imagery.js';

const SPACE_COLOR = '#070b14';
const PLAIN_GLOBE_COLOR = '#24384f';

/** Without its workers Cesium draws nothing and says nothing, so one small asset is asked for at once. */
function checkAssets(onError: (error: unknown) => void): void {
  const address = buildModuleUrl(`${OFFLINE_IMAGERY}/0/0/0.jpg`);
  const message =
    `Cesium's assets were not found at ${address}. Serve node_modules/cesium/Build/Cesium, ` +
    'and set window.CESIUM_BASE_URL to its address before making a window.';
  Object.assign(new Image(), { onerror: () => onError(new Error(message)), src: address });
}

function isSoftwareRenderer(scene: Scene): boolean {
  const gl = glOf(scene);
  if (!gl) return false;
  const info = gl.getExtension('WEBGL_debug_renderer_info');
  return /swiftshader|llvmpipe|software|basic render/i.test(
    String(gl.getParameter(info?.UNMASKED_RENDERER_WEBGL ?? gl.RENDERER)),
  );
}

/** In software, the sky's glow alone would take four fifths of a frame. Lines and dots smooth their own edges. */
function economize(scene: Scene): void {
  scene.msaaSamples = 1;
  if (scene.skyAtmosphere) scene.skyAtmosphere.show = false;
}

/** The few rules of Cesium's style sheet that a bare widget needs, so that users import none. */
function style(widget: CesiumWidget, showLogo: boolean): void {
  const { canvas } = widget;
  const frame = canvas.parentElement as HTMLElement;
  frame.style.cssText = 'position:relative;width:100%;height:100%;overflow:hidden';
  canvas.style.cssText = 'position:absolute;inset:0;width:100%;height:100%;touch-action:none';
  const credits = frame.querySelector<HTMLElement>('.cesium-widget-credits');
  if (credits)
    credits.style.cssText =
      'position:absolute;left:6px;bottom:4px;font:11px sans-serif;color:#fff;text-shadow:0 0 2px #000';
  // The logo credits Cesium's online service, which only a user's own provider can be using.
  const logo = frame.querySelector<HTMLElement>('.cesium-credit-logoContainer');
  if (logo) logo.style.display = showLogo ? 'inline' : 'none';
}

function createWidget(element: Element): CesiumWidget {
  const before = new Set(element.children);
  try {
    return new CesiumWidget(element, {
      baseLayer: false,
      // Cesium smooths in a buffer of its own, so smoothing the canvas too would only cost.
      contextOptions: { webgl: { antialias: false } },
      skyBox: false,
      requestRenderMode: true,
      maximumRenderTimeChange: Infinity,
      useBrowserRecommendedResolution: false,
      orderIndependentTranslucency: false,
      showRenderLoopErrors: false,
    });
  } catch (cause) {
    // Cesium leaves behind the elements that it had made.
    for (const child of [...element.children]) if (!before.has(child)) child.remove();
    throw new Error(`Westerly needs WebGL 2, and could not start it: ${(cause as Error).message}`, { cause });
  }
}

/** A Cesium widget that belongs to one window. */
export class OwnWidget {
  readonly widget: CesiumWidget;

  constructor(element: Element, onError: (error: unknown) => void) {
    checkEarth("Cesium's Ellipsoid.default", Ellipsoid.default);
    this.widget = createWidget(element);
    const { scene } = this.widget;
    scene.backgroundColor = Color.fromCssColorString(SPACE_COLOR);
    scene.globe.baseColor = Color.fromCssColorString(PLAIN_GLOBE_COLOR);
    scene.globe.depthTestAgainstTerrain = true;
    // Haze from orbit would shift the colours that carry the data.
    scene.globe.showGroundAtmosphere = false;
    scene.screenSpaceCameraController.minimumZoomDistance = 0.5;
    if (isSoftwareRenderer(scene)) economize(scene);
    scene.renderError.addEventListener((_: Scene, error: unknown) => onError(error));
    style(this.widget, false);
    this.widget.resize();
    checkAssets(onError);
  }

  showServiceLogo(): void {
    style(this.widget, true);
  }

  destroy(): void {
    const gl = glOf(this.widget.scene);
    this.widget.destroy();
    // Browsers allow only about 16 contexts, and would drop another window's before collecting this one.
    if (gl && !gl.isContextLost()) gl.getExtension('WEBGL_lose_context')?.loseContext();
  }
}
