import type { ColorScale, Extent, Sector } from '@westerly/core';
import {
  CONNECT_IMAGERY,
  StreamedImageryProvider,
  type ImageryStream,
  type StreamOutlet,
} from '@westerly/core/internal';
import type { Feed } from '../pyramid/feed.js';
import { savedOptions } from '../pyramid/raster-options.js';
import type { ImageryOptions } from './options.js';
import type { Picture } from './picture.js';

/**
 * A picture that stays on a server, or in a file, and is read as views need it. `openImagery` makes one.
 * Any number of windows can share it.
 *
 * @example
 * const survey = await openImagery('https://example.com/survey.tif');
 * wwd.imagery = [{ source: survey, opacity: 0.8 }];
 * await wwd.goTo(survey);
 */
export class StreamedImagery implements ImageryStream {
  readonly kind = 'StreamedImagery';
  /** The address that it was opened from. Undefined for a local file. */
  readonly url: string | undefined;
  readonly #feed: Feed<Picture>;
  readonly #options: ImageryOptions;

  /** @internal */
  constructor(feed: Feed<Picture>, address: string | Blob, options: ImageryOptions) {
    this.url = typeof address === 'string' ? address : undefined;
    this.#feed = feed;
    this.#options = savedOptions(options);
  }

  /** Where it has pictures. */
  get sector(): Sector {
    return this.#feed.content.sector;
  }

  /** Plain text, which a window shows. Empty if there is none. */
  get credit(): string {
    return this.#feed.content.images.credit;
  }

  /** For a legend: how values become colours, if it was opened with a `ramp`. */
  get colorScale(): ColorScale | undefined {
    return this.#feed.content.colorScale;
  }

  /** So that `wwd.goTo` frames it. */
  getExtent(): Extent {
    return { sector: this.sector, minAltitude: 0, maxAltitude: 0 };
  }

  /** What opens it again, with `url`. Headers, signing and other options of requests are left out. */
  toOptions(): ImageryOptions {
    return { ...this.#options };
  }

  [CONNECT_IMAGERY](outlet: StreamOutlet): ReturnType<ImageryStream[typeof CONNECT_IMAGERY]> {
    this.#feed.attach(outlet, this);
    return new StreamedImageryProvider(this.#feed.content.images, outlet);
  }
}
