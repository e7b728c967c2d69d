import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { AGCode } from '../../dist/index.js';
import { hermitian, scratch } from '../support/command.js';

const KLEIN = ['--field', '8', '--curve', 'x^3*y + y^3 + x', '--divisor', '9*(0 : 1 : 0)'];

test('a points file may hold points at infinity', () => {
  const cwd = scratch();
  const points = new AGCode({ field: 8, curve: KLEIN[3], divisor: KLEIN[5] }).points().reverse();
  writeFileSync(join(cwd, 'points.csv'), points.map((point) => `${point.join(',')}\r\n`).join(''));
  const expected = new AGCode({ field: 8, curve: KLEIN[3], divisor: KLEIN[5], points }).encode([1, 2, 3, 4, 5, 6, 7]);
  expect(hermitian(['encode', ...KLEIN, '--points', 'points.csv'], { cwd, input: '1 2 3 4 5 6 7\n' })).toMatchObject({
    stderr: '',
    stdout: `${expected.join(' ')}\n`,
  });
});

test.each([
  ['decode --reed-solomon --n 7 --k 3 --field 8 --input syndromes', '1 2 3', 'syndrome'],
  ['decode --reed-solomon --n 7 --k 3 --field 8 --input syndromes', '1 2 ? 3', 'erased'],
  [
    'decode --q 2 --m 4 --decoder chase --input syndromes',
    '',
    '--input syndromes needs --decoder unique, power, gs or isd',
  ],
  ['encode --reed-solomon --n 7', '', '--reed-solomon needs --n and --k'],
  ['encode --q 2 --m 4 --first-root 0', '', '--first-root needs --reed-solomon'],
  ['encode --q 2 --m 4 --divisor inf', '', '--m does not go with --divisor'],
  ['encode --q 4 --k 1 --modulus 0x19 --notation gap', '1', 'needs the Conway polynomial'],
  ['encode --q 4 --k 1 --modulus 0x19', '[ Z(2^4) ]', 'leave out --modulus'],
  ['encode --q 8 --k 1', 'GF(2^6) array. Primitive polynomial = D^6+D+1 (67 decimal)\n5', 'pass --modulus "x^6+x+1"'],
])('%s refuses %j', (line, input, message) => {
  const { status, stderr } = hermitian(line, { input: `${input}\n` });
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
});

test('an array of MATLAB is read on its own modulus', () => {
  const input = 'GF(2^6) array. Primitive polynomial = D^6+D+1 (67 decimal)\n5\n';
  expect(hermitian('encode --reed-solomon --field 64 --modulus x^6+x+1 --n 2 --k 1', { input })).toMatchObject({
    status: 0,
    stdout: '5 10\n',
  });
});
