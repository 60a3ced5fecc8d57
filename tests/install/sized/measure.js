import { LengthMeasurer } from 'westerly/core';
import { Path } from 'westerly/shapes';

const positions = [
  [0, 0],
  [0, 1],
];
console.log(
  new Path({ positions, pathType: 'greatCircle' }).getLength().toFixed(3),
  new LengthMeasurer({ positions }).getLength().toFixed(3),
);
