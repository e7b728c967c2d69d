// Matrices and points as people save them, and the flags that derive a code.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { readMatrix } from '../../dist/cli/code-files.js';
import { Field } from '../../dist/field/field.js';
import { BCHCode, HermitianCode } from '../../dist/index.js';
import { hermitian, ROOT, scratch } from '../support/command.js';

const FOLDER = join(ROOT, 'test/data/matrices');
const { files } = JSON.parse(readFileSync(join(FOLDER, 'expected.json'), 'utf8'));
const textOf = (rows) => rows.map((row) => `${row.join(' ')}\n`).join('');

function saved(text) {
  const path = join(scratch(), 'file');
  writeFileSync(path, text);
  return path;
}

const rowsIn = (text, size, areChecks = false) =>
  readMatrix(saved(text), new Field(size), areChecks).map((row) => [...row]);

test.each(Object.entries(files))('%s has its rows', (name, { field, flag, rows }) => {
  const bytes = readFileSync(join(FOLDER, name));
  const windows = name.endsWith('.npy')
    ? bytes
    : Buffer.from(`\ufeff${String(bytes).replaceAll('\n', '\r\n')}`, 'utf16le');
  for (const saving of [bytes, windows]) expect(rowsIn(saving, field, flag === '--check-matrix')).toEqual(rows);
});

const MARKET = '%%MatrixMarket matrix coordinate integer general\n';

test.each([
  ',0,1,2\n0,1,0,2\n1,2,2,1\n',
  '"","V1","V2","V3"\n"1",1,0,2\n"2",2,2,1\n',
  '"V1" "V2" "V3"\n"1" 1 0 2\n"2" 2 2 1\n',
  ',1,0,2\n,2,2,1\n',
  'c0,c1,c2\n1,0,2\n2,2,1\n',
  '[1 0 2\n 2 2 1]\n',
  'G = [\n1, 0, 2,\n2, 2, 1\n];\n',
  'G := Matrix(GF(3), 2, 3, [1, 0, 2, 2,\n 2, 1]);\n',
  'G = np.array([[1, 0, 2], [2, 2, 1]])\n',
  '[1|0 2]\n[-+---]\n[2|2 1]\n',
  '102\n221\n',
  `\u001b[1m${MARKET.replace('\n', '\u001b[0m\n')}2 3 5\n1 1 1\n1 3 2\n2 1 2\n2 2 2\n2 3 1\n`,
  'Generator\u00a0matrix:\n[1\u00a00\u00a02]\n[2 2 1]\n',
])('%j is one matrix', (text) => {
  expect(rowsIn(text, 3)).toEqual([
    [1, 0, 2],
    [2, 2, 1],
  ]);
});

test('a symmetric Matrix Market file has half of its entries', () => {
  expect(rowsIn('%%MatrixMarket matrix array integer symmetric\n2 2\n1\n2\n0\n', 3)).toEqual([
    [1, 2],
    [2, 0],
  ]);
  expect(rowsIn(`${MARKET.replace('general', 'skew-symmetric')}2 2 1\n2 1 1\n`, 3)).toEqual([
    [0, 2],
    [1, 0],
  ]);
});

test.each([
  ['[1 0 2\n 2 2]\n', 3, 'a row has 3 symbols'],
  ['0,1,2\n1,0,2\n', 3, 'may be a row, or a header'],
  ['id,c0,c1\n0,1,2\n1,2,2\n', 3, 'may be an index'],
  ['0011\n0110\n', 16, 'one symbol or several'],
  ['G = matrix(GF(5), [[1, 0], [0, 1]])\n', 3, 'is over GF(5)'],
  ['z = Z(4)\n z^1 1\n', 16, 'is over GF(4)'],
  ['[2, 1] Linear Code over GF(2^2)\n[w 1]\n', 16, 'is over GF(4)'],
  [`${MARKET}% Field: GF(7)\n1 1 1\n1 1 1\n`, 13, 'is over GF(7)'],
  [`${MARKET}% Field: GF(8) PrimitiveP(x): x^3+x^2+1\n1 1 1\n1 1 1\n`, 8, 'another modulus'],
  [`${MARKET}1 1 1\n1 1 -1\n`, 13, 'is negative'],
  [`${MARKET}1 2 2\n1 1 1\n1 1 1\n`, 2, 'listed twice'],
  [`${MARKET}1 2 2\n1 1 1\n`, 2, 'calls for 2 entries'],
  [`${MARKET}1 2 1\n1 3 1\n`, 2, 'lies outside'],
  [`${MARKET}9000000 9000000 0\n`, 2, 'the limits are'],
  [readFileSync(join(FOLDER, 'numpy.npy')).subarray(0, 200), 4, 'takes 168 bytes'],
  [readFileSync(join(FOLDER, 'plain.alist')), 2, 'give it to --check-matrix'],
])('case %# is refused', (text, size, message) => {
  expect(() => rowsIn(text, size)).toThrow(message);
});

test('--check-matrix has the syndromes of its file', () => {
  const flags = ['--field', '2', '--check-matrix', join(FOLDER, 'padded.alist')];
  expect(hermitian(['matrix', '--checks', ...flags]).stdout).toBe(textOf(files['padded.alist'].rows));
  const hamming = saved('1 0 1 0 1 0 1\n0 1 1 0 0 1 1\n0 0 0 1 1 1 1\n1 1 0 0 1 1 0\n');
  const decode = (input) =>
    hermitian(['decode', '--field', '2', '--check-matrix', hamming, '--input', 'syndromes'], { input });
  expect(decode('1 0 1 1\n').stdout).toBe('0 0 0 0 1 0 0\n');
  expect(decode('1 0 1 0\n')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('no word has this syndrome'),
  });
});

test.each(['sage', 'magma'])('a matrix for %s states its modulus, which is checked when it is read', (notation) => {
  const { stdout } = hermitian(`matrix --q 4 --k 3 --modulus 25 --notation ${notation}`);
  expect(stdout).toMatch(/^(#|\/\/) GF\(16\) with the modulus x\^4 \+ x\^3 \+ 1\n/);
  expect(() => rowsIn(stdout, 16)).toThrow('give --modulus "x^4 + x^3 + 1"');
  const rows = new HermitianCode({ q: 4, k: 3, modulus: 25 }).generatorMatrix();
  expect(readMatrix(saved(stdout), new Field(16, [1, 0, 0, 1, 1]), false)).toEqual(rows);
});

describe('points on the line', () => {
  const pointsIn = (text) =>
    hermitian(['matrix', '--field', '7', '--curve', 'line', '--k', '2', '--points', saved(text)]);

  test.each(['x\n5\n0\n3\n', '0\n5\n0\n3\n', ',0\n0,5\n1,0\n2,3\n', ',x\n0,5\n1,0\n2,3\n'])('%j has three', (text) => {
    expect(pointsIn(text).stdout).toBe('1 1 1\n5 0 3\n');
  });

  test('a first 0 that may be a header gets a warning', () => {
    expect(pointsIn('0\n5\n3\n')).toMatchObject({
      stdout: '1 1 1\n0 5 3\n',
      stderr: expect.stringContaining('header=False'),
    });
  });
});

test.each([
  ['--bch --n 15 --k 7 --extended', () => new BCHCode({ n: 15, k: 7 }).extended()],
  [
    '--q 2 --m 4 --dual --punctured 0,2..3',
    () => new HermitianCode({ q: 2, m: 4 }).euclideanDual().punctured([0, 2, 3]),
  ],
  ['--q 2 --m 4 --punctured 0,2 --dual', () => new HermitianCode({ q: 2, m: 4 }).punctured([0, 2]).euclideanDual()],
  [
    '--q 2 --m 6 --shortened 1 --extended --subfield 2 --shortened 0',
    () => new HermitianCode({ q: 2, m: 6 }).subfieldSubcode(2).shortened([1]).extended().shortened([0]),
  ],
])('%s takes its steps in order', (flags, build) => {
  expect(hermitian(`matrix ${flags}`).stdout).toBe(textOf(build().generatorMatrix()));
});

test.each([
  ['info --bch --n 64 --k 57', '', 0, 'shortened to length 64; the extended one is --n 63 --extended'],
  ['info --bch --n 32 --k 21', '', 2, 'the extended code [32, 21] is that with n = 31'],
  ['encode --reed-solomon --field 16 --n 15 --k 1 --first-root 0 --subfield 2', '', 2, 'has dimension 0'],
  ['encode --q 4 --k 3', '[1,a2,0]', 2, "may be Singular's a^2"],
  ['encode --q 4 --k 4', '[ a a^2 0 1 ]', 0, 'VectorCodeword'],
  ['encode --q 4 --k 2 --notation hex', '01 12', 2, 'read as hexadecimal, it is 18'],
  [
    ['info', '--field', '16', '--curve', 'z^3 = y^4 + y', '--k', '2'],
    '',
    2,
    'the variables are x and y, so write x for z\n',
  ],
])('%s says what is in doubt', (line, input, status, message) => {
  expect(hermitian(line, { input })).toMatchObject({ status, stderr: expect.stringContaining(message) });
});

test.each(['[ a a^7 0 1 ]', '[a, a^2, 0, 1]', '[1, b2^3, b2, 0]'])('%s is in no doubt', (input) => {
  expect(hermitian('encode --q 4 --k 4', { input })).toMatchObject({ status: 0, stderr: '' });
});
