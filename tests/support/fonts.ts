/** A font from a package, for tests whose result depends on the shapes or sizes of glyphs. */
import bold from 'dejavu-fonts-ttf/ttf/DejaVuSans-Bold.ttf?url';
import regular from 'dejavu-fonts-ttf/ttf/DejaVuSans.ttf?url';

/** The family's name. It has Latin, Greek, Cyrillic, Arabic, Hebrew and block characters. */
export const TEST_FONT = 'TestSans';
export const TEST_FONT_URL = regular;

for (const [url, weight] of [
  [regular, 'normal'],
  [bold, 'bold'],
]) {
  document.fonts.add(await new FontFace(TEST_FONT, `url(${url})`, { weight }).load());
}
