import { expect, test } from 'vitest';
import { BCHCode, GoppaCode, LinearCode, ReedSolomonCode, UniqueDecoder } from '../../dist/index.js';
import { expectRadii } from '../support/linear-codes.js';
import { fieldOfSize, polyAt, polyMul, rank, vectors } from '../support/model.js';
import { randomFrom, range, transmit } from '../support/random.js';

test.each(vectors('named-codes').codes)(
  '$kind of $source, with k = $k',
  ({ kind, options, k, distance, codeword, received }) => {
    const code = new { BCHCode, GoppaCode, ReedSolomonCode }[kind](options);
    expect([code.n, code.k]).toEqual([codeword.length, k]);
    expect(code.minimumDistance).toBeGreaterThanOrEqual(distance);
    const result = new UniqueDecoder(code).decode(received);
    expect([...result.codeword]).toEqual(codeword);
    expect([...code.encode(result.message)]).toEqual(codeword);
    if (kind !== 'GoppaCode')
      expect([...result.message]).toEqual(options.convention === 'gap' ? codeword.slice(-k) : codeword.slice(0, k));
  },
);

test.each([
  // The worked examples of ISO/IEC 18004 (annex I), ISO/IEC 16022 (annex O) and ISO/IEC 15438 (annex Q).
  [
    'qr',
    [16, 32, 12, 86, 97, 128, 236, 17, 236, 17, 236, 17, 236, 17, 236, 17],
    [165, 36, 212, 193, 237, 54, 199, 135, 44, 85],
  ],
  ['data-matrix', [142, 164, 186], [114, 25, 5, 88, 102]],
  ['pdf417', [5, 453, 178, 121, 239], [452, 327, 657, 619]],
  // The generator polynomial of ETSI EN 300 744 has the roots 1, 2, …, 2¹⁵.
  ['dvb', [...range(187).fill(0), 1], [59, 13, 104, 189, 68, 209, 30, 8, 163, 65, 41, 229, 98, 50, 36, 59]],
  // MATLAB's rsgenpoly(7, 3), rsgenpoly(15, 13) and rsenc(gf([2 7 3], 3), 7, 3).
  ['matlab', [0, 0, 1], [3, 1, 2, 3]],
  ['matlab', [...range(12).fill(0), 1], [6, 8]],
  ['matlab', [2, 7, 3], [3, 6, 7, 6]],
])('the convention %s gives the published parity', (convention, message, parity) => {
  const code = new ReedSolomonCode({ n: message.length + parity.length, k: message.length, convention });
  expect([...code.encode(message)]).toEqual([...message, ...parity]);
});

test("the convention ccsds has the standard's generator polynomials, which read the same from both ends", () => {
  for (const t of [8, 16]) {
    const code = new ReedSolomonCode({ n: 2 * t + 1, k: 1, convention: 'ccsds' });
    expect([code.firstRoot, code.generator]).toEqual([128 - t, 0xad]);
    expect([...code.encode([1])]).toEqual([...code.encode([1])].reverse());
  }
});

test('what is given overrides a convention, and a generator may be text', () => {
  const rowsOf = (options) => new ReedSolomonCode({ n: 20, k: 10, ...options }).generatorMatrix();
  const explicit = rowsOf({ modulus: 0x187, firstRoot: 5, generator: 173 });
  for (const generator of [undefined, '0xad', 'a^11', '173', 'a^266'])
    expect(rowsOf({ convention: 'ccsds', firstRoot: 5, generator })).toEqual(explicit);
  expect(rowsOf({ convention: 'gap', field: 256, generator: 'a', lowestFirst: false })).toEqual(rowsOf({}));
});

test.each(range(40))('random BCH code %i is what its roots define', (seed) => {
  const random = randomFrom(seed);
  const [field, extension] = random.pick([
    [2, 16],
    [2, 64],
    [2, 128],
    [3, 27],
    [3, 81],
    [4, 64],
    [5, 25],
    [7, 7],
  ]);
  const F = fieldOfSize(extension);
  const n = extension - 1 - random.below(2) * random.below(extension >> 2);
  const options = { field, extension, n, firstRoot: random.below(9) - 3, lowestFirst: seed % 2 === 0 };
  const t = 1 + random.below(n > 20 ? 3 : 1);
  const code = new BCHCode({ ...options, t });
  const { lowestFirst, firstRoot } = options;
  expect(
    code.equals(
      new ReedSolomonCode({ n, k: n - 2 * t, field: extension, firstRoot, lowestFirst }).subfieldSubcode(field),
    ),
  ).toBe(true);
  expect(code.equals(new BCHCode({ ...options, k: code.k }))).toBe(true);
  const { message, received: codeword } = transmit(code, random, 0);
  expect([...(lowestFirst ? codeword.slice(-code.k) : codeword.slice(0, code.k))]).toEqual([...message]);
  for (const j of field === 4 ? [] : range(2 * t)) {
    const root = F.pow(code.generator, (firstRoot + j + extension - 1) % (extension - 1));
    expect(polyAt(F, lowestFirst ? [...codeword] : [...codeword].reverse(), root)).toBe(0);
  }
  expect(code.minimumDistance).toBeGreaterThan(2 * t);
  if (n < 40) expect(withoutBound(code).searchDistance().lower).toBeGreaterThanOrEqual(code.minimumDistance);
  expectRadii(code, random);
});

/** The same codewords without their bound, from which the search would start. */
const withoutBound = (code) => LinearCode.from({ field: code.field.size, rows: code.generatorMatrix() });

test('the bound of a BCH code counts the conjugates of its roots', () => {
  expect([4, 5].map((t) => new BCHCode({ n: 31, t })).map(({ k, minimumDistance }) => [k, minimumDistance])).toEqual([
    [11, 11],
    [11, 11],
  ]);
  // The conjugates of the roots 3 and 4 include 1 and 2.
  expect(new BCHCode({ n: 63, t: 1, firstRoot: 3 }).minimumDistance).toBe(5);
});

/** Σ cᵢ·(g(x) − g(Lᵢ)) / ((x − Lᵢ)·g(Lᵢ)), which is −Σ cᵢ / (x − Lᵢ) modulo g, for a word over the prime field. */
function goppaSum(F, polynomial, support, word) {
  const sum = polynomial.slice(1).fill(0);
  for (const [i, point] of support.entries()) {
    if (word[i] === 0) continue;
    const factor = F.mul(word[i], F.inv(polyAt(F, polynomial, point)));
    for (let j = sum.length - 1, quotient = 0; j >= 0; j--) {
      quotient = F.add(F.mul(quotient, point), polynomial[j + 1]);
      sum[j] = F.add(sum[j], F.mul(factor, quotient));
    }
  }
  return sum;
}

test.each(range(40))('random Goppa code %i, with repeated factors, is what its definition says', (seed) => {
  const random = randomFrom(seed);
  const [field, extension, degree] = random.pick([
    [2, 32, 5],
    [2, 64, 6],
    [3, 27, 3],
    [5, 25, 2],
  ]);
  const F = fieldOfSize(extension);
  const roots = random.shuffled(range(extension)).slice(0, 2);
  const multiplicities = roots.map((_, i) => 1 + random.below(i === 0 ? 4 : 1));
  const polynomial = roots
    .flatMap((root, i) => range(multiplicities[i]).fill(root))
    .reduce((product, root) => polyMul(F, product, [F.sub(0, root), 1]), [1 + random.below(extension - 1)]);
  const support = random.shuffled(range(extension).filter((element) => !roots.includes(element)));
  const code = new GoppaCode({ field, extension, polynomial, support });
  const digitsOf = (element) => range(degree).map((i) => Math.floor(element / field ** i) % field);
  const columns = support.map((_, i) =>
    goppaSum(
      F,
      polynomial,
      support,
      support.map((_, j) => Number(i === j)),
    ).flatMap(digitsOf),
  );
  expect(code.k).toBe(support.length - rank(fieldOfSize(field), columns));
  for (const row of code.generatorMatrix()) expect(goppaSum(F, polynomial, support, row).some(Boolean)).toBe(false);
  expect(code.minimumDistance).toBe(multiplicities.reduce((sum, e) => sum + e + ((e + 1) % field === 0 ? 1 : 0), 1));
  if (extension < 64) expect(withoutBound(code).searchDistance().lower).toBeGreaterThanOrEqual(code.minimumDistance);
  expect(code.support()).toEqual(support);
  expectRadii(code, random);
});

test("a Goppa code of Classic McEliece's size corrects 64 errors", () => {
  const random = randomFrom(1);
  const F = fieldOfSize(4096);
  const polynomial = [...range(64).map(() => random.below(4096)), 1];
  const support = random.shuffled(range(4096).filter((element) => polyAt(F, polynomial, element) !== 0)).slice(0, 3488);
  const code = new GoppaCode({ extension: 4096, polynomial, support });
  expect([code.k, code.minimumDistance]).toEqual([2720, 129]);
  for (const _ of range(3)) {
    const { message, received } = transmit(code, random, 64);
    const codeword = code.encode(message);
    expect(goppaSum(F, polynomial, support, codeword).some(Boolean)).toBe(false);
    expect(goppaSum(F, polynomial, support, received).some(Boolean)).toBe(true);
    expect([...new UniqueDecoder(code).decode(received).codeword]).toEqual([...codeword]);
  }
});

test.each([
  [BCHCode, { n: 31, k: 20 }, 'has k = 20; the nearest have k = 16 and k = 21'],
  [BCHCode, { n: 31 }, 'exactly one of k and t'],
  [BCHCode, { n: 20, t: 9 }, 'leave no message'],
  [BCHCode, { n: 31, t: 1, extension: 27 }, 'extension must be the size of an extension of GF(2)'],
  [BCHCode, { n: 70000, t: 1 }, 'no extension of GF(2)'],
  [BCHCode, { n: 30, t: 1, convention: 'galois' }, 'n must divide 31'],
  [BCHCode, { n: 31, t: 1, convention: 'qr' }, 'has no BCH code'],
  [ReedSolomonCode, { n: 31, k: 21, convention: 'linux' }, 'has no Reed–Solomon code'],
  [ReedSolomonCode, { n: 255, k: 240, convention: 'ccsds' }, 'needs an even n − k'],
  [ReedSolomonCode, { n: 15, k: 9, field: 16, convention: 'qr' }, 'is over GF(256)'],
  [ReedSolomonCode, { n: 15, k: 9, convention: 'QR' }, 'convention must be one of'],
  [ReedSolomonCode, { n: 15, k: 9, generator: 'x' }, 'generator must be a non-zero element'],
  [GoppaCode, { extension: 8, polynomial: 'x + 1', support: [0, 1] }, 'support[1] = 1 is a root'],
  [GoppaCode, { extension: 8, polynomial: 'x + 1', support: [2, 3, 2] }, 'repeated at support[2]'],
  [GoppaCode, { extension: 8, polynomial: [3, 0] }, 'degree of at least 1'],
  [GoppaCode, { extension: 8, polynomial: 'x^5 + x + 1' }, 'dimension 0'],
])('%#: a code that does not exist is refused with its cause', (Class, options, message) => {
  expect(() => new Class(options)).toThrow(message);
});
