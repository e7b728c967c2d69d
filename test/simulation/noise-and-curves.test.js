// Simulations on other curves, with interleaving and with noise.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { HermitianCode, OnePointCode } from '../../dist/index.js';
import { checkResult, merge, replay, simulate, toCsv } from '../../dist/simulation/index.js';
import { ROOT } from '../support/command.js';
import { range } from '../support/random.js';

const counts = ({ points }) => points.map(({ seconds, wordsPerSecond, interval, ...rest }) => rest);
const NOISY = { code: { q: 4, k: 32 }, ebn0: [3, 4], trials: 60 };
const ELLIPTIC = { field: 16, curve: 'y^2 + x*y = x^3 + a' };

test.each([
  { ...NOISY, decoder: { name: 'chase', positions: 3 } },
  { ...NOISY, decoder: { name: 'kv', ell: 2 }, maxFailures: 5 },
  { code: { q: 4, distance: 9 }, decoder: { name: 'interleaved', depth: 2 }, errors: [5, 6], erasures: 1, trials: 60 },
  {
    code: { ...ELLIPTIC, k: 3, points: new OnePointCode({ ...ELLIPTIC, k: 1 }).points().reverse() },
    probability: 0.4,
    trials: 60,
  },
])('shards, storing and resuming give the counts of one run: %o', (options) => {
  const whole = simulate(options);
  const stored = (result) => JSON.parse(JSON.stringify(result));
  const shards = range(3).map((index) => stored(simulate({ ...options, shard: { index, count: 3 } })));
  expect([whole.version, counts(merge(shards)), checkResult(stored(whole))]).toEqual([2, counts(whole), whole]);
  const resume = { ...stored(simulate({ ...options, trials: 7 })), trials: 60 };
  expect(counts(simulate(options, { resume }))).toEqual(counts(whole));
  expect(whole.points.at(-1).failureRate).toBeGreaterThan(0);
});

test('a stored result of version 2 opens whole, and its trials are still the same', () => {
  for (const name of ['noise', 'interleaved']) {
    const stored = JSON.parse(readFileSync(join(ROOT, `test/data/frozen/simulation-v2-${name}.json`), 'utf8'));
    const { code, decoder, seed, trials, points } = stored;
    const channel =
      name === 'noise' ? { ebn0: points.map(({ ebn0 }) => ebn0) } : { errors: points.map(({ errors }) => errors) };
    expect([counts(checkResult(stored)), counts(simulate({ code, decoder, seed, trials, ...channel }))]).toEqual([
      counts(stored),
      counts(stored),
    ]);
  }
});

test('hard and soft decoders see the same noise, and wrong bits are counted', () => {
  const [hard, soft] = [{ name: 'unique' }, { name: 'kv' }].map((decoder) =>
    simulate({ ...NOISY, decoder, maxFailures: 1000 }),
  );
  const { message, received, llrs } = replay(hard, 0, 5);
  expect(replay(soft, 0, 5)).toEqual({ message, received, llrs, erasures: [] });
  expect([...received]).toEqual(
    range(64).map((at) => range(4).reduce((sum, bit) => sum + (llrs[4 * at + bit] < 0 ? 2 ** bit : 0), 0)),
  );
  const code = new HermitianCode(NOISY.code);
  const [point] = hard.points;
  const bits = point.failed.flatMap(({ trial }) => {
    const words = replay(hard, 0, trial);
    return [...code.encode(words.message)].flatMap((symbol, at) =>
      [...(symbol ^ words.received[at]).toString(2)].filter(Number),
    );
  });
  expect([point.bitErrors, point.bitErrorRate]).toEqual([bits.length, bits.length / 60 / 256]);
  expect(soft.points[1].failureRate).toBeLessThan(hard.points[1].failureRate);
  expect(toCsv(hard)).toMatch(
    /^errors,erasures,probability,trials,.*,wordsPerSecond,ebn0,bitErrors,bitErrorRate\n,0,,60,/,
  );
  expect(() => simulate({ ...NOISY, code: { q: 3, m: 5 } })).toThrow('ebn0 needs a field of characteristic 2');
  expect(() => simulate({ code: NOISY.code, decoder: { name: 'kv' }, errors: 3, trials: 1 })).toThrow(
    'so it needs ebn0',
  );
});
