// Other curves, interleaving and noise, through the simulator and the command.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { SoftReader } from '../dist/cli/words/soft-reader.js';
import { HermitianCode, OnePointCode } from '../dist/index.js';
import { checkResult, merge, replay, simulate, toCsv } from '../dist/simulation/index.js';
import { hermitian, ROOT, scratch } from './support/command.js';
import { randomFrom, range } from './support/random.js';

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

test('words on listed points pass through the pipe, interleaved and in threads', () => {
  const cwd = scratch();
  const points = randomFrom(1)
    .shuffled(new HermitianCode({ q: 4, m: 0 }).points())
    .slice(0, 60);
  writeFileSync(join(cwd, 'points'), `[${points.map(([x, y]) => `(${x}, ${y})`).join(', ')}]`);
  const flags = ['--field', '16', '--curve', 'y^4 + y = x^5', '--points', 'points', '--k', '10'];
  const run = (line, input) => hermitian([...line.split(' '), ...flags], { cwd, input });
  const random = randomFrom(2);
  const messages = range(900)
    .map(() => `${random.symbols(10, 16).join(' ')}\n`)
    .join('');
  const damaged = run('corrupt --errors 29 --erasures 2 --depth 3 --seed 1', run('encode', messages).stdout).stdout;
  expect(run('decode --decoder interleaved --depth 3 --threads 2', damaged)).toEqual({
    status: 0,
    stdout: messages,
    stderr: '',
  });
  const short = run('decode --decoder interleaved --depth 3', damaged.split('\n').slice(0, 4).join('\n'));
  expect([short.status, short.stdout.split('\n').length, short.stderr]).toEqual([
    2,
    4,
    expect.stringContaining('line 4, column 1: the depth is 3'),
  ]);
});

test('plot draws several results, and failed soft words can be decoded again', () => {
  const cwd = scratch();
  const run = (line) => hermitian(line, { cwd });
  writeFileSync(
    join(cwd, 'a'),
    run('simulate --q 4 --k 32 --decoder chase --positions 1 --ebn0 4..5 --trials 50 --json --failures failed').stdout,
  );
  writeFileSync(join(cwd, 'b'), JSON.stringify(simulate({ ...NOISY, code: { field: 16, curve: 'line', k: 8 } })));
  writeFileSync(join(cwd, 'c'), JSON.stringify(simulate({ code: NOISY.code, errors: 1, trials: 1 })));
  expect(run('plot a b --output p.svg').status).toBe(0);
  expect(readFileSync(join(cwd, 'p.svg'), 'utf8')).toMatch(
    /Hermitian \[64, 32\] over GF\(16\), Chase \(P = 1\).*Solomon \[16, 8\]/s,
  );
  expect(run('plot a c --output p.svg')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('vary ebn0 and errors'),
  });
  const [weak, strong] = [1, 10].map((positions) =>
    run(`decode --q 4 --k 32 --decoder chase --positions ${positions} --input llrs failed`),
  );
  expect(weak.stdout).toMatch(/^(FAILED\n)+$/);
  const sent = [...readFileSync(join(cwd, 'failed'), 'utf8').matchAll(/sent (.*)/g)].map(([, message]) => message);
  expect(strong.stdout.split('\n').filter((line, i) => line === sent[i]).length).toBeGreaterThan(sent.length / 3);
});

test('info recommends by the radii', () => {
  const { recommended } = JSON.parse(hermitian('info --q 16 --k 3900 --json').stdout);
  expect(recommended).toMatchObject({
    anywhere: { name: 'unique' },
    random: { name: 'power', radius: { expected: 55 } },
  });
});

test('soft decisions as a line, a line a position, or an array', () => {
  const read = (text) => {
    const reader = new SoftReader(2, 2);
    return [...reader.push(Buffer.from(text)), ...reader.push()].map(({ numbers }) => [...numbers]);
  };
  const word = [1, -0.5, Infinity, -2e-3];
  for (const text of [
    '1 -.5 inf -2e-3\n',
    '# llrs\n1,-0.5\r\n+Infinity,-2.0E-03',
    'array([[ 1. , -0.5],\n [inf, -0.002]])\n',
    '[1 -0.5 inf\n -0.002]\n',
  ]) {
    expect(read(`${text}\n${text}`)).toEqual([word, word]);
  }
  for (const [text, message] of [
    ['1 2 3\n4', 'line 1, column 6: a word has 4 numbers'],
    ['1 2 3 4 5', 'has more'],
    ['1 2', 'has 2'],
    ['1 nan 3 4', '"nan" is not a number'],
    ['#DIV/0!,1,2,3', 'is not a number'],
  ]) {
    expect(() => read(text)).toThrow(message);
  }
});

test.each(readdirSync(join(ROOT, 'test/data/soft')).filter((name) => name !== 'about.txt'))(
  'soft decisions in %s',
  (name) => {
    const run = hermitian(`decode --q 2 --m 4 --decoder chase --positions 3 --input llrs ${name}`, {
      cwd: join(ROOT, 'test/data/soft'),
    });
    expect(run).toMatchObject(
      name === 'pandas-index.csv'
        ? { status: 2, stdout: '', stderr: expect.stringContaining('index column') }
        : { status: 0, stdout: '3 1 2 1\n1 2 0 3\n2 2 1 0\n' },
    );
  },
);

test('soft decisions under a title, with decimal commas, or with a common factor', () => {
  const read = (text) => {
    const reader = new SoftReader(2, 2);
    return [...reader.push(Buffer.from(text)), ...reader.push()].flatMap(({ numbers }) => [...numbers]);
  };
  for (const text of [
    'Run 7 at 5 dB\nb0;b1\n150;-0,5\n2;0\n',
    '"150","-0,5","2","0"',
    '150 -0,5 2 0',
    '0,1\n150.0,-0.5\n2.0,0.0',
    'llr =\n\n  1.0e+02 *\n\n Columns 1 through 3\n 1.5000 -0.0050 0.0200\n Column 4\n 0',
  ])
    expect(read(text)).toEqual([150, -0.5, 2, 0]);
  expect(read('0,1\n1,0')).toEqual([0, 1, 1, 0]);
});

test('in a file of points, a header y,x decides the columns', () => {
  const cwd = scratch();
  writeFileSync(join(cwd, 'xy'), 'x,y\n0,1\n1,2\n2,3\n');
  writeFileSync(join(cwd, 'yx'), '"Y";"X"\n1;0\n2;1\n3;2\n');
  for (const name of ['xy', 'yx'])
    expect(hermitian(`encode --q 2 --k 2 --points ${name}`, { cwd, input: '0 1' }).stdout).toBe('0 1 2\n');
});
