import { write } from '@westerly/formats';
import { element } from '../shell/dom.ts';
import type { Workspace } from './workspace.ts';

const FORMATS = {
  geojson: 'GeoJSON',
  kml: 'KML',
  gpx: 'GPX',
  shapefile: 'Shapefile',
  geotiff: 'GeoTIFF',
} as const;
/** Milliseconds for the browser to take the file. */
const DOWNLOAD_TIME = 60_000;

export function download(name: string, content: BlobPart): void {
  const href = URL.createObjectURL(new Blob([content]));
  element('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_TIME);
}

/** The controls that export the layers that are showing, and save them all as a scene. */
export function exportControls(workspace: Workspace): HTMLElement[] {
  const outcome = element('div', { className: 'files-written', role: 'status' });
  const choice = element(
    'select',
    { ariaLabel: 'Export format' },
    ...Object.entries(FORMATS).map(([value, label]) => element('option', { value }, label)),
  );
  const deliver = async (
    name: string,
    make: () => Promise<{ warnings: { message: string }[] } & ({ text: string } | { bytes: BlobPart })>,
  ): Promise<void> => {
    try {
      const result = await make();
      download(name, 'text' in result ? result.text : result.bytes);
      const warnings = result.warnings.map(({ message }) => element('li', {}, message));
      outcome.replaceChildren(
        `${name}: written`,
        ...(warnings.length > 0 ? [element('ul', { tabIndex: 0 }, ...warnings)] : []),
      );
    } catch (error) {
      outcome.replaceChildren(`${name}: ${(error as Error).message}`);
    }
  };
  const exportShapes = (): Promise<void> => {
    const format = choice.value as keyof typeof FORMATS;
    // As layers, and not as their shapes, so that each keeps the look that its layer gives it.
    const layers = workspace.layers.filter(({ enabled }) => enabled);
    if (format === 'geotiff') return deliver('westerly.tif', () => write(layers, format));
    const { globe } = workspace.wwd;
    if (format === 'shapefile')
      return deliver('westerly.zip', () => write(layers, format, { globe, name: 'westerly' }));
    return deliver(`westerly.${format}`, () => write(layers, format, { globe }));
  };
  const buttons = element(
    'div',
    { className: 'files-buttons' },
    choice,
    element('button', { onclick: exportShapes }, 'Export'),
    element(
      'button',
      { onclick: () => deliver('westerly-scene.json', () => workspace.save()) },
      'Save scene',
    ),
  );
  return [buttons, outcome];
}
