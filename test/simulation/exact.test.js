import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { HermitianCode } from '../../dist/index.js';
import { checkResult, failureRate, merge, replay, simulate, toCsv } from '../../dist/simulation/index.js';
import { gaussianTail } from '../../dist/simulation/tails.js';
import { allVectors, vectors } from '../support/model.js';
import { range } from '../support/random.js';

const expectNear = (value, truth, error = 1e-7) =>
  expect(Math.abs(value / truth - 1), `${value} against ${truth}`).toBeLessThan(error);

test.each(vectors('named-codes').rates)('the rate of $options', ({ options, rate }) => {
  expect(failureRate(options).exact).toBe(true);
  expectNear(failureRate(options).rate, rate);
});

test('the Gaussian tail has its tabulated values', () => {
  const table = [
    [0, 0.5],
    [1, 0.15865525393145705],
    [2, 0.02275013194817921],
    [5, 2.866515718791939e-7],
    [10, 7.619853024160527e-24],
    [37, 5.725571222524578e-300],
  ];
  for (const [x, tail] of table) expectNear(gaussianTail(x), tail, 1e-12);
});

/** The tail of a binomial distribution with the probability 2^−bits, in integers. */
function integerTail(n, most, bits) {
  const others = 2n ** BigInt(bits) - 1n;
  let sum = 0n;
  for (let j = n, term = 1n; j > most; term = (term * BigInt(j) * others) / BigInt(n - j + 1), j--) sum += term;
  const shift = sum.toString(2).length - 60;
  return Number(sum >> BigInt(shift)) * 2 ** (shift - n * bits + 60) * 2 ** -60;
}

test.each([
  [{ q: 16, k: 3839 }, 144, 0, 21],
  [{ q: 16, k: 3839 }, 144, 40, 26],
  [{ q: 8, k: 256 }, 229, 0, 2],
  [{ reedSolomon: true, n: 255, k: 223 }, 33, 7, 82],
])('%j at distance %i with %i erasures and the probability 2^−%i', (code, distance, erasures, bits) => {
  const n = code.n ?? code.q ** 3;
  const truth = integerTail(n - erasures, (distance - 1 - erasures) >> 1, bits);
  const channel = { code, erasures, probability: 2 ** -bits };
  expect(truth).toBeGreaterThan(1e-305);
  expectNear(failureRate(channel).rate, truth);
  expectNear(failureRate({ ...channel, burst: { probability: 0, length: 5 } }).rate, truth);
});

test.each([
  [0.1, 3, 1, 0],
  [0.2, 1.5, 2, 1],
  [0.9, 1, 2, 2],
])(
  'bursts with probability %d and length %d, %i apart and with %i erasures, over all paths of the chain',
  (start, length, interleave, erasures) => {
    const [n, radius, probability] = [6, (4 - erasures) >> 1, 0.05];
    const step = [
      [1 - start, start],
      [1 / length, 1 - 1 / length],
    ];
    const patterns = [...allVectors(2, n)].map((pattern) => [...pattern]);
    const erased = patterns.filter((pattern) => pattern.filter(Boolean).length === erasures);
    let truth = 0;
    for (const path of allVectors(2, 1 + (n - 1) * interleave)) {
      const first = (path[0] ? start : 1 / length) / (start + 1 / length);
      const weight = range(path.length - 1).reduce((product, i) => product * step[path[i]][path[i + 1]], first);
      for (const wrong of patterns) {
        const given = wrong.reduce(
          (product, bit, i) => product * (path[i * interleave] ? bit : bit ? probability : 1 - probability),
          1,
        );
        if (given > 0)
          truth +=
            (weight *
              given *
              erased.filter((mask) => wrong.filter((bit, i) => bit && !mask[i]).length > radius).length) /
            erased.length;
      }
    }
    const burst = { probability: start, length };
    expectNear(
      failureRate({ code: { reedSolomon: true, n, k: 2 }, probability, burst, interleave, erasures }).rate,
      truth,
    );
  },
);

const SMALL = { q: 4, k: 32 };
const BYTES = { reedSolomon: true, n: 40, k: 30 };

test.each([
  [SMALL, { errors: 13 }],
  [SMALL, { errors: 12, erasures: 3 }],
  [SMALL, { probability: 0.16, erasures: 5 }],
  [SMALL, { bitProbability: 0.05 }],
  [
    { bch: true, n: 63, t: 3 },
    { bitProbability: 0.04, erasures: 2 },
  ],
  [SMALL, { ebn0: 4 }],
  [SMALL, { ebn0: 7.5, modulation: 'pam4' }],
  [BYTES, { ebn0: 8.5, modulation: 'qam16' }],
  [
    { q: 8, n: 128, k: 60 },
    { ebn0: 13.5, modulation: 'qam64' },
  ],
  [BYTES, { ebn0: 17, modulation: 'qam256' }],
  [SMALL, { probability: 0.05, burst: { probability: 0.02, length: 6 } }],
  [BYTES, { probability: 0.02, burst: { probability: 0.01, length: 12 }, interleave: 4, erasures: 2 }],
])('a simulation of %j with %j agrees with the exact rate', (code, channel) => {
  const trials = 6000;
  const { rate } = failureRate({ code, ...channel });
  const [point] = simulate({ code, ...channel, trials }).points;
  if (channel.errors === undefined) expect(rate * (1 - rate)).toBeGreaterThan(0.05);
  expect(Math.abs(point.failureRate - rate)).toBeLessThanOrEqual(4 * Math.sqrt((rate * (1 - rate)) / trials));
});

test.each([
  [{ name: 'power' }, { probability: 0.3, erasures: 4 }],
  [
    { name: 'gs', s: 2, ell: 4 },
    { probability: 0.36, erasures: 4 },
  ],
  [{ name: 'interleaved', depth: 3 }, { bitProbability: 0.04 }],
  [
    { name: 'chase', positions: 4 },
    { ebn0: 9, modulation: 'qam16' },
  ],
])('the rate of %j is a bound', (decoder, channel) => {
  const options = { code: { q: 4, m: 15 }, decoder, ...channel };
  const { rate, exact } = failureRate(options);
  expect([exact, rate > 0.1 && rate < 0.9]).toEqual([false, true]);
  expect(simulate({ ...options, trials: 1000 }).points[0].failureRate).toBeLessThan(rate);
});

test.each([0, 3, 10])(
  'with %i erasures, the bound is 0 only up to a number of errors that is always corrected',
  (erasures) => {
    for (const decoder of [{ name: 'power' }, { name: 'gs', s: 2, ell: 4 }]) {
      const options = { code: { q: 4, m: 15 }, decoder, erasures };
      const errors = range(40).findLast((count) => failureRate({ ...options, errors: count }).rate === 0);
      if (erasures === 0) expect(errors).toBe(decoder.name === 'gs' ? 26 : 21);
      expect(simulate({ ...options, errors, trials: 100 }).points[0].successes).toBe(100);
    }
  },
);

test.each([
  ['pam4', 4, 4],
  ['qam64', 8, 6],
  ['qam256', 4, 8],
])('the LLRs of %s are the true odds', (modulation, q, ebn0) => {
  const options = { q, n: 64, k: 20 };
  const result = simulate({ code: options, ebn0, modulation, trials: 1 });
  const [code, bits] = [new HermitianCode(options), 2 * Math.log2(q)];
  // For each bit of a symbol and each size of its LLR: how often its sign was wrong, less how often it should be.
  const bins = range(3 * bits).map(() => ({ excess: 0, variance: 0 }));
  for (const trial of range(300)) {
    const { message, llrs } = replay(result, 0, trial);
    const codeword = code.encode(message);
    for (const [i, llr] of llrs.entries()) {
      const [bin, odds] = [
        bins[3 * (i % bits) + Math.min(2, Math.floor(Math.abs(llr)))],
        1 / (1 + Math.exp(Math.abs(llr))),
      ];
      bin.excess += (((codeword[Math.floor(i / bits)] >> (i % bits)) & 1) !== Number(llr < 0)) - odds;
      bin.variance += odds * (1 - odds);
    }
  }
  for (const { excess, variance } of bins) expect(Math.abs(excess)).toBeLessThanOrEqual(4 * Math.sqrt(variance));
});

test.each(['burst', 'modulation', 'bch', 'goppa'])(
  'the stored result of version 4 with %s opens, and its trials are still the same',
  (name) => {
    const stored = JSON.parse(
      readFileSync(new URL(`../data/frozen/simulation-v4-${name}.json`, import.meta.url), 'utf8'),
    );
    const counts = ({ points }) =>
      points.map(({ successes, failures, wrong, bitErrors, bitErrorRate, failed }) => [
        successes,
        failures,
        wrong,
        bitErrors,
        bitErrorRate,
        failed,
      ]);
    expect([checkResult(stored).version, checkResult(stored).code, counts(checkResult(stored))]).toEqual([
      4,
      stored.code,
      counts(stored),
    ]);
    const { probability, bitProbability, ebn0, modulation, burst, interleave } = stored.points[0];
    const options = {
      code: stored.code,
      trials: stored.trials,
      probability: probability ?? undefined,
      bitProbability,
      ebn0,
      modulation,
      burst,
      interleave,
    };
    expect(counts(merge([0, 1].map((index) => simulate({ ...options, shard: { index, count: 2 } }))))).toEqual(
      counts(stored),
    );
  },
);

test('BPSK by name is the channel without one, and the others have their columns', () => {
  const run = (channel) => simulate({ code: SMALL, trials: 200, ...channel });
  expect([run({ ebn0: 4, modulation: 'bpsk' }).version, run({ ebn0: 4, modulation: 'bpsk' }).points[0].failed]).toEqual(
    [2, run({ ebn0: 4 }).points[0].failed],
  );
  expect(toCsv(run({ bitProbability: 0 }))).toMatch(
    /wordsPerSecond,bitProbability,bitErrors,bitErrorRate\n.*,0,0,0\n$/,
  );
  expect(toCsv(run({ probability: 0, burst: { probability: 0.1, length: 2 } }))).toMatch(
    /burstProbability,burstLength,interleave\n.*,0.1,2,1\n$/,
  );
});

test.each([
  [
    { ebn0: 5, modulation: 'qam64' },
    'has 3 bits a level, so a symbol of GF(16), with 4, fills no whole number of levels',
  ],
  [{ ebn0: 5, modulation: 'psk8' }, 'modulation must be one of'],
  [{ probability: 0.1, modulation: 'pam4' }, 'modulation needs ebn0'],
  [{ probability: 0.1, burst: { probability: 0.1, length: 0.5 } }, 'the length of a burst must be at least one symbol'],
  [{ errors: 3, burst: { probability: 0.1, length: 5 } }, 'burst needs probability'],
  [{ probability: 0.1, interleave: 5 }, 'interleave needs burst'],
  [{ code: { q: 3, k: 5 }, bitProbability: 0.1 }, 'bitProbability needs a field of characteristic 2'],
  [{ bitProbability: 0.1, ebn0: 3 }, 'bitProbability and ebn0 are'],
])('%j is refused', (options, message) => {
  expect(() => failureRate({ code: SMALL, ...options })).toThrow(message);
  expect(() => simulate({ code: SMALL, trials: 1, ...options })).toThrow(message);
});

test('a sweep, and bursts past the limit, have no exact rate', () => {
  expect(() => failureRate({ code: SMALL, ebn0: [3, 4] })).toThrow('ebn0 must be one number');
  expect(() =>
    failureRate({ code: { q: 32, k: 16384 }, probability: 0, burst: { probability: 0.1, length: 2 } }),
  ).toThrow('2^26');
});

test('a rare burst keeps its chance of going on to the next symbol of an interleaved word', () => {
  // Symbols two steps apart are all but independent, so the rate is C(15, 3)·p³.
  const channel = { probability: 0, burst: { probability: 1e-16, length: 1 }, interleave: 2 };
  expect(failureRate({ code: { bch: true, n: 15, k: 7 }, ...channel }).rate / 4.55e-46).toBeCloseTo(1, 9);
});

test('the rate is not exact where two symbols share a point of the constellation', () => {
  const isExact = (q, modulation) => failureRate({ code: { q, k: 4 }, ebn0: 15, modulation }).exact;
  expect([isExact(4, 'qam256'), isExact(8, 'qam16'), isExact(16, 'qam256'), isExact(4, 'qam16')]).toEqual([
    false,
    false,
    true,
    true,
  ]);
});
