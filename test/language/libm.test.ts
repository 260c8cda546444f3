import { expect, test } from 'vitest';
import * as libm from '../../src/runtime/library/libm.ts';

const functions = { ...libm };

// The values are glibc's.
test.for([
  ['erf', [0.001], 0.0011283787909692365],
  ['erf', [1.4], 0.9522851197626487],
  ['erf', [-1.6], -0.976348383344644],
  ['erf', [4], 0.9999999845827421],
  ['erfc', [-3], 1.9999779095030015],
  ['erfc', [1.4], 0.04771488023735121],
  ['erfc', [1.5], 0.033894853524689274],
  ['erfc', [10], 2.088487583762545e-45],
  ['lgamma', [0.25], 1.2880225246980774],
  ['lgamma', [3.5], 1.2009736023470743],
  ['lgamma', [170.5], 704.0044277342047],
  ['lgamma', [-2.5], -0.05624371649767407],
  ['round', [0.49999999999999994], 0.0],
  ['round', [-0.5], -1.0],
  ['ldexp', [1e-300, 1500], 3.507466211043404e151],
  ['ldexp', [3, -1074], 1.5e-323],
  ['nextafter', [0, -1], -5e-324],
  ['pow', [2, 0.25], 1.189207115002721],
])('%s(%j)', ([name, args, expected]) => {
  const actual = functions[name](...args);
  expect(Math.abs(actual - expected)).toBeLessThanOrEqual(Math.abs(expected) * 1e-13);
});
