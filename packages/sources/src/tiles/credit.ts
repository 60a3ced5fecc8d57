/** The names of the characters from 160 to 255, in order. */
const LATIN_1 = `nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg plusmn sup2 sup3
  acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest Agrave Aacute Acirc Atilde Auml Aring
  AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times
  Oslash Ugrave Uacute Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring aelig ccedil egrave
  eacute ecirc euml igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide oslash ugrave
  uacute ucirc uuml yacute thorn yuml`;

const OTHERS: Readonly<Record<string, string>> = {
  amp: '&',
  lt: '<',
  gt: '>',
  quot: '"',
  apos: "'",
  ndash: '–',
  mdash: '—',
  lsquo: '‘',
  rsquo: '’',
  ldquo: '“',
  rdquo: '”',
  bull: '•',
  hellip: '…',
  trade: '™',
};

/** Characters of HTML that are read. It also bounds the time that the patterns below can take. */
const LONGEST = 4000;

function character(entity: string, name: string): string {
  if (name.startsWith('#')) {
    const code = Number(name.replace('#', '0'));
    return code > 0 && code <= 0x10ffff ? String.fromCodePoint(code) : entity;
  }
  if (Object.hasOwn(OTHERS, name)) return OTHERS[name];
  const index = LATIN_1.split(/\s+/).indexOf(name);
  return index < 0 ? entity : String.fromCharCode(160 + index);
}

/** The words of an attribution, which is often HTML. The result is text, and must be shown as text. */
export function plainText(html: string): string {
  return html
    .slice(0, LONGEST)
    .replace(/<(script|style)\b.*?(<\/\1\s*>|$)|<!--.*?(-->|$)/gis, '')
    .replace(/<\/?(br|p|div|li)\b[^>]*>/gi, ' ')
    .replace(/<\/?[a-z][a-z\d-]*(?=[\s/>])("[^"]*"|'[^']*'|[^'">])*>/gi, '')
    .replace(/&(#?\w+);/g, character)
    .replace(/\s+/g, ' ')
    .trim();
}
