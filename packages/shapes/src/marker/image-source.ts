import type { DrawContext, PointsOptions } from '@westerly/core';
import { quote, wrongType } from '@westerly/core/internal';

export type LoadedImage = NonNullable<PointsOptions['image']>;

/** A URL, or an image or canvas. */
export type ImageSource = string | HTMLImageElement | HTMLCanvasElement | ImageBitmap | OffscreenCanvas;

/** Addresses whose images stay loaded. Shapes hold on to their own, so forgetting one costs only a second fetch. */
const MOST_REMEMBERED = 256;

interface Load {
  readonly done: Promise<void>;
  image?: LoadedImage;
  failed?: boolean;
}

const loads = new Map<string | HTMLImageElement, Load>();

export function checkImageSource(name: string, value: unknown): ImageSource {
  const isImage =
    typeof (value as LoadedImage | null)?.width === 'number' &&
    typeof (value as LoadedImage).height === 'number';
  if (!isImage && (typeof value !== 'string' || value === ''))
    throw wrongType(name, 'a URL, an image or a canvas', value);
  return value as ImageSource;
}

function startLoading(source: string | HTMLImageElement): Load {
  // Without CORS a foreign image would load, and then spoil every canvas that it touched.
  const image =
    typeof source === 'string'
      ? Object.assign(new Image(), { crossOrigin: 'anonymous', src: source })
      : source;
  const load: Load = {
    done: image.decode().then(
      () => void (load.image = image),
      (cause: unknown) => {
        load.failed = true;
        loads.delete(source);
        throw new Error(`The image ${quote(image.src)} could not be loaded or decoded`, { cause });
      },
    ),
  };
  if (loads.size >= MOST_REMEMBERED) loads.delete(loads.keys().next().value as string);
  loads.set(source, load);
  return load;
}

/** One shape's hold on an image. */
export class ImageHandle {
  readonly source: ImageSource;
  #load: Load | undefined;

  constructor(source: ImageSource) {
    this.source = source;
  }

  /** The image, if it is ready. */
  get image(): LoadedImage | undefined {
    const { source } = this;
    return typeof source === 'string' ||
      ('complete' in source && !(source.complete && source.naturalWidth > 0))
      ? this.#load?.image
      : source;
  }

  /** The image if it is ready. If not, `dc` will visit the shape again when it is. */
  request(dc: DrawContext): LoadedImage | undefined {
    if (this.image) return this.image;
    const source = this.source as string | HTMLImageElement;
    this.#load ??= loads.get(source) ?? startLoading(source);
    if (!this.#load.image && !this.#load.failed) dc.waitFor(this.#load.done);
    return this.#load.image;
  }
}
