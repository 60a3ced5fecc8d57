import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { folderOrder } from './tools/folder-order.js';

const noCesium = {
  regex: '^(cesium|@cesium/)',
  message: 'Only packages/core/src/cesium imports Cesium.',
};
const noReachingAcross = {
  regex: '^\\.\\./(.*/)?(packages/|(core|shapes|editor|analytics|formats|sources|widgets|vite)/src)',
  message: 'Import another package by its name.',
};
const noInternals = {
  regex: '^@westerly/.*/internal$',
  message: 'The sandbox uses the public API alone.',
};
const onlyPackages = (...allowed) => ({
  regex: `^@westerly/${allowed.map((name) => `(?!${name}(/|$))`).join('')}`,
  message: 'Imports run one way: core ← shapes ← editor, analytics, formats ← sources, widgets ← sandbox.',
});
const restrict = (files, ...patterns) => ({
  files: [files],
  ignores: ['**/*.test.ts'],
  rules: { 'no-restricted-imports': ['error', { patterns: [noReachingAcross, ...patterns] }] },
});

export default defineConfig(
  { ignores: ['**/dist/', '.cache/', 'reference/', 'api/'] },
  js.configs.recommended,
  typescript.configs.strict,
  {
    languageOptions: { globals: { ...globals.browser, ...globals.node } },
    rules: { eqeqeq: 'error' },
  },
  {
    files: ['**/*.ts'],
    ignores: ['**/*.test.ts', 'tests/**'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/consistent-type-imports': 'error',
      // A class gets the properties in its table of options from an interface of its own name.
      '@typescript-eslint/no-unsafe-declaration-merging': 'off',
      '@typescript-eslint/no-empty-object-type': ['error', { allowInterfaces: 'with-single-extends' }],
    },
  },
  {
    files: ['**/*.test.ts', 'tests/**'],
    rules: { '@typescript-eslint/no-non-null-assertion': 'off' },
  },
  {
    files: ['packages/*/src/**/*.ts'],
    ignores: ['**/*.test.ts'],
    plugins: { westerly: { rules: { 'folder-order': folderOrder } } },
    rules: { 'westerly/folder-order': 'error' },
  },
  restrict('packages/core/src/**', noCesium, onlyPackages()),
  restrict('packages/core/src/cesium/**', onlyPackages()),
  restrict('packages/shapes/src/**', noCesium, onlyPackages('core')),
  restrict('packages/{editor,analytics,formats}/src/**', noCesium, onlyPackages('core', 'shapes')),
  restrict('packages/sources/src/**', noCesium, onlyPackages('core', 'shapes', 'formats')),
  restrict(
    'packages/widgets/src/**',
    noCesium,
    onlyPackages('core', 'shapes', 'editor', 'analytics', 'formats'),
  ),
  restrict('packages/vite/src/**', noCesium, onlyPackages()),
  restrict('apps/sandbox/**', noCesium, noInternals),
  // This scene plays a host app, which has a Cesium viewer of its own.
  restrict('apps/sandbox/src/scenes/town.ts', noInternals),
);
