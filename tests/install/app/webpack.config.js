import CopyPlugin from 'copy-webpack-plugin';
import webpack from 'webpack';

export default {
  mode: 'production',
  entry: './src/main.js',
  plugins: [
    new CopyPlugin({
      patterns: ['Assets', 'ThirdParty', 'Widgets', 'Workers'].map((part) => ({
        from: `node_modules/cesium/Build/Cesium/${part}`,
        to: `cesium/${part}`,
        info: { minimized: true },
      })),
    }),
    new webpack.DefinePlugin({ CESIUM_BASE_URL: JSON.stringify('cesium/') }),
  ],
};
