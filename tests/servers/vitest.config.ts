import { defineConfig } from 'vitest/config';
import { browserProject, chromium } from '../../tools/browser-project.ts';

const servers = {
  name: 'servers',
  include: ['tests/servers/*.test.ts'],
  globalSetup: 'tests/servers/support/setup.ts',
};

export default defineConfig({ test: { projects: [browserProject(await chromium(), servers)] } });
