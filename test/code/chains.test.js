// Every claim that a code makes, after any chain of operations, against the plain model.
import { expect, test } from 'vitest';
import * as library from '../../dist/index.js';
import { chainOf, combine, distanceOf, dualOf, echelon, FAMILIES, weightOf } from '../support/chains.js';
import { expectRadii } from '../support/linear-codes.js';
import { randomFrom, range, transmit } from '../support/random.js';

const { AGCode, UniqueDecoder } = library;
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

function expectClaims(link, random) {
  try {
    expectWords(link, random);
    if (link.code.k === 0) return;
    expectBounds(link);
    expectUnique(link.code, random);
    expectGivenChecks(link, random);
    if (liesOnCurve(link.code)) expectRadii(link.code, random);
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
