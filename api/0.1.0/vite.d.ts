import type { Plugin } from 'vite';
declare function cesiumAssets({ folder }?: CesiumAssetsOptions): Plugin;
interface CesiumAssetsOptions {
    readonly folder?: string;
}
export {
    cesiumAssets,
    type CesiumAssetsOptions,
};
