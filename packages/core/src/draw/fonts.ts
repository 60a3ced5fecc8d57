/** Follows the page's web fonts, so that text which was drawn in a fallback is drawn again. */

/** Goes up whenever a followed family gains or loses a face. */
let latestRevision = 0;
let faceCount = -1;
let loadsEnded = false;
const families = new Map<string, FontFamily>();

function pageFonts(): FontFaceSet | undefined {
  return typeof document === 'undefined' ? undefined : document.fonts;
}

/** The list of families that ends a CSS font, with those of the page's faces that it names. */
export class FontFamily {
  /** What `checkFonts` returned when the faces last changed. */
  revision = 0;
  readonly #names: string;
  #faces = 0;
  #loadedFaces = 0;
  #loading: Promise<void> | undefined;
  /** A load that brought nothing is not tried again until the faces change. */
  #failedAt = -1;

  constructor(names: string) {
    this.#names = names;
    this.#countFaces();
  }

  /** Starts to load the faces that the text needs. Undefined when there is nothing to wait for. */
  load(font: string, text: string): Promise<void> | undefined {
    const fonts = pageFonts();
    const { revision } = this;
    if (!fonts || this.#loadedFaces === this.#faces || this.#failedAt === revision) return undefined;
    if (fonts.check(font, text)) return undefined;
    const finish = (): void => {
      this.#loading = undefined;
      this.refresh();
      if (this.revision === revision) this.#failedAt = revision;
    };
    return (this.#loading ??= fonts.load(font, text).then(finish, finish));
  }

  refresh(): void {
    const [faces, loadedFaces] = [this.#faces, this.#loadedFaces];
    this.#countFaces();
    if (faces !== this.#faces || loadedFaces !== this.#loadedFaces) this.revision = ++latestRevision;
  }

  #countFaces(): void {
    this.#faces = this.#loadedFaces = 0;
    pageFonts()?.forEach(({ family, status }) => {
      if (!this.#names.includes(family.replace(/^["']|["']$/g, '').toLowerCase())) return;
      this.#faces++;
      if (status === 'loaded') this.#loadedFaces++;
    });
  }
}

/** Takes a CSS font with a size in px or pt. */
export function familyOf(font: string): FontFamily {
  const names = font.replace(/^.*?\dp[xt]\b/i, '').toLowerCase();
  if (families.size === 0) pageFonts()?.addEventListener('loadingdone', () => (loadsEnded = true));
  let family = families.get(names);
  if (!family) families.set(names, (family = new FontFamily(names)));
  return family;
}

/**
 * Brings every family up to date, and returns the latest revision. It must be polled, because adding
 * a face that has already loaded raises no event.
 */
export function checkFonts(): number {
  const fonts = families.size > 0 ? pageFonts() : undefined;
  if (fonts && (loadsEnded || fonts.size !== faceCount)) {
    loadsEnded = false;
    faceCount = fonts.size;
    for (const family of families.values()) family.refresh();
  }
  return latestRevision;
}

/** As `checkFonts` returns, without looking. */
export function fontRevision(): number {
  return latestRevision;
}
