import { test } from 'vitest';
import { expectClose } from '../testing/mixtures.ts';
import * as special from './special.ts';

const functions = { ...special };

// From Python's mpmath at 60 digits.
test.each([
  ['logNormalCdf', [-10000.0], -50000010.12927891],
  ['logNormalCdf', [-40], -804.6084420137538],
  ['logNormalCdf', [-3], -6.607726221510349],
  ['logNormalCdf', [0], -Math.LN2],
  ['logNormalCdf', [0.7], -0.2770239422771313],
  ['logNormalCdf', [8], -6.220960574271786e-16],
  ['inverseMills', [-10000.0], 10000.000099999997],
  ['inverseMills', [-40], 40.02496884720726],
  ['inverseMills', [-1], 1.525135276160981],
  ['inverseMills', [0], 0.7978845608028654],
  ['inverseMills', [2], 0.055247862678989956],
  ['inverseMills', [20], 5.520948362159764e-88],
  ['chiSquareCdf', [1e-8, 1], 7.978845594730578e-5],
  ['chiSquareCdf', [3, 2], 0.7768698398515702],
  ['chiSquareCdf', [20, 7.5], 0.9923423259327011],
  ['chiSquareCdf', [150, 200], 0.003352441498186992],
  // These are from R's pgamma.
  ['logGammaCdf', [1061, 1111], -2.73151067037544],
  ['logGammaTail', [1004, 1000], -0.808399739228426],
  ['logGammaTail', [5100, 5000], -2.53415301642396],
  ['logGammaTail', [3000, 20], -2887.21254906454],
  ['logGammaCdf', [10, 1000], -3619.53304535075],
  ['logBetaCdf', [1e-12, 0.5, 0.25], -14.779469893596062],
  ['logBetaCdf', [1, 2, 3], -0.3746934494414107],
  ['logBetaCdf', [50, 100, 0.5], -3.0607362643482423],
  ['logBetaCdf', [0.01, 40, 900], -30.675139731189972],
  ['logBetaCdf', [1000000.0, 2, 0.25], -0.040330920288100876],
  ['logStudentCdf', [-100000000.0, 1.5], -28.6063051237334],
  ['logStudentCdf', [-50, 400], -400.0417771939007],
  ['logStudentCdf', [-2, 3], -2.6640861743156115],
  ['logStudentCdf', [0.001, 5.5], -0.6923848583207423],
  ['logStudentCdf', [1.7, 201], -0.04639884285472851],
  ['logStudentCdf', [12, 9], -3.8499438525961145e-7],
  ['logStudentDensity', [0, 0.5], -1.3105329259115095],
  ['logStudentDensity', [-3, 7], -4.261248443309248],
  ['logStudentDensity', [100000.0, 200], -1782.5373136589346],
  ['logBesselK', [1, 1e-9], 20.72326583694641],
  ['logBesselK', [0.5, 2], -2.1207822376352454],
  ['logBesselK', [1.5, 700], -703.0483212628858],
  ['logBesselK', [2, 100000.0], -100005.53065262994],
  ['logBesselK', [100, 0.1], 658.0142602918926],
  ['logBesselK', [25, 30], -21.69678004912427],
])('%s at %j', (name, parameters, expected) => {
  expectClose(functions[name](...parameters), expected, 1e-11, 0);
});
