// The paper's breakdown of the time for the [343, 35] code, on the paper's route: its matrices, Mulders–Storjohann,
// power series, and the divide-and-conquer root finder.
import { HermitianCode } from 'hermitian-codes';
import { Fibres } from '../dist/curve/hermitian/fibres.js';
import { HermitianCurve, hermitianRing } from '../dist/curve/hermitian/hermitian-curve.js';
import { Workspace } from '../dist/field/workspace.js';
import { explicitBasis, listWeights } from '../dist/interpolation/module.js';
import { coefficientSeries, functionsFrom } from '../dist/interpolation/root-finding.js';
import { keyEquations } from '../dist/key-equation/equations.js';
import { leastSolution } from '../dist/key-equation/least-solution.js';
import { keyMatrix } from '../dist/key-equation/named.js';
import { divideSeries, numeratorOf } from '../dist/key-equation/series-division.js';
import { locate } from '../dist/key-equation/zeros.js';
import { parentOf } from '../dist/linear/linear-code.js';
import { muldersStorjohann } from '../dist/matrix/mulders-storjohann.js';
import { leastRow } from '../dist/matrix/weights.js';
import { receive } from '../dist/parent/reception.js';
import { rowRange } from '../dist/poly/poly-matrix.js';
import { findSeriesRoots } from '../dist/poly/roots.js';
import { figure, freshWords, printTable, timeEach } from './support.mjs';

const STAGES = ['build the matrix', 'minimisation', 'division or roots', 'conversions'];
const [MATRIX, MINIMISATION, DIVISION, CONVERSIONS] = STAGES.keys();
// s (0 for Power decoding), ℓ, errors, and the paper's total in seconds.
const CASES = [
  [0, 1, 143, 2.6],
  [0, 2, 173, 6.4],
  [1, 2, 173, 9.9],
  [2, 4, 185, 178],
];

function timeStages(code, s, ell, received) {
  const { space, curve, m } = code;
  const times = STAGES.map(() => 0);
  const timed = (stage, run) => {
    const start = performance.now();
    const value = run();
    times[stage] += performance.now() - start;
    return value;
  };
  const functions = space.scope(() => {
    const reception = timed(MATRIX, () => receive(code, code.space.load(received), []));
    const { matrix, weights } = timed(MATRIX, () =>
      s
        ? { matrix: explicitBasis(reception, { s, ell }), weights: listWeights(code, ell) }
        : keyMatrix(keyEquations([reception], { s: 1, ell })),
    );
    const basis = timed(MINIMISATION, () => muldersStorjohann(space, matrix, weights));
    if (s) {
      const row = leastRow(basis.leads);
      const precision = basis.leads[row].weight + 1;
      const series = timed(CONVERSIONS, () => coefficientSeries(code, rowRange(basis.matrix, row), precision));
      const prefixes = timed(DIVISION, () => findSeriesRoots(space, series, precision, 'alekhnovich'));
      return timed(CONVERSIONS, () => functionsFrom(code, prefixes));
    }
    const locator = leastSolution(curve.ring, basis);
    const located = timed(DIVISION, () => locate(code, locator));
    if (!located) return [];
    const numerator = timed(DIVISION, () => numeratorOf(reception, located));
    const series = timed(CONVERSIONS, () =>
      [numerator, locator.function].map((f) => curve.toSeries(f, locator.order + m + 1)),
    );
    const quotient = timed(DIVISION, () => divideSeries(space, ...series, m + 1));
    return timed(CONVERSIONS, () => curve.fromSeries(quotient, m));
  });
  return functions.length > 0 ? [times] : [];
}

/** The field's tables, the points, G and the transforms, from nothing. */
function precompute() {
  const space = new Workspace(7 ** 2);
  const curve = new HermitianCurve(hermitianRing(space), new Fibres(space.field), 49);
  curve.vanishing();
  curve.evaluate(curve.interpolate(space.allocate(343)));
}

export function breakdown() {
  const code = new HermitianCode({ q: 7, m: 55 });
  const columns = CASES.map(([s, ell, errors]) => {
    const draw = freshWords(code, errors);
    // The first half of the words warms the compiler up. Failures are left out, as in the paper.
    const runs = Array.from({ length: 400 }, () => timeStages(parentOf(code), s, ell, draw().received))
      .slice(200)
      .flat();
    return STAGES.map((_, stage) => runs.reduce((sum, times) => sum + times[stage], 0) / runs.length);
  });
  const [once] = timeEach([precompute], { rounds: 3 });
  printTable(
    "Milliseconds for the [343, 35] code, on the paper's route",
    ['', ...CASES.map(([s, ell]) => (s ? `GS (${s}, ${ell})` : `Power ${ell}`))],
    [
      ['errors', ...CASES.map(([, , errors]) => errors)],
      ...STAGES.map((name, stage) => [name, ...columns.map((times) => figure(times[stage]))]),
      ['total a word', ...columns.map((times) => figure(times.reduce((a, b) => a + b)))],
      ['precomputation, once', ...CASES.map(() => figure(once))],
      ['total in the paper', ...CASES.map(([, , , seconds]) => figure(1000 * seconds))],
    ],
  );
}
