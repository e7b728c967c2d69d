import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { GuruswamiSudanDecoder, HermitianCode } from '../../dist/index.js';
import {
  checkResult,
  confidenceInterval,
  merge,
  replay,
  simulate,
  simulateInThreads,
  toCsv,
} from '../../dist/simulation/node.js';
import { hermitian, ROOT, scratch, start, until } from '../support/command.js';
import { lists, range } from '../support/random.js';

const POWER = { code: { q: 4, m: 15 }, decoder: { name: 'power', ell: 2 }, errors: [26, 27, 28], trials: 500, seed: 7 };
const FLAGS = 'simulate --q 4 --m 15 --decoder power --ell 2 --seed 7';
const counts = ({ points }) => points.map(({ seconds: _, wordsPerSecond: __, ...point }) => point);
const shardsOf = (options, count) => range(count).map((index) => simulate({ ...options, shard: { index, count } }));

/** P(at most `most` events), summed term by term. */
function binomialTail(trials, most, p) {
  let logTerm = trials * Math.log1p(-p);
  let sum = 0;
  for (let k = 0; k <= most; logTerm += Math.log((trials - k) / (k + 1)) + Math.log(p) - Math.log1p(-p), k++)
    sum += Math.exp(logTerm);
  return sum;
}

test.each([
  [0, 10],
  [1, 2],
  [3, 10],
  [61, 1000],
  [5700, 100_000],
  [2, 1e8],
])('the interval for %i of %i leaves 2.5 percent in each tail', (events, trials) => {
  const [low, high] = confidenceInterval(events, trials);
  expect(binomialTail(trials, events, high)).toBeCloseTo(0.025, 6);
  expect(events === 0 ? low + 0.025 : 1 - binomialTail(trials, events - 1, low)).toBeCloseTo(0.025, 6);
});

test('the symmetric channel fails as often as the binomial tail says', () => {
  const [point] = simulate({ code: { q: 3, m: 10 }, probability: 0.3, erasures: 2, trials: 6000 }).points;
  const expected = 1 - binomialTail(25, 7, 0.3);
  expect(Math.abs(point.failureRate - expected)).toBeLessThan(4 * Math.sqrt((expected * (1 - expected)) / 6000));
});

test('each trial has exactly its damage, and is counted as what the decoder makes of it', () => {
  const result = simulate({
    code: { q: 2, m: 2 },
    decoder: { name: 'gs', s: 2, ell: 3 },
    errors: 4,
    erasures: 1,
    trials: 300,
  });
  const code = new HermitianCode({ q: 2, m: 2 });
  const decoder = new GuruswamiSudanDecoder(code, { s: 2, ell: 3 });
  const tally = { successes: 0, failures: 0, wrong: 0 };
  for (const trial of range(300)) {
    const { message, received, erasures } = replay(result, 0, trial);
    expect([
      erasures.length,
      code.encode(message).filter((symbol, i) => symbol !== received[i] && !erasures.includes(i)).length,
    ]).toEqual([1, 4]);
    const decoded = decoder.decode(received, { erasures });
    tally[lists(decoded, message) ? 'successes' : decoded.ok ? 'wrong' : 'failures']++;
  }
  expect(result.points[0]).toMatchObject(tally);
  expect(Math.min(tally.failures, tally.wrong)).toBeGreaterThan(0);
});

describe.each([{}, { maxFailures: 15 }])('with %o', (limit) => {
  const options = { ...POWER, ...limit };

  test('threads, shards and the other points do not change the counts', async () => {
    const single = counts(simulate(options));
    expect(single.map(({ trials }) => trials < 500)).toEqual([false, 'maxFailures' in limit, 'maxFailures' in limit]);
    const threaded = await simulateInThreads(options, { threads: 3 });
    expect(counts(threaded)).toEqual(single);
    expect(threaded.points.every(({ wordsPerSecond }) => wordsPerSecond > 0)).toBe(true);
    expect(counts(merge(shardsOf(options, 3).reverse()))).toEqual(single);
    expect(counts(simulate({ ...options, errors: 27 }))).toEqual([single[1]]);
    expect(counts(simulate({ ...options, seed: 8 }))).not.toEqual(single);
  });
});

test('merging takes more shards than trials, and refuses repeated, mismatched, unfinished and missing ones', () => {
  const options = { ...POWER, trials: 5 };
  const shards = shardsOf(options, 8);
  expect(counts(merge(shards))).toEqual(counts(simulate(options)));
  expect(() => merge([...shards, shards[2]])).toThrow('shard 2/8 is repeated');
  expect(() => merge([shards[0], shards[2], shards[7]])).toThrow('these are missing: 1, 3..6');
  for (const [change, cause] of [
    [{ seed: 1 }, 'seed 7 against 1'],
    [{ errors: 3 }, 'the points differ'],
    [{ decoder: { name: 'unique' } }, 'decoder'],
  ]) {
    expect(() => merge(shards.with(1, shardsOf({ ...options, ...change }, 8)[1]))).toThrow(cause);
  }
  expect(() => merge([simulate(options, { signal: AbortSignal.abort() })])).toThrow('unfinished');
});

test('a stored result of format version 1 opens whole, and its trials are still the same', () => {
  for (const name of ['simulation-v1-errors.json', 'simulation-v1-symmetric.json']) {
    const stored = JSON.parse(readFileSync(join(ROOT, 'test/data/frozen', name), 'utf8'));
    const rounded = (result) =>
      JSON.stringify(result, (_, value) => (typeof value === 'number' ? value.toPrecision(7) : value));
    expect(rounded(checkResult(stored))).toBe(rounded(stored));
    const empty = { trials: 0, successes: 0, failures: 0, wrong: 0, failed: [] };
    const { code, decoder, seed, trials, shard, points } = stored;
    const level = points[0].errors === null ? 'probability' : 'errors';
    const options = {
      code,
      decoder,
      seed,
      trials,
      shard,
      maxFailures: stored.maxFailures ?? undefined,
      erasures: points[0].erasures,
      [level]: points.map((point) => point[level]),
    };
    const again = simulate(options, { resume: { ...stored, points: points.map((point) => ({ ...point, ...empty })) } });
    expect(rounded(counts(again))).toBe(rounded(counts(stored)));
    expect(() => checkResult({ ...stored, version: 99 })).toThrow('format version 99');
    expect(() => checkResult({ ...stored, points: [{ ...points[0], successes: 1e9 }] })).toThrow('successes');
  }
  expect(() => checkResult(null)).toThrow('no simulation result');
});

test('the command merges shards, and writes CSV, a plot, and failed words that decode replays', () => {
  const cwd = scratch();
  for (const index of [0, 1])
    writeFileSync(
      join(cwd, `${index}.json`),
      hermitian(`${FLAGS} --errors 26..28 --trials 500 --shard ${index}/2 --json`).stdout,
    );
  const single = simulate(POWER);
  expect(
    counts(JSON.parse(hermitian('merge 1.json 0.json --json --plot a.svg --failures failed.txt', { cwd }).stdout)),
  ).toEqual(counts(single));
  const columns = (csv) => csv.replace(/,[^,]*$/gm, '');
  expect(columns(hermitian('merge 0.json 1.json --csv', { cwd }).stdout)).toBe(columns(toCsv(single)));
  expect(hermitian('merge 0.json', { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('missing: 1'),
  });
  expect(readFileSync(join(cwd, 'a.svg'), 'utf8')).toMatch(/^<svg .*guaranteed 21.*expected 27.*<\/svg>/s);
  expect(hermitian('decode --q 4 --m 15 --decoder power --ell 2 failed.txt', { cwd }).stdout).toBe(
    'FAILED\n'.repeat(40),
  );
});

test('Ctrl-C prints what is done, and a killed run resumes to the same counts', async () => {
  const cwd = scratch();
  const checkpoint = join(cwd, 'run.json');
  const line = `${FLAGS} --errors 27 --trials 60000 --threads 1 --json --checkpoint run.json`;
  const saved = () => (existsSync(checkpoint) ? JSON.parse(readFileSync(checkpoint, 'utf8')).points[0].trials : 0);
  const killed = start(line, { cwd });
  await until(() => saved() > 0);
  killed.child.kill('SIGKILL');
  await killed.ended;
  const before = saved();

  const interrupted = start(line, { cwd });
  await until(() => saved() > before);
  interrupted.child.kill('SIGINT');
  const { status, stdout } = await interrupted.ended;
  expect([status, JSON.parse(stdout).complete, JSON.parse(stdout).points[0].trials]).toEqual([
    'SIGINT',
    false,
    saved(),
  ]);

  expect(hermitian(`${line} --seed 8`, { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('another simulation'),
  });
  const resumed = start(`${line} --threads 2`, { cwd });
  const single = counts(simulate({ ...POWER, errors: 27, trials: 60_000 }));
  expect(counts(JSON.parse((await resumed.ended).stdout))).toEqual(single);
});
