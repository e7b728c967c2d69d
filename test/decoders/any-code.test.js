// The decoders that take any linear code. The chain test compares both with exhaustive search on small codes.
import { expect, test } from 'vitest';
import {
  BCHCode,
  ChaseDecoder,
  HermitianCode,
  InformationSetDecoder,
  KoetterVardyDecoder,
  LinearCode,
  OrderedStatisticsDecoder,
} from '../../dist/index.js';
import { combine, echelon, modelOf, wordsOf } from '../support/chains.js';
import { hermitian } from '../support/command.js';
import { allVectors, fieldOfSize } from '../support/model.js';
import { randomFrom, range, transmit } from '../support/random.js';

const randomCode = (field, n, k, random) =>
  LinearCode.from({ field, rows: range(k).map(() => random.symbols(n, field)) });
const uniform = (random) => (1 + random.below(2 ** 30)) / 2 ** 30;
const gaussian = (random) => Math.sqrt(-2 * Math.log(uniform(random))) * Math.cos(2 * Math.PI * uniform(random));

test.each([
  [2, 40, 13, 11],
  [2, 100, 10, 38],
  [3, 22, 8, 8],
  [8, 12, 4, 7],
  [257, 6, 2, 4],
])('over GF(%i), the list of a [%i, %i] code within %i errors is that of exhaustive search', (field, n, k, radius) => {
  const random = randomFrom(n);
  const code = randomCode(field, n, k, random);
  const words = [...allVectors(field, code.k)].map((message) => code.encode(message));
  const decoder = new InformationSetDecoder(code, { radius });
  for (const erased of [0, 0, 1, field > 8 ? 0 : 3]) {
    const { received, erasures } = transmit(code, random, Math.min(radius, n - erased), { erasures: erased });
    const near = words.filter(
      (word) => word.filter((symbol, i) => symbol !== received[i] && !erasures.includes(i)).length <= radius,
    );
    expect(
      decoder
        .decode(received, { erasures })
        .candidates.map(({ codeword }) => codeword.join())
        .sort(),
    ).toEqual(near.map(String).sort());
  }
});

test('a random binary [128, 64] code has 7 errors corrected, also from their syndrome', () => {
  const random = randomFrom(1);
  const code = randomCode(2, 128, 64, random);
  const decoder = new InformationSetDecoder(code, { radius: 7 });
  for (const _ of range(40)) {
    const { received, errorPositions } = transmit(code, random, 7);
    expect(decoder.decodeSyndrome(code.syndrome(received)).errorPositions).toEqual(errorPositions);
  }
});

test('a radius or an order that takes too long is refused, with the largest that does not', () => {
  const code = new HermitianCode({ q: 4, k: 32 });
  for (const [Decoder, key] of [
    [InformationSetDecoder, 'radius'],
    [OrderedStatisticsDecoder, 'order'],
  ]) {
    let most;
    try {
      new Decoder(code, { [key]: 25 });
    } catch (error) {
      most = Number(error.message.match(/the largest \w+ within it is (\d+)$/)[1]);
    }
    expect(new Decoder(code, { [key]: most }).code).toBe(code);
    expect(() => new Decoder(code, { [key]: most + 1 })).toThrow(`is ${most}`);
  }
});

/** Fossorier and Lin's algorithm, by trying every pattern. */
function plainOrderedStatistics({ F, n, rows }, probabilities, order) {
  const weights = range(n).map((i) => probabilities.slice(i * F.size, (i + 1) * F.size));
  const hard = weights.map((each) => each.indexOf(Math.max(...each)));
  const ratios = weights.map((each) => each.toSorted((a, b) => b - a)).map(([first, second]) => first / second);
  const descending = range(n).sort((a, b) => ratios[b] - ratios[a]);
  const reduced = echelon(
    F,
    rows.map((row) => descending.map((i) => row[i])),
  );
  let messages = [[reduced.map((row) => hard[descending[row.findIndex(Boolean)]]), 0]];
  for (let changes = 0, last = messages; changes < order; changes++) {
    last = last.flatMap(([message, from]) =>
      range(rows.length)
        .slice(from)
        .flatMap((at) => range(F.size - 1).map((e) => [message.with(at, F.add(message[at], e + 1)), at + 1])),
    );
    messages = messages.concat(last);
  }
  const scored = messages.map(([message]) => {
    const ordered = combine({ F, n, rows: reduced }, message);
    const codeword = range(n).map((i) => ordered[descending.indexOf(i)]);
    return [codeword.reduce((sum, symbol, i) => sum + Math.log(weights[i][symbol] / weights[i][hard[i]]), 0), codeword];
  });
  return scored.reduce((a, b) => (b[0] > a[0] ? b : a));
}

test.each([
  [2, 48, 24, 2],
  [2, 30, 14, 3],
  [4, 20, 10, 2],
  [9, 14, 6, 2],
  [7, 12, 5, 1],
  [512, 6, 2, 1],
  [3, 12, 6, 0],
])('over GF(%i), ordered statistics on a [%i, %i] code with order %i equal a plain model', (field, n, k, order) => {
  const random = randomFrom(field + n);
  const code = randomCode(field, n, k, random);
  const model = modelOf(fieldOfSize(field), n, code.generatorMatrix());
  const decoder = new OrderedStatisticsDecoder(code, { order });
  for (const _ of range(6)) {
    const probabilities = range(n * field).map(() => uniform(random) ** 3);
    const [logLikelihood, codeword] = plainOrderedStatistics(model, probabilities, order);
    const result = decoder.decode({ probabilities });
    expect([...result.codeword]).toEqual(codeword);
    expect(result.logLikelihood).toBeCloseTo(logLikelihood, 9);
  }
});

test('ties, erasures that leave several codewords, and impossible words are not ok', () => {
  const code = LinearCode.from({
    field: 2,
    rows: [
      [1, 1, 0, 0],
      [0, 0, 1, 1],
    ],
  });
  const decode = (order, llrs) => new OrderedStatisticsDecoder(code, { order }).decode({ llrs });
  expect([decode(1, [1, -1, 2, 2]).reason, decode(0, [0, 0, 2, 2]).reason]).toEqual(['ambiguous', 'ambiguous']);
  expect(decode(2, [Infinity, -Infinity, 1, 1]).reason).toBe('too-many-errors');
  expect(decode(2, [Infinity, 3, 1, 1]).logLikelihood).toBe(0);
  expect(wordsOf(modelOf(fieldOfSize(2), 4, code.generatorMatrix()))).toContainEqual([
    ...decode(2, [3, -1, -2, 1]).codeword,
  ]);
});

test.each([ChaseDecoder, KoetterVardyDecoder, OrderedStatisticsDecoder])(
  'logLikelihood tells a good word from noise: %O',
  (Decoder) => {
    const [code, random] = [new BCHCode({ n: 100, t: 5 }), randomFrom(2)];
    const decoder = new Decoder(code);
    const decoded = (signal) =>
      range(40).flatMap(() => {
        // At 6 dB. The noise is as strong as a signal with its noise, and its receiver takes it for one.
        const llrs = range(100).map(() => 10 * (signal ? 1 + 0.44 * gaussian(random) : 1.1 * gaussian(random)));
        const { ok, logLikelihood, errorPositions, candidates } = decoder.decode({ llrs });
        if (!ok) return [];
        expect(logLikelihood).toBeCloseTo(-errorPositions.reduce((sum, i) => sum + Math.abs(llrs[i]), 0), 9);
        expect(candidates.every((each) => each.logLikelihood <= logLikelihood)).toBe(true);
        return [logLikelihood];
      });
    const good = decoded(true);
    expect(good.length).toBeGreaterThan(37);
    expect(Math.max(...decoded(false))).toBeLessThan(good.sort((a, b) => a - b)[2]);
  },
);

test('the command has both decoders', () => {
  expect(hermitian('decode --q 2 --m 4 --decoder isd --radius 1', { input: '1 0 0 0 0 0 0 0' }).stdout).toBe(
    '0 0 0 0\n',
  );
  const { stdout } = hermitian('decode --q 2 --m 4 --decoder osd --order 2 --input llrs --json', {
    input: `-1 ${'5 '.repeat(15)}`,
  });
  expect(JSON.parse(stdout)).toMatchObject({ message: [0, 0, 0, 0], logLikelihood: -1 });
});
