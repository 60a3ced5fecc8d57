import type { DrawContext, PointsOptions } from '@westerly/core';
import { quote, wrongType } from '@westerly/core/internal';

export type LoadedImage = NonNullable<PointsOptions['image']>;

/** A URL, or an image or canvas. */
export type ImageSource = string | HTMLImageElement | HTMLCanvasElement | ImageBitmap | OffscreenCanvas;

interface Load {
  readonly done: Promise<void>;
  image?: LoadedImage;
  failed?: boolean;
}

/** Shapes that show one image share its load, and only they keep it alive. */
const loadsByAddress = new Map<string, WeakRef<Load>>();
const loadsByElement = new WeakMap<HTMLImageElement, Load>();
const forgetAddress = new FinalizationRegistry<string>((address) => {
  if (!loadsByAddress.get(address)?.deref()) loadsByAddress.delete(address);
});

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
        throw new Error(`The image ${quote(image.src)} could not be loaded or decoded`, { cause });
      },
    ),
  };
  return load;
}

/** A load that failed is tried again for the next shape. */
function loadFor(source: string | HTMLImageElement): Load {
  const known = typeof source === 'string' ? loadsByAddress.get(source)?.deref() : loadsByElement.get(source);
  if (known && !known.failed) return known;
  const load = startLoading(source);
  if (typeof source !== 'string') loadsByElement.set(source, load);
  else {
    loadsByAddress.set(source, new WeakRef(load));
    forgetAddress.register(load, source);
  }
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
    this.#load ??= loadFor(source);
    if (!this.#load.image && !this.#load.failed) dc.waitFor(this.#load.done);
    return this.#load.image;
  }
}
