import { defineConfig } from 'vite';
import { cesiumAssets } from 'westerly/vite';

export default defineConfig({ base: '/tools/globe/', plugins: [cesiumAssets()] });
