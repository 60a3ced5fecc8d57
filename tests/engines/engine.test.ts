import { expect, test } from 'vitest';
import { server } from 'vitest/browser';

// A Chromium that cannot reach Mesa falls back to its own renderer in silence.
test('WebGL does not fall back to the renderer that `npm test` uses', () => {
  const gl = document.createElement('canvas').getContext('webgl2');
  const renderer = gl.getParameter(gl.getExtension('WEBGL_debug_renderer_info').UNMASKED_RENDERER_WEBGL);
  expect(renderer).toMatch(server.browser === 'webkit' ? /Apple/ : /llvmpipe|Mesa/);
});

// A browser that cannot read the test fonts draws a box of one width for every letter.
test('text has real glyphs', () => {
  const ruler = Object.assign(new OffscreenCanvas(1, 1).getContext('2d'), { font: '20px system-ui' });
  expect(ruler.measureText('W').width).toBeGreaterThan(2 * ruler.measureText('i').width);
});
