// Every claim that a code makes, after any chain of operations, against the plain model.
import { expect, test } from 'vitest';
import { buildDecoder } from '../../dist/decoders/choice.js';
import { DECODER_NAMES, DECODERS } from '../../dist/decoders/table.js';
import * as library from '../../dist/index.js';
import { chainOf, combine, distanceOf, dualOf, echelon, FAMILIES, weightOf, wordsOf } from '../support/chains.js';
import { expectRadii } from '../support/linear-codes.js';
import { randomFrom, range, transmit } from '../support/random.js';

const { AGCode, InformationSetDecoder, LinearCode, OrderedStatisticsDecoder, UniqueDecoder } = library;
/** Set CHAINS for a longer run. */
const CHAINS = Number(process.env.CHAINS ?? 60);
const products = (F, rows, word) => rows.map((row) => F.dot(row, word));

function expectWords({ code, model }, random) {
  const { F, n, rows } = model;
  const [generator, checks] = [code.generatorMatrix(), code.parityCheckMatrix()];
  expect([code.n, code.k, checks.length]).toEqual([n, rows.length, n - rows.length]);
  expect([echelon(F, generator), echelon(F, checks)]).toEqual([rows, dualOf(model).rows]);
  const [message, word] = [random.symbols(code.k, F.size), random.symbols(n, F.size)];
  const codeword = combine({ F, n, rows: generator }, message);
  expect([[...code.encode(message)], [...code.unencode(codeword)]]).toEqual([codeword, message]);
  expect([...code.syndrome(word)]).toEqual(products(F, checks, word));
  expect(code.isCodeword(word)).toBe(weightOf(products(F, checks, word)) === 0);
  const isUnit = (row, i) =>
    range(n).some((at) => row[at] === 1 && generator.every((other, j) => j === i || other[at] === 0));
  if (code.systematic) expect(generator.every(isUnit)).toBe(true);
}

function expectBounds({ code, model }) {
  const distance = distanceOf(model);
  expect(code.designedDistance).toBeLessThanOrEqual(code.minimumDistance);
  expect(code.minimumDistance).toBeLessThanOrEqual(distance);
  if (code.hasExactDistance) expect(code.minimumDistance).toBe(distance);
  expect(code.searchDistance()).toMatchObject({ lower: distance, upper: distance });
}

/** Any mix of errors and erasures below the bound, also at the last positions, where a pivot or an extension is. */
function expectUnique(code, random) {
  const decoder = new UniqueDecoder(code);
  for (let erasures = 0; erasures < code.minimumDistance; erasures++) {
    for (const order of [random.shuffled(range(code.n)), range(code.n).reverse()]) {
      const sent = transmit(code, random, (code.minimumDistance - 1 - erasures) >> 1, { erasures, order });
      const result = decoder.decode(sent.received, { erasures: sent.erasures });
      expect([[...(result.message ?? [])], result.errorPositions]).toEqual([sent.message, sent.errorPositions]);
      if (erasures === 0)
        expect(decoder.decodeSyndrome(code.syndrome(sent.received)).errorPositions).toEqual(sent.errorPositions);
    }
  }
}

/** With random combinations of the checks, some of them dependent. */
function expectGivenChecks({ code, model }, random) {
  const dual = dualOf(model);
  const extra = range(random.below(3)).map(() => combine(dual, random.symbols(dual.rows.length, model.F.size)));
  const checks = random.shuffled([...dual.rows, ...extra]);
  const same = code.withChecks(checks);
  const sent = transmit(code, random, (code.minimumDistance - 1) >> 1);
  const syndrome = products(model.F, checks, sent.received);
  expect([same.minimumDistance, same.systematic, same.encode(sent.message)]).toEqual([
    code.minimumDistance,
    code.systematic,
    code.encode(sent.message),
  ]);
  expect([same.parityCheckMatrix().map((row) => [...row]), [...same.syndrome(sent.received)]]).toEqual([
    checks,
    syndrome,
  ]);
  expect(new UniqueDecoder(same).decodeSyndrome(syndrome).errorPositions).toEqual(sent.errorPositions);
}

function liesOnCurve(code) {
  try {
    return Boolean(new library.PowerDecoder(code));
  } catch (error) {
    expect(error.message).toMatch(/not known to lie in a code on a curve/);
    return false;
  }
}

/** Any erasures that leave one codeword, however many, by every decoder. */
function expectFilling({ code, model }, random, names) {
  const { F, n, rows } = model;
  const erasures = [];
  const leavesOne = (erased) =>
    echelon(
      F,
      rows.map((row) => row.filter((_, i) => !erased.includes(i))),
    ).length === rows.length;
  for (const position of random.shuffled(range(n))) if (leavesOne([...erasures, position])) erasures.push(position);
  const codeword = combine(model, random.symbols(rows.length, F.size));
  const word = codeword.map((symbol, i) => (erasures.includes(i) ? 1 : symbol));
  const soft = { probabilities: word.flatMap((symbol) => range(F.size).map((each) => (each === symbol ? 9 : 1))) };
  for (const name of names) {
    const built = buildDecoder(code, {
      name,
      ...{ interleaved: { depth: 1 }, gs: { s: 1, ell: 1 }, isd: { radius: 0 } }[name],
    });
    const result = built.decode({ words: [word], soft }, { erasures });
    expect([...(result.codeword ?? result.codewords?.[0] ?? [])], name).toEqual(codeword);
  }
}

/** The list within a radius, and the likeliest codeword, against all codewords. */
function expectExhaustive({ code, model }, random) {
  const { F, n, rows } = model;
  if (F.size ** rows.length > 1000) return;
  const [words, word, radius] = [wordsOf(model), random.symbols(n, F.size), random.below(n + 1)];
  const erasures = random.shuffled(range(n)).slice(0, random.pick([0, random.below(n + 1)]));
  const near = words.filter(
    (each) => each.filter((symbol, i) => symbol !== word[i] && !erasures.includes(i)).length <= radius,
  );
  const { candidates } = new InformationSetDecoder(code, { radius }).decode(word, { erasures });
  expect(candidates.map(({ codeword }) => codeword.join()).sort()).toEqual(near.map(String).sort());
  const probabilities = range(n * F.size).map(() => 1 + random.below(2 ** 30));
  const logarithmOf = (each) => each.reduce((sum, symbol, i) => sum + Math.log(probabilities[i * F.size + symbol]), 0);
  const likeliest = words.reduce((a, b) => (logarithmOf(b) > logarithmOf(a) ? b : a));
  expect([...new OrderedStatisticsDecoder(code, { order: code.k }).decode({ probabilities }).codeword]).toEqual(
    likeliest,
  );
}

/** Duals exchange puncturing and shortening, and a small code without a curve knows its distance. */
function expectKnowledge({ code, model }, random) {
  const positions = random.shuffled(range(code.n)).slice(0, random.below(Math.min(3, code.n)));
  for (const [first, second] of [
    ['shortened', 'punctured'],
    ['punctured', 'shortened'],
  ]) {
    const [ours, theirs] = [code[first](positions).euclideanDual(), code.euclideanDual()[second](positions)];
    if (ours.k > 0)
      expect(ours.minimumDistance, `${first} at ${positions}`).toBeGreaterThanOrEqual(theirs.minimumDistance);
  }
  const plain = LinearCode.from({ field: model.F.size, rows: model.rows });
  expect([plain.minimumDistance, plain.hasExactDistance]).toEqual([distanceOf(model), true]);
}

/** A Buffer's `slice` is no copy. Yet what is given stays as it is, and no result shares its memory. */
function expectOwnMemory({ code, model }, random) {
  const sent = transmit(code, random, (code.minimumDistance - 1) >> 1);
  const [field, checks] = [model.F.size, [...dualOf(model).rows, new Array(code.n).fill(0)]];
  const resultsFor = (convert) => {
    const given = [sent.received, ...checks].map((word) => convert(word));
    const [word, ...rows] = given;
    const codes = [code.withChecks(rows), LinearCode.from({ field, checks: rows })];
    const results = [UniqueDecoder, InformationSetDecoder].map((Decoder) => new Decoder(code).decode(word));
    expect(given.map((each) => [...each])).toEqual([[...sent.received], ...checks]);
    for (const each of given) each.fill(1);
    return [results, codes.map((each) => each.parityCheckMatrix())];
  };
  const expected = resultsFor((word) => [...word]);
  for (const Type of [Buffer, Uint8Array]) expect(resultsFor((word) => Type.from(word))).toEqual(expected);
}

function expectClaims(link, random) {
  try {
    expectWords(link, random);
    if (link.code.k === 0) return;
    expectBounds(link);
    expectUnique(link.code, random);
    expectGivenChecks(link, random);
    const hasCurve = liesOnCurve(link.code);
    if (hasCurve) expectRadii(link.code, random);
    expectFilling(
      link,
      random,
      DECODER_NAMES.filter((name) => hasCurve || DECODERS[name].takesAnyCode),
    );
    expectExhaustive(link, random);
    expectKnowledge(link, random);
    expectOwnMemory(link, random);
  } catch (error) {
    error.message = `${link.label}: ${error.message}`;
    throw error;
  }
}

test.each(Object.keys(FAMILIES))(
  'chains of operations from %s',
  (family) => {
    for (let seed = 0; seed < (family.includes('pivot') ? 2 : 1) * CHAINS; seed++) {
      const random = randomFrom(seed);
      for (const link of chainOf(library, family, random)) expectClaims(link, randomFrom(seed));
    }
  },
  1_000_000,
);

test.each([
  [16, 'y^4 + y = x^5', ['inf', '(0, 0)'], 24],
  [9, 'y^3 + y = x^4', ['inf', '(0, 0)', '(0, a^2)'], 9],
  [8, 'x^3*y + y^3 + x', ['(0 : 1 : 0)', '(0, 0)', '(1 : 0 : 0)'], 6],
  [8, 'y^8 + y = x^2*(x^8 + x)', ['inf', '(0, 0)'], 24],
  [7, 'line', ['inf', '(0)'], 2],
])(
  'over GF(%i) on %s, products and sums have the bound of the sum and the maximum of the divisors',
  (field, curve, places, most) => {
    const points = new AGCode({ field, curve, divisor: places.map((place) => [1, place]) }).points();
    const codeOf = (multiples, dual = false) =>
      new AGCode({ field, curve, points, dual, divisor: places.map((place, i) => [multiples[i], place]) });
    for (const seed of range(12)) {
      const random = randomFrom(seed);
      const draw = () =>
        random.shuffled(places.map((_, i) => (i === 0 ? most - random.below(most >> 1) : random.below(most))));
      const [a, b, gone] = [draw(), draw(), random.shuffled(range(points.length)).slice(0, 2)];
      const each = (combine) => a.map((multiple, i) => combine(multiple, b[i]));
      const pairs = [
        [codeOf(a).product(codeOf(b)), codeOf(each((x, y) => x + y))],
        [codeOf(a).sum(codeOf(b)), codeOf(each(Math.max))],
        [codeOf(a).punctured(gone).product(codeOf(b).punctured(gone)), codeOf(each((x, y) => x + y)).punctured(gone)],
        [codeOf(a).shortened(gone).sum(codeOf(b).shortened(gone)), codeOf(each(Math.max)).shortened(gone)],
        [codeOf(a).euclideanDual().sum(codeOf(b, true)), codeOf(each(Math.min), true)],
      ];
      for (const [i, [ours, whole]] of pairs.entries()) {
        expect([whole.contains(ours), ours.minimumDistance >= whole.minimumDistance], `${a}; ${b}; ${i}`).toEqual([
          true,
          true,
        ]);
        if (ours.k > 0) expectUnique(ours, random);
      }
    }
  },
);

test('a divisor of high degree gives every word, also at the pivot', () => {
  for (const curve of ['line', 'y = x^2']) {
    const code = new AGCode({ field: 3, curve, divisor: 'zeros(x^3+2*x+1)' });
    expect([code.n, code.k, code.minimumDistance]).toEqual([4, 4, 1]);
  }
});

test('a subfield subcode with the pivot among its positions reaches its bound', () => {
  const code = new AGCode({ field: 16, curve: 'line', divisor: '4*zeros(x^2+a^2*x+a^3+a^2+a)' }).subfieldSubcode(4);
  expect([code.n, code.k, code.minimumDistance]).toEqual([17, 5, 9]);
  for (let seed = 0; seed < 10; seed++) expectUnique(code, randomFrom(seed));
});

test('puncturing such a code lowers its designed distance too', () => {
  const code = new AGCode({ field: 8, curve: 'line', divisor: '2*zeros(x^3+a*x^2+x+1)' });
  expect(code.subfieldSubcode(2).punctured([4, 6]).designedDistance).toBe(1);
});
