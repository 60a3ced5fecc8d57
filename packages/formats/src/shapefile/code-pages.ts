/** The encoding of a dBASE table, as its `.cpg` file or its language byte names it. */
import { DOS_ENCODING } from '../read/options.js';
import { dosDecoder } from '../text/dos-code-pages.js';

export type Decode = (bytes: Uint8Array) => string;

/** For each code page, the language bytes that stand for it. */
const LANGUAGES: Readonly<Record<number, readonly number[]>> = {
  437: [0x01, 0x09, 0x0b, 0x0d, 0x0f, 0x11, 0x15, 0x18, 0x19, 0x1b],
  737: [0x6a, 0x86],
  850: [0x02, 0x0a, 0x0e, 0x10, 0x12, 0x14, 0x16, 0x1a, 0x1d, 0x25, 0x37],
  852: [0x1f, 0x22, 0x23, 0x40, 0x64, 0x87],
  857: [0x6b, 0x88],
  860: [0x24],
  861: [0x67],
  863: [0x1c, 0x6c],
  865: [0x08, 0x17, 0x66],
  866: [0x26, 0x65],
  874: [0x50, 0x7c],
  932: [0x13, 0x7b],
  936: [0x4d, 0x7a],
  949: [0x4e, 0x79],
  950: [0x4f, 0x78],
  1250: [0xc8],
  1251: [0xc9],
  1252: [0x03, 0x57, 0x58, 0x59],
  1253: [0xcb],
  1254: [0xca],
  1255: [0x7d],
  1256: [0x7e],
  1257: [0xcc],
  10000: [0x04],
  10007: [0x96],
};

/** Windows' numbers for what `TextDecoder` knows by name. */
const NUMBERED: Readonly<Record<string, string | undefined>> = {
  866: 'ibm866',
  932: 'shift_jis',
  936: 'gbk',
  949: 'euc-kr',
  950: 'big5',
  10000: 'macintosh',
  10007: 'x-mac-cyrillic',
  20866: 'koi8-r',
  54936: 'gb18030',
  65001: 'utf-8',
};

/** From `UTF-8`, `1250`, `ANSI 1251`, `OEM 850`, `88591`, `ISO 8859-2`, `SJIS`. Undefined if it is unknown. */
export function encodingNamed(name: string): string | undefined {
  const text = name.trim().toLowerCase();
  const language = /^ldid\/(\d+)$/.exec(text)?.[1];
  if (language) return encodingOfLanguage(Number(language));
  const number = /^(?:ansi|oem|cp|ibm|dos|ms|win|windows)?[ _-]?(\d+)$/.exec(text)?.[1] ?? '';
  if (DOS_ENCODING.test(`cp${number}`)) return `cp${number}`;
  const part = /^(?:iso[ _-]?)?(?:8859[ _-]?|2859(?=\d$))(\d+)$/.exec(text)?.[1];
  const label = part ? `iso-8859-${part}` : (NUMBERED[number] ?? (number ? `windows-${number}` : text));
  try {
    return new TextDecoder(label.replace(/^(utf|euc)[ _]?(?=\w)/, '$1-')).encoding;
  } catch {
    return undefined;
  }
}

export function encodingOfLanguage(byte: number): string | undefined {
  const number = Object.entries(LANGUAGES).find(([, bytes]) => bytes.includes(byte))?.[0];
  return number && encodingNamed(number);
}

/** A character that the end of its field cuts in two is dropped. `fatal` throws for any other invalid bytes. */
export function decoderFor(encoding: string, fatal = false): Decode {
  if (DOS_ENCODING.test(encoding)) return dosDecoder(encoding);
  let decoder = new TextDecoder(encoding, { fatal });
  return (bytes) => {
    const text = decoder.decode(bytes, { stream: true });
    try {
      decoder.decode();
    } catch {
      decoder = new TextDecoder(encoding, { fatal });
    }
    return text;
  };
}
