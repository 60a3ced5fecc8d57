/** The files of one read: a single one, a list of them, or the contents of an archive. */

export interface SourceFile {
  /** With its folders, if it has any. Empty if it is unknown. */
  readonly name: string;
  /** Where it was fetched from. */
  readonly url?: string;
  load(): Promise<Uint8Array>;
  /** For a file that was fetched: the one beside it with that extension, if the server has one. */
  fetchSibling?(extension: string): Promise<Uint8Array | undefined>;
}

/** In lower case, without its dot. Empty if there is none. */
export function extensionOf(name: string): string {
  return /\.([^./]*)$/.exec(name)?.[1].toLowerCase() ?? '';
}

export function withoutExtension(name: string): string {
  return name.replace(/\.[^./]*$/, '');
}

export function withoutFolders(name: string): string {
  return name.slice(name.lastIndexOf('/') + 1);
}

function keyOf(name: string): string {
  return name.normalize().toLowerCase();
}

/** Files that came together, and so may refer to one another. */
export class FileSet {
  readonly files: readonly SourceFile[];
  /** Those that have been read as data, by themselves or through a link in another. */
  readonly opened = new Set<SourceFile>();
  readonly #byName: ReadonlyMap<string, SourceFile>;

  constructor(files: readonly SourceFile[]) {
    this.files = files;
    this.#byName = new Map(files.map((file) => [keyOf(file.name), file]));
  }

  /** In any case, since Windows never minded. */
  find(name: string): SourceFile | undefined {
    return this.#byName.get(keyOf(name));
  }
}

/** The file in hand, with the way to those beside it. */
export class OpenFile {
  readonly source: SourceFile;
  readonly set: FileSet;
  /** Without a `.gz`. */
  readonly name: string;

  constructor(source: SourceFile, set = new FileSet([source])) {
    this.source = source;
    this.set = set;
    this.name = source.name.replace(/\.gz$/i, '');
  }

  /** Whether a sibling came with the file. No server is asked. */
  hasSibling(extension: string): boolean {
    return this.#find(extension) !== undefined;
  }

  /**
   * The first that exists of the files with the same name and one of these extensions, in lower case:
   * for `map.png` and `wld`, `map.wld` or `map.png.wld`. For a file given as a `URL`, its server is asked.
   */
  async sibling(...extensions: string[]): Promise<Uint8Array | undefined> {
    for (const extension of extensions) {
      const bytes = await (this.#find(extension)?.load() ?? this.source.fetchSibling?.(extension));
      if (bytes) return bytes;
    }
    return undefined;
  }

  /** As `sibling`, for a short text such as a `.prj`. Trimmed, and undefined if that leaves nothing. */
  async siblingText(...extensions: string[]): Promise<string | undefined> {
    const bytes = await this.sibling(...extensions);
    if (!bytes) return undefined;
    const encoding = bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8';
    return new TextDecoder(encoding).decode(bytes).replaceAll('\0', '').trim() || undefined;
  }

  #find(extension: string): SourceFile | undefined {
    const found =
      this.set.find(`${withoutExtension(this.name)}.${extension}`) ??
      this.set.find(`${this.name}.${extension}`);
    return found === this.source ? undefined : found;
  }
}

/** Stands for input that is no file, such as text. */
export function namedOnly(name = ''): OpenFile {
  return new OpenFile({ name, load: async () => new Uint8Array() });
}
