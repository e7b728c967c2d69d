import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { hermitian, ROOT, start } from '../support/command.js';

const CODE = '--q 4 --m 15';
const MESSAGE = readFileSync(join(ROOT, 'test/data/words/message.expected'), 'utf8');
const pipe = (input, ...lines) =>
  lines.reduce(({ stdout }, line) => hermitian(line, { input: stdout }), { stdout: input });

test.each([
  '--decoder gs --radius 26',
  '--decoder gs',
  '--decoder gs --ell 4',
  '--decoder power --ell 2 --minimiser alekhnovich',
])('%s recovers messages past half the distance', (decoder) => {
  const result = pipe(
    MESSAGE.repeat(20),
    `encode ${CODE}`,
    `corrupt ${CODE} --errors 26 --seed 1`,
    `decode ${CODE} ${decoder}`,
  );
  expect(result).toEqual({ status: 0, stdout: MESSAGE.repeat(20), stderr: '' });
});

test('erasures, notations and shorter systematic codes pass through the pipe', () => {
  const code = '--q 9 --k 3 --n 45 --systematic';
  const damaged = pipe(
    '80 0 41\n',
    `encode ${code} --notation gap`,
    `corrupt ${code} --errors 10 --erasures 9 --notation sage`,
    `corrupt ${code} --erasures 5`,
  ).stdout;
  expect(damaged.match(/\?/g)).toHaveLength(14);
  expect(pipe(damaged, `decode ${code}`).stdout).toBe('80 0 41\n');
  expect(pipe(damaged, `decode ${code} --output codeword`).stdout).toBe(pipe('80 0 41', `encode ${code}`).stdout);
});

test('corrupt changes exactly so many symbols, differently in each word, and repeats with its seed', () => {
  const zeros = `${'0 '.repeat(64)}\n`.repeat(2);
  const [first, again, other] = [5, 5, 6].map(
    (seed) => pipe(zeros, `corrupt ${CODE} --errors 27 --seed ${seed}`).stdout,
  );
  const lines = first.trim().split('\n');
  expect(lines.map((line) => line.split(' ').filter((symbol) => symbol !== '0').length)).toEqual([27, 27]);
  expect([first === again, first === other, lines[0] === lines[1]]).toEqual([true, false, false]);
});

test('a word that does not decode keeps its line, and the status is 1', () => {
  const good = readFileSync(join(ROOT, 'test/data/words/plain.txt'), 'utf8');
  const input = good + pipe(good, `corrupt ${CODE} --errors 40 --seed 1`).stdout + good;
  expect(hermitian(`decode ${CODE}`, { input })).toMatchObject({ status: 1, stdout: `${MESSAGE}FAILED\n${MESSAGE}` });
  const [first, second] = hermitian(`decode ${CODE} --json`, { input }).stdout.trim().split('\n').map(JSON.parse);
  expect([first.message.join(' '), first.errorPositions.length, first.candidates.length]).toEqual([
    MESSAGE.trim(),
    20,
    1,
  ]);
  expect(second).toEqual({ ok: false, reason: 'too-many-errors', candidates: [] });
});

test('decode reads a file, and prints the words before a bad one', () => {
  expect(hermitian(['decode', ...CODE.split(' '), join(ROOT, 'test/data/words/spreadsheet.csv')])).toEqual({
    status: 0,
    stdout: MESSAGE,
    stderr: '',
  });
  expect(hermitian('encode --q 2 --m 0', { input: '1\n9\n' })).toMatchObject({
    status: 2,
    stdout: '1 1 1 1 1 1 1 1\n',
  });
});

test('empty input is no error, but is mentioned', () => {
  expect(hermitian(`decode ${CODE}`)).toEqual({
    status: 0,
    stdout: '',
    stderr: 'hermitian: the input holds no word\n',
  });
});

test('info, --help and --version', () => {
  const info = JSON.parse(hermitian(`info ${CODE} --json`).stdout);
  expect(info).toMatchObject({ n: 64, k: 10, genus: 6, minimumDistance: 49 });
  expect(info.decoders).toContainEqual({ name: 'gs', s: 2, ell: 4, radius: { guaranteed: 26, expected: 29 } });
  expect(hermitian('info --q 256 --m 1000000')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('would need about'),
  });
  for (const name of ['', 'decode', 'simulate', 'repair'])
    expect(hermitian(`${name} --help`)).toMatchObject({ status: 0, stdout: expect.stringContaining('Examples:') });
  expect(hermitian('--version').stdout.trim()).toBe(JSON.parse(readFileSync(join(ROOT, 'package.json'))).version);
});

test.each([
  ['', '', 'give a command'],
  ['decod', '', "unknown command 'decod'"],
  ['help foo', '', "unknown command 'foo'"],
  ['info --m 3', '', '--q'],
  ['info --q 6 --m 3', '', 'prime power'],
  ['info --q four --m 3', '', 'not a number'],
  ['info --q 4', '', 'exactly one of --m and --k'],
  ['encode --q 2 --m 2', '1 ?', 'line 1, column 3: a message cannot have an erased symbol'],
  ['encode --q 2 --m 2 no-such-file', '', 'no-such-file: no such file or directory'],
  [`corrupt ${CODE} --errors 60 --erasures 5`, '', 'from 0 to 59'],
  [`decode ${CODE} --ell 2`, '', '--ell needs --decoder power or gs'],
  [`decode ${CODE} --decoder gs --s 2 --radius 9`, '', 'either --s and --ell, or --radius'],
  [`decode ${CODE} --decoder gs --radius 40`, '', 'the largest that can is 32'],
  [`simulate ${CODE} --errors 9..3`, '', 'must ascend'],
  [`simulate ${CODE} --errors 0..1e12`, '', 'The limit is 10000 points'],
  [`simulate ${CODE} --errors 3 --shard 2/2`, '', 'from 0 to 1'],
  [`simulate ${CODE} --errors 3 --plot no-such-folder/a.svg`, '', 'no such file or directory'],
])('"%s" is refused in one line', (line, input, cause) => {
  const { status, stdout, stderr } = hermitian(line, { input });
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(/^hermitian: .+\n$/);
  expect(stderr).toContain(cause);
});

test('it answers before its input ends, and stops quietly when its output is closed', async () => {
  const { child, ended } = start(`encode ${CODE}`);
  const feeding = setInterval(() => child.stdin.write(MESSAGE.repeat(100)), 5);
  child.stdout.once('data', () => child.stdout.destroy());
  expect(await ended.finally(() => clearInterval(feeding))).toMatchObject({ status: 0, stderr: '' });
});

test('a word with only erasures is said to have too many of those', () => {
  expect(hermitian('decode --q 2 --m 4', { input: '? ? ? ? ? 0 0 0' }).stderr).toContain(
    'too many erasures: its 5 leave several codewords, where any 3 are safe',
  );
});
