import { defineConfig } from 'vitest/config';
import { browserProject, chromium } from '../../tools/browser-project.ts';

export default defineConfig({
  test: { projects: [browserProject(await chromium(), { name: 'soak', include: ['tests/soak/*.test.ts'] })] },
});
