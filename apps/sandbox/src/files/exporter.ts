import { write } from '@westerly/formats';
import { Shape } from '@westerly/shapes';
import { element } from '../shell/dom.ts';
import type { Notices } from './notices.ts';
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
export function exportControls(workspace: Workspace, notices: Notices): HTMLElement {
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
      notices.report(name, 'written', result.warnings);
    } catch (error) {
      notices.fail(name, error);
    }
  };
  const exportShapes = (): Promise<void> => {
    const format = choice.value as keyof typeof FORMATS;
    const shapes = workspace.layers
      .flatMap((layer) => (layer.enabled ? [...layer] : []))
      .filter((item) => item instanceof Shape);
    if (format === 'geotiff') return deliver('westerly.tif', () => write(shapes, format));
    const { globe } = workspace.wwd;
    if (format === 'shapefile')
      return deliver('westerly.zip', () => write(shapes, format, { globe, name: 'westerly' }));
    return deliver(`westerly.${format}`, () => write(shapes, format, { globe }));
  };
  return element(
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
}
