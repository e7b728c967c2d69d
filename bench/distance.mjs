// The search for the true distance, on one thread; and what a code knows without it.
import { AGCode, BCHCode, HermitianCode, LinearCode, UniqueDecoder } from 'hermitian-codes';
import { quadraticResidueCode } from '../test/support/linear-codes.js';
import { randomFrom, range } from '../test/support/random.js';
import { atHalf, decoding, figure, over, printTable, target, timeEach, timeOnce, withSpread } from './support.mjs';

const SECONDS = 10;

function randomCode(field, n, k) {
  const random = randomFrom(n);
  return LinearCode.from({ field, rows: range(k).map(() => random.symbols(n, field)) });
}

const asMatrix = (code) => LinearCode.from({ field: code.field.size, rows: code.generatorMatrix() });

/** One code for each dimension among those of m·inf. */
function family(count, build) {
  return [
    ...new Map(
      range(count)
        .map(build)
        .reverse()
        .map((code) => [code.k, code]),
    ).values(),
  ].filter(({ n, k }) => k > 0 && k < n);
}

export function distance() {
  const random = [
    [2, 128, 64],
    [2, 128, 90],
    [3, 80, 40],
    [4, 66, 33],
    [8, 46, 23],
    [9, 42, 21],
    [16, 36, 18],
  ];
  const rows = [
    ...random.map(([field, n, k]) => [`random over GF(${field})`, randomCode(field, n, k)]),
    ['extended quadratic residue', quadraticResidueCode(2, 103).extended()],
    ['BCH, as a matrix', asMatrix(new BCHCode({ n: 255, k: 231 }))],
    ['BCH, as a matrix', asMatrix(new BCHCode({ n: 1023, k: 1003 }))],
  ].map(([name, code]) => {
    const start = performance.now();
    const { lower } = code.searchDistance();
    return [name, `[${code.n}, ${code.k}, ${lower}]`, figure((performance.now() - start) / 1000)];
  });
  printTable('Seconds to prove the distance', ['code', '[n, k, d]', 'seconds'], rows);
  const suzuki = { field: 8, curve: 'y^8 + y = x^2*(x^8 + x)' };
  const settled = [
    ['Suzuki codes of length 64', family(91, (m) => new AGCode({ ...suzuki, divisor: [[m, 'inf']] }))],
    [
      'binary subcodes of the Hermitian codes with q = 4',
      family(75, (m) => new HermitianCode({ q: 4, m }).subfieldSubcode(2)),
    ],
  ].map(([name, codes]) => {
    const open = codes.filter((code) => {
      const { lower, upper } = code.searchDistance({ seconds: SECONDS });
      return lower < upper;
    });
    return [
      name,
      `${codes.length - open.length} of ${codes.length}`,
      open
        .map(({ k }) => k)
        .reverse()
        .join(', '),
    ];
  });
  printTable(`Codes that are settled within ${SECONDS} s each`, ['family', 'settled', 'open at k'], settled);
}

export function knowledge() {
  const paths = ['240*inf + (0, 0)', '296*inf + (0, 0)', '340*inf + 3*(0, 0)'].map((divisor) => {
    const options = { field: 256, curve: 'y^16 + y = x^17', divisor, dual: true };
    const code = new AGCode(options);
    const [pivots, atPivot] = [['inf', '(0, 0)'], new AGCode({ ...options, pivot: code.pivot })];
    const [built, both, word, before] = timeEach([
      () => new AGCode(options),
      () => pivots.map((pivot) => new AGCode({ ...options, pivot })),
      atHalf(code),
      atHalf(atPivot),
    ]);
    target(`building with the path / at both pivots: ${divisor}`, over(built, both), { most: 2 });
    target(`a word at the path's radius / at the pivot's: ${divisor}`, over(word, before), { most: 10 });
    return [divisor, atPivot.minimumDistance, code.minimumDistance, figure(built), figure(before), figure(word)];
  });
  printTable(
    'Duals of two-point codes at q = 16, in milliseconds',
    ['divisor', 'd at the pivot', 'd', 'building', 'a word at the pivot', 'a word'],
    paths,
  );
  const [golay, bch] = timeEach(
    [quadraticResidueCode(2, 23), new BCHCode({ n: 31, k: 16 })].map((code) => decoding(new UniqueDecoder(code), 3)),
  );
  target('a word of the Golay code / of BCH(31, 16)', over(golay, bch), { most: 1 });
  const bounds = [
    [2, 128, 64],
    [2, 1000, 500],
    [3, 80, 40],
    [256, 100, 50],
  ].map((shape) => {
    const code = randomCode(...shape);
    const milliseconds = timeOnce(() => code.minimumDistance)();
    return [`[${code.n}, ${code.k}] over GF(${shape[0]})`, code.minimumDistance, figure(milliseconds)];
  });
  printTable('The bound of a random code', ['code', 'bound', 'milliseconds'], bounds);
  printTable(
    'Milliseconds a word with 3 errors',
    ['Golay', 'BCH(31, 16)', 'ratio'],
    [[figure(golay), figure(bch), withSpread(over(golay, bch))]],
  );
}
