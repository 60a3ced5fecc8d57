import { defineConfig } from 'vitest/config';
import { browserProject, chromium } from '../../tools/browser-project.ts';
import { launchFirefox } from '../../tools/engines/firefox.ts';
import { desktopProvider } from '../../tools/engines/provider.ts';
import { launchWebKit } from '../../tools/engines/webkit.ts';

const SUBJECTS = {
  drawing: [
    'airspaces',
    'analytics',
    'draw-context',
    'lines',
    'multisampling',
    'paths',
    'surface-shapes',
    'volumes',
  ],
  picking: ['picking'],
  events: ['events', 'pointers'],
  editing: ['editor-gestures', 'editor-kinds', 'editor-tools', 'warp-editor'],
};

const names = process.env.ENGINE_TESTS?.split(' ') ?? Object.values(SUBJECTS).flat();
const include = ['tests/engines/engine.test.ts', ...names.map((name) => `tests/browser/${name}.test.ts`)];

export default defineConfig({
  test: {
    projects: [
      browserProject(
        { browser: 'firefox', provider: desktopProvider('marionette', launchFirefox) },
        { name: 'firefox', include, sequence: { groupOrder: 0 } },
      ),
      browserProject(
        { browser: 'webkit', provider: desktopProvider('webkitgtk', launchWebKit) },
        { name: 'webkit', include, sequence: { groupOrder: 1 } },
      ),
      browserProject(await chromium('mesa'), { name: 'mesa', include, sequence: { groupOrder: 2 } }),
    ],
  },
});
