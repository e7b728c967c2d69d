import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { SoftReader } from '../../dist/cli/words/soft-reader.js';
import { hermitian, ROOT } from '../support/command.js';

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

test.each(['Run 7, receiver B', '1×4 single row vector'])('the title %s is skipped', (title) => {
  const reader = new SoftReader(2, 2);
  expect([...reader.push(Buffer.from(`${title}\n1 2 3 4\n`))].map(({ numbers }) => [...numbers])).toEqual([
    [1, 2, 3, 4],
  ]);
});
