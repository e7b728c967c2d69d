// Other curves, interleaving and noise, through the command.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { HermitianCode } from '../../dist/index.js';
import { simulate } from '../../dist/simulation/index.js';
import { hermitian, scratch } from '../support/command.js';
import { randomFrom, range } from '../support/random.js';

const NOISY = { code: { q: 4, k: 32 }, ebn0: [3, 4], trials: 60 };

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

test('in a file of points, a header y,x decides the columns', () => {
  const cwd = scratch();
  writeFileSync(join(cwd, 'xy'), 'x,y\n0,1\n1,2\n2,3\n');
  writeFileSync(join(cwd, 'yx'), '"Y";"X"\n1;0\n2;1\n3;2\n');
  for (const name of ['xy', 'yx'])
    expect(hermitian(`encode --q 2 --k 2 --points ${name}`, { cwd, input: '0 1' }).stdout).toBe('0 1 2\n');
});
