import { expect, test } from 'vitest';
import { ChaseDecoder, HermitianCode, KoetterVardyDecoder, OnePointCode, UniqueDecoder } from '../../dist/index.js';
import { allCodewords, forCurves, tiny } from '../support/curves.js';
import { messagesOf, randomFrom, range, transmit } from '../support/random.js';

const SIZES = [3, 4, 5, 7, 8, 9, 16];

/** A row of weights for each position, which favours two codewords and has no ties. */
function weightsFor({ code, F }, all, random) {
  const sources = range(2).map(() => random.pick(all)[1]);
  const uniform = () => (1 + random.below(1e9)) / 1e9;
  return range(code.n).map((at) =>
    range(F.size).map((symbol) => uniform() ** 3 * (sources.some((word) => word[at] === symbol) ? 30 : 1)),
  );
}

const ranked = (row) => range(row.length).sort((a, b) => row[b] - row[a]);
const likelihood = (rows, codeword) => rows.reduce((sum, row, at) => sum + Math.log(row[codeword[at]]), 0);

function expectRanked(rows, result) {
  const values = result.candidates.map(({ codeword }) => likelihood(rows, codeword));
  expect(values).toEqual(values.toSorted((a, b) => b - a));
  expect(result.ok).toBe(values.length > 0);
  for (const { codeword, errorPositions } of result.candidates) {
    expect(errorPositions).toEqual(range(rows.length).filter((at) => codeword[at] !== ranked(rows[at])[0]));
  }
}

test('Kötter–Vardy lists every codeword whose score passes the bound', () => {
  let several = 0;
  const check = (model, random) => {
    const { code, A, B } = model;
    const all = allCodewords(model);
    const ell = 1 + random.below(7);
    const monomials = (order) =>
      range(ell + 1)
        .flatMap((t) => range(A).map((j) => Math.max(0, Math.floor((order - t * code.m - B * j) / A) + 1)))
        .reduce((a, b) => a + b);
    const rows = weightsFor(model, all, random);
    const probabilities = rows.map((row) => row.map((weight) => weight / row.reduce((a, b) => a + b)));
    const multiplicities = rows.map((row) => row.map(() => 0));
    const budget = monomials((ell + 1) * Math.max(1, code.m) - 1) - 1;
    let conditions = 0;
    for (;;) {
      const claims = probabilities.flatMap((row, at) =>
        row.map((p, symbol) => [p / (multiplicities[at][symbol] + 1), at, symbol]),
      );
      const [, at, symbol] = claims.reduce((a, b) => (b[0] > a[0] ? b : a));
      if (conditions + multiplicities[at][symbol] + 1 > budget) break;
      conditions += ++multiplicities[at][symbol];
    }
    let bound = 0;
    while (monomials(bound) <= conditions) bound++;
    const passing = all.filter(
      ([, codeword]) => multiplicities.reduce((sum, row, at) => sum + row[codeword[at]], 0) > bound,
    );
    const result = new KoetterVardyDecoder(code, { ell }).decode({ probabilities: rows.flat() });
    expectRanked(rows, result);
    expect(messagesOf(result)).toEqual(expect.arrayContaining(passing.map(([message]) => message)));
    expect(new Set(messagesOf(result).map(String)).size).toBe(result.candidates.length);
    if (passing.length > 1) several++;
  };
  forCurves(250, SIZES, check, tiny);
  expect(several).toBeGreaterThan(20);
});

test('Chase gives the codewords within half the distance of its 2^P words', () => {
  let several = 0;
  const check = (model, random) => {
    const { code } = model;
    const all = allCodewords(model);
    const rows = weightsFor(model, all, random);
    const choices = rows.map(ranked);
    const positions = random.below(Math.min(code.n, 6) + 1);
    const ratio = (at) => rows[at][choices[at][1]] / rows[at][choices[at][0]];
    const weakest = range(code.n)
      .sort((a, b) => ratio(b) - ratio(a))
      .slice(0, positions);
    const words = range(2 ** positions).map((pattern) =>
      choices.map((list, at) => list[weakest.includes(at) ? (pattern >> weakest.indexOf(at)) & 1 : 0]),
    );
    const near = all.filter(([, codeword]) =>
      words.some((word) => 2 * word.filter((symbol, at) => symbol !== codeword[at]).length < code.minimumDistance),
    );
    const result = new ChaseDecoder(code, { positions }).decode({ probabilities: rows.flat() });
    expectRanked(rows, result);
    expect(messagesOf(result).sort()).toEqual(near.map(([message]) => message).sort());
    if (near.length > 1) several++;
  };
  forCurves(200, SIZES, check, tiny);
  expect(several).toBeGreaterThan(10);
});

test.each([ChaseDecoder, KoetterVardyDecoder])('%o: LLRs mean the products of their bits’ probabilities', (Soft) => {
  const code = new HermitianCode({ q: 4, k: 32 });
  const decoder = new Soft(code);
  const random = randomFrom(1);
  let beyond = 0;
  for (const _ of range(25)) {
    const sent = code.encode(random.symbols(code.k, 16));
    const llrs = range(256).map((i) => (random.below(1e6) / 2e5 - 0.3) * ((sent[i >> 2] >> (i & 3)) & 1 ? -1 : 1));
    const probabilities = range(1024).map((i) =>
      range(4).reduce(
        (product, bit) => product / (1 + Math.exp(llrs[4 * (i >> 4) + bit] * ((i >> bit) & 1 ? 1 : -1))),
        1,
      ),
    );
    const result = decoder.decode({ llrs });
    const rounded = (each) =>
      JSON.stringify(each, (key, value) => (key === 'logLikelihood' ? value.toFixed(9) : value));
    expect(rounded(decoder.decode({ probabilities }))).toBe(rounded(result));
    if (result.ok && result.errorPositions.length > new UniqueDecoder(code).radius.guaranteed) beyond++;
  }
  expect(beyond).toBeGreaterThan(3);
});

test.each([ChaseDecoder, KoetterVardyDecoder])('%o: certainty, ignorance and bad input', (Soft) => {
  const code = new HermitianCode({ q: 2, m: 4 });
  const decoder = new Soft(code);
  const codeword = code.encode([1, 2, 3, 0]);
  const llrs = range(16).map((i) => ((codeword[i >> 1] >> (i & 1)) & 1 ? -Infinity : Infinity));
  const probabilities = range(32).map((i) => (codeword[i >> 2] === i % 4 ? 1e308 : 0));
  for (const input of [
    { llrs },
    { llrs: llrs.with(0, 0).with(1, 0) },
    { probabilities },
    { probabilities: probabilities.map((p) => p && Infinity) },
  ]) {
    expect(decoder.decode(input).codeword).toEqual(codeword);
  }
  for (const input of [
    { llrs: new Float32Array(16) },
    { probabilities: new Array(32).fill(3) },
    { llrs: llrs.toSpliced(0, 10, ...new Array(10).fill(0)) },
  ]) {
    expect(decoder.decode(input)).toEqual({ ok: false, reason: 'too-many-errors', candidates: [] });
  }
  expect(() => decoder.decode({ llrs }, { erasure: [1] })).toThrow('unknown key "erasure"');
  expect(() => decoder.decode({ llrs }, [1])).toThrow('must be an object');
  for (const [input, message] of [
    [{ llrs: llrs.with(3, Number.NaN) }, 'llrs[3] must be a number, but is NaN'],
    [
      { probabilities: probabilities.with(5, -0.1) },
      'probabilities[5] must be a number that is not negative, but is -0.1',
    ],
    [{ probabilities: probabilities.with(5, '1') }, 'but is "1"'],
    [{ probabilities: probabilities.toSpliced(8, 4, 0, 0, 0, 0) }, 'all those of position 2 are 0'],
    [{ llrs: llrs.slice(1) }, 'llrs must have length 16, 2 for each of 8 positions, but has length 15'],
    [{ llrs, probabilities }, 'exactly one of probabilities and llrs'],
    [llrs, 'must be an object with the keys probabilities, llrs'],
  ]) {
    expect(() => decoder.decode(input)).toThrow(message);
  }
  expect(() => new Soft(new OnePointCode({ field: 9, curve: 'line', k: 3 })).decode({ llrs })).toThrow(
    'llrs need a field of characteristic 2, but this is GF(9)',
  );
});

test('what could never finish is refused', () => {
  const code = new HermitianCode({ q: 4, k: 32 });
  expect(() => new ChaseDecoder(code, { positions: 40 })).toThrow(
    'positions must be an integer from 0 to 24, but is 40',
  );
  expect(() => new KoetterVardyDecoder(code, { ell: 1000 })).toThrow(/the limit is 2000 MiB/);
  expect(() => new KoetterVardyDecoder(code, { ell: 1e9 })).toThrow('ell must be an integer from 1 to 4096');
});

test.each([ChaseDecoder, KoetterVardyDecoder])('%o: a position without information is an erasure', (Soft) => {
  const code = new HermitianCode({ q: 4, k: 32 });
  const decoder = new Soft(code);
  const random = randomFrom(2);
  for (const erased of [16, 16, 16, 25, 26, 1, 8]) {
    const { message, received, erasures, errorPositions } = transmit(code, random, (26 - erased) >> 1, {
      erasures: erased,
    });
    const llrs = range(256).map((i) => ((received[i >> 2] >> (i & 3)) & 1 ? -4 : 4));
    const without = (value) => llrs.map((llr, i) => (erasures.includes(i >> 2) ? value : llr));
    const fractions = [];
    const result = decoder.decode(
      { llrs: without(Number.NaN) },
      { erasures, onProgress: (done) => fractions.push(done) },
    );
    expect([[...result.message], result.errorPositions, fractions.at(-1)]).toEqual([message, errorPositions, 1]);
    expect(decoder.decode({ llrs: without(0) })).toEqual(result);
  }
});
