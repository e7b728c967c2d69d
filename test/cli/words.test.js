import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { wordReader } from '../../dist/cli/words/choice.js';
import { InputError } from '../../dist/cli/words/input-error.js';
import { NOTATIONS, wordFormatter } from '../../dist/cli/words/notation.js';
import { WordReader } from '../../dist/cli/words/reader.js';
import { lineLimit } from '../../dist/cli/words/text-reader.js';
import { Field } from '../../dist/field/field.js';
import { hermitian } from '../support/command.js';
import { ALL_FIELDS, FIELDS, fieldOfSize, modelField } from '../support/model.js';
import { randomFrom, range } from '../support/random.js';

const sample = (name) => readFileSync(new URL(`../data/words/${name}`, import.meta.url));
const PLAIN = String(sample('plain.txt')).trim().split(' ').map(Number);
const SAMPLES = readdirSync(new URL('../data/words', import.meta.url)).filter((name) => !/^(about|message)/.test(name));

/** The words in `input`, with '?' at erasures. */
function read(input, { q = 4, length = 4, chunk = Infinity, field = new Field(q ** 2), notation } = {}) {
  const bytes = Buffer.from(input);
  const reader = wordReader({ field, length, kind: 'word' }, notation);
  const words = [];
  for (let at = 0; at < bytes.length; at += chunk) words.push(...reader.push(bytes.subarray(at, at + chunk)));
  words.push(...reader.push());
  return words.map(({ symbols, erasures }) => [...symbols].map((symbol, i) => (erasures.includes(i) ? '?' : symbol)));
}

test.each(SAMPLES)('%s holds the word, however it is cut into chunks', (name) => {
  for (const chunk of [Infinity, 1, 7]) expect(read(sample(name), { length: 64, chunk })).toEqual([PLAIN]);
});

test.each([
  '1 12 0 7',
  ' 1\t12\t0\t7\t\r',
  '1,12,0,7,',
  ',1,12,0,7',
  '1; 12; 0; 7',
  '"1","12","0","7"',
  '"1 12 0 7"',
  '0x1 0XC 0x00 0x07',
  '+01 12 -0 7.0',
  '[1,12,0,7]',
  '[[1,12,0,7]]',
  '[\n  1,\n  12,\n  0,\n  7\n]',
  '["1", "12", "0", "7"]',
  '"[1, 12, 0, 7]"',
  '[ 1. 12.  0.  7.]',
  'array([ 1, 12,\n        0,  7], dtype=uint8)',
  'GF([ 1, 12,  0,  7], order=2^4)',
  '[np.int64(1), np.int64(12), np.int64(0), np.int64(7)]',
  '[[ 1]\n [12]\n [ 0]\n [ 7]]',
  '1\n12\n\n0\n7\n',
  'symbol\r1\r12\r0\r7',
  'x\n1\n12\n0\n7',
  '(1, w^3 + w^2, 0, w^2 + w + 1)',
  '[1, α**3+α**2, 0, 1 + α + α^2]',
  '[1 a^3 + a^2   0 a^2 + a + 1]',
  '1,a^3 + a^2,0,a^2 + a + 1',
  '[ Z(2)^0, Z(16)^6, 0*Z(2), Z(2^2)^2 ];',
  '[ Z(2)^0, Z(2^4\\\n)^6, 0*Z(2), \n Z(2^4)^1\\\n0 ]',
  '[ [ Z(2)^0, Z(2^4)^6, 0*Z(2), Z(4)^2 ] ]',
  '\ufeff# a comment, (\n\nsep=;\nRun 3 (Monday);;;\n"s1";"s2";"s3";"s4"\n;;;\n1;12;0;7 # seen\n\x1a',
  "Anna's words\na,b,c,d\n1,12,0,7",
  'Exported on 2024-03-01\nSymbol 1,Symbol 2,Symbol 3,Symbol 4\n1,12,0,7',
  Buffer.from('\ufeff1 12 0 7\r\n', 'utf16le').swap16(),
  Buffer.from('1 12 0 7', 'utf16le'),
  Buffer.from('Größe\n1 12 0 7', 'latin1'),
])('reads %j', (input) => {
  expect(read(input)).toEqual([[1, 12, 0, 7]]);
});

test('reads several words, erasures and nothing', () => {
  const both = [
    [1, '?', 3, 4],
    [5, 6, 7, '?'],
  ];
  for (const input of [
    '1 ? 3 4\n5 6 7 ?',
    '[[1, "?", 3, 4], [5, 6, 7, "?"]]',
    '[[1 ? 3 4]\n [5 6 7 ?]]',
    '[(1, ?, 3, 4),\n (5, 6, 7, ?)]',
  ]) {
    expect(read(input)).toEqual(both);
  }
  expect(read('3\n[4]\n', { length: 1 })).toEqual([[3], [4]]);
  expect(read('# nothing\n\n')).toEqual([]);
});

test.each([
  ['1 2 3', 'line 1, column 6: a word has 4 symbols, but the one here has 3'],
  ['1 2 3 4\n1 2 3 4 5 6', 'line 2, column 9: a word has 4 symbols, but the one here has 6'],
  ['[1, 2,\n 3]', 'line 2, column 3: a word has 4 symbols, but the one that starts on line 1 has 3'],
  ['1 2 16 4', 'line 1, column 5: the symbol 16 is too large'],
  ['1 -2 3 4', 'line 1, column 3: the symbol -2 is negative'],
  ['1 2.5 3 4', 'line 1, column 3: the symbol 2.5 is fractional'],
  ['[ 1  2 ...  3  4]', 'line 1, column 8: "..." stands for symbols that were left out'],
  ['[[1 2 3 4]\n ...\n [1 2 3 4]]', 'line 2, column 2: "..." stands for words'],
  ['l 12 0 7\n1 2 3 4', 'line 1, column 1: "l" is not a symbol'],
  ['1 O 1 0', 'line 1, column 3: "O" is not a symbol'],
  ['x12 3 4\n1 2 3 4', 'line 1, column 1'],
  ['1 2 oops\n1 2 3 4', 'line 1, column 5'],
  ['FAILED\n1 2 3 4', 'line 1, column 1: "FAILED" is not a symbol'],
  ['1 2 3 4\nSecond run\n1 2 3 4', 'line 2, column'],
  ['[1, 12, x, 7]', 'line 1, column 9: "x" is not a symbol of this word, which is written in integers'],
  ['[1, null, 0, 1]', 'line 1, column 5: null is not a symbol'],
  ['[1, a, b, 0]', 'line 1, column 8: "b" is not a symbol'],
  ['[1, 2*a, 0, 0]', 'line 1, column 5: "2*a" is outside the field GF(16)'],
  ['[1, a^15, 0, 0]', 'outside the field'],
  ['[1, a^4 + 1, 0, 0]', 'outside the field'],
  ['[a + 1, a^4, 0, 0]', 'which is written in polynomials'],
  ['[a, a^4, a^2, a + 1]', 'which is written in powers'],
  ['[GF(1, order=2^4), GF(1, order=3)]', 'over GF(3), not GF(16)'],
  ['1,2,3,4\n#WERT!,2,3,4', "line 2, column 1: a spreadsheet's error value"],
  ['####,2,3,4', "a spreadsheet's error value"],
  ['[1 2;3 4]', 'but the one here has 2'],
  ['Columns 1 through 2\n1 2\nColumn 4\n4', 'line 3, column 1: column 3 should come next'],
  ['Columns 1 and 2\n1 2\n1 2\nColumns 3 and 4\n3 4', 'has 1 rows, but the first has 2'],
  ['Columns 1 through 4\n1 2 3 4\nColumn 5\n5', 'but the one here has 5'],
  ['x = GF(2^3) array.\n1 2 3 4', 'over GF(8), not GF(16)'],
  ['[1, z2 + 1, 0, 0]', 'outside the field'],
  ['[1, a + a, 0, 0]', 'is not a polynomial'],
  ['[Z(2^3), Z(2), Z(2), Z(2)]', 'line 1, column 2: Z(2^3) is outside the field GF(16)'],
  ['[0*Z(3), Z(2), Z(2), Z(2)]', 'outside the field'],
  ['GF([1, 2, 3, 4], order=2^8)', 'over GF(2^8), not GF(16)'],
  ['1,2,,3,4', 'line 1, column 5: a cell is empty'],
  ['1\t2\t\t3\t4', 'line 1, column 5: a cell is empty'],
  ['1,0;2,0', 'separated by "," before, but by ";" here'],
  ['1,2,3,4,#REF!', "line 1, column 9: a spreadsheet's error value"],
  ['[1, 2, 3, 4', 'line 1, column 1: this bracket is never closed'],
  ['1, 2, 3, 4]', 'line 1, column 11: this ] closes no bracket'],
  ['[1, 2, 3, 4] 5', 'outside the brackets'],
  ['[]', 'has 0'],
  ['1\n2\n3', 'has 3'],
  ['1\n2\n3\n4\n5', 'line 5, column 1: a column holds one word'],
  ['1\n1 2 3 4', 'line 1, column 1: this line has one symbol'],
  ['s1,s3,s2,s4\n1,2,3,4', 'line 1, column 7: the header has "s2" out of order'],
  ['Only a title', 'line 1, column 1: there is only text here'],
  [Buffer.from([0xff, 0xfe, 0, 0, 49, 0, 0, 0]), 'UTF-32'],
])('refuses %j', (input, message) => {
  expect(() => read(input)).toThrow(InputError);
  expect(() => read(input)).toThrow(message);
});

test('a line past the limit is refused as soon as it gets there', () => {
  const reader = new WordReader({ field: new Field(4 ** 2), length: 64, kind: 'word' });
  const chunk = Buffer.alloc(2 ** 16, '1 ');
  for (let fed = 0; fed < lineLimit(64); fed += chunk.length) expect([...reader.push(chunk)]).toEqual([]);
  expect(() => [...reader.push(chunk)]).toThrow(
    `line 1, column 4194305: the line is longer than the limit of 4194304 characters`,
  );
});

describe('notations', () => {
  test("SageMath's and GAP's are written as they print them", () => {
    const written = (notation) => wordFormatter(new Field(4 ** 2), notation)(PLAIN);
    expect(written('sage').slice(1, -1)).toBe(String(sample('sage-vector.txt')).trim().slice(1, -1));
    expect(written('gap')).toBe(String(sample('gap-list.txt')).trim().replace(/\s+/g, ' '));
  });

  test('symbols of an odd field mean what they should', () => {
    const F = modelField(9);
    expect(read('[2*a^2 + a + 1, 2, 2*a^3, a]', { q: 9 })).toEqual([[22, 2, 54, 3]]);
    expect(read('[ Z(3^4)^16, 0*Z(3), Z(3), Z(3^2)^3 ]', { q: 9 })).toEqual([[F.pow(3, 16), 0, 2, F.pow(3, 30)]]);
  });

  test.each(FIELDS.map(({ q }) => q))('each is read back over GF(%i²)', (q) => {
    const field = new Field(q ** 2);
    const word = [0, 1, field.characteristic, q * q - 1, ...randomFrom(q).symbols(30, q * q)];
    for (const notation of NOTATIONS)
      expect(read(wordFormatter(field, notation)(word, [9]), { field, length: 34, notation })).toEqual([
        word.with(9, '?'),
      ]);
  });
});

describe('as other tools print them', () => {
  const printed = (name) => readFileSync(new URL(`../data/printed/${name}`, import.meta.url));
  const MESSAGE = [1, 12, 0, 7, 9, 2, 15, 3, 8, 4];

  test.each([
    ...'galois-list galois-power-repr guava-codeword magma-F1 magma-w singular matlab-gf matlab-wrap node-log'
      .split(' ')
      .map((name) => [name, 4, [MESSAGE]]),
    ['matlab-mat2str', 4, [MESSAGE, MESSAGE]],
    ['galois-poly-gf9', 3, [[7, 2, 4]]],
    ['guava-gf4', 2, [[2, 3, 0, 1]]],
  ])('%s', (name, q, words) => {
    const once = printed(`${name}.txt`);
    expect(read(`${once}\n${once}`, { q, length: words[0].length, chunk: 5 })).toEqual([...words, ...words]);
  });

  test('another modulus and a failed cell are refused, and a header of numbers gets a warning', () => {
    expect(() => read(printed('matlab-other-modulus.txt'), { q: 8, length: 3 })).toThrow(
      'D^6+D+1 is not the Conway polynomial D^6+D^4+D^3+D+1',
    );
    expect(() => read(printed('spreadsheet-error.csv'))).toThrow('line 2, column 1');
    const { status, stdout, stderr } = hermitian('encode --q 4 --k 10', { input: printed('pandas-header.csv') });
    expect([status, stdout.split('\n').length, stderr]).toEqual([
      0,
      3,
      expect.stringContaining('line 1 looks like a header'),
    ]);
    expect(read('0,1,2,3,4\n1,2,3,0,1', { q: 2, length: 5 })).toEqual([[1, 2, 3, 0, 1]]);
  });

  test.each(ALL_FIELDS.filter(({ size }) => size > 2 && size < 1100).map(({ size }) => size))(
    'powers and galois’s polynomials over GF(%i)',
    (size) => {
      const F = fieldOfSize(size);
      const exponents = [1, size - 2, ...randomFrom(size).symbols(6, size - 1)];
      const word = [0, ...exponents.map((exponent) => F.pow(F.generator, exponent))];
      const powers = (name) => ['0', ...exponents.map((exponent) => ['1', name][exponent] ?? `${name}^${exponent}`)];
      const polynomial = (symbol) =>
        [...symbol.toString(Math.min(36, F.p))]
          .map((digit, i, all) => [Number.parseInt(digit, 36), all.length - 1 - i])
          .filter(([c]) => c > 0)
          .map(([c, e]) => `${c > 1 || e === 0 ? c : ''}${['', 'α'][e] ?? `α^${e}`}`)
          .join(' + ') || '0';
      for (const text of [
        `GF([${powers('α').join(', ')}], order=${size})`,
        `[${powers('α')
          .map((power) => `GF(${power}, order=${size})`)
          .join(', ')}]`,
        `[ ${powers('a').join(' ')} ]`,
        `(${powers('$.1').join('   ')})`,
        ...(size > 3 ? [powers('a').join()] : []),
        ...(F.p < 36 ? [`GF([${word.map(polynomial).join(', ')}], order=${size})`] : []),
      ]) {
        expect(read(text, { field: new Field(size), length: 9 }), text).toEqual([word]);
      }
    },
  );
});

describe('fuzzing', () => {
  const field = new Field(4 ** 2);
  const outcome = (input, length) => {
    try {
      return read(input, { field, length, chunk: 11 });
    } catch (error) {
      if (!(error instanceof InputError) || !/^line \d+, column \d+: \S/.test(error.message)) throw error;
      return undefined;
    }
  };

  test('any input gives words or an InputError', () => {
    const pieces = [
      ...'0 1 7 12 16 ? a a^2 + * ^ Z( Z(2) Z(2^4)^3 [ ] ( ) , ; " \' # . e - 0x ... \\ { array( order= np.x( é'.split(
        ' ',
      ),
      ' ',
      ' ',
      '\n',
      '\r',
      '\t',
      '\0',
    ];
    const text = fc.array(fc.constantFrom(...pieces), { maxLength: 25, size: 'max' }).map((list) => list.join(''));
    let accepted = 0;
    const property = fc.property(
      fc.oneof(text, text, fc.uint8Array(), fc.string({ unit: 'binary' })),
      fc.integer({ min: 1, max: 3 }),
      (input, length) => {
        const words = outcome(input, length) ?? [];
        accepted += words.length;
        return words.every((word) => word.length === length && word.every((symbol) => symbol === '?' || symbol < 16));
      },
    );
    fc.assert(property, { numRuns: 30_000, seed: 4 });
    expect(accepted).toBeGreaterThan(100);
  });

  test('a stray character never makes a word vanish, or changes more than one symbol', () => {
    const random = randomFrom(4);
    for (const name of ['plain.txt', 'sage-vector.txt', 'gap-list.txt', 'numpy-print.txt']) {
      const text = String(sample(name));
      let accepted = 0;
      for (const _ of range(1500)) {
        const at = random.below(random.pick([4, text.length]));
        const damaged = text.slice(0, at) + random.pick([...'xlO|!.-+,;"[)_ ', '']) + text.slice(at + random.below(2));
        const words = outcome(`${damaged}\n${text}`, 64);
        if (words) accepted++;
        if (words)
          expect([words.length, words[0].filter((symbol, i) => symbol !== PLAIN[i]).length <= 1], damaged).toEqual([
            2,
            true,
          ]);
      }
      expect(accepted).toBeGreaterThan(50);
    }
  });
});

test.each(['Run 7, receiver B', 'ans =\n\n  1×4 uint32 row vector\n'])('the heading %j is skipped', (heading) => {
  expect(read(`${heading}\n   1   12   0   7\n`)).toEqual([[1, 12, 0, 7]]);
});

test("galois's α is refused where it is not the root of the modulus", () => {
  const text = 'GF([1, α, α^2, 0], order=2^4)';
  expect(read(text, { field: new Field(16, [1, 0, 0, 1, 1]) })).toEqual([[1, 2, 4, 0]]);
  expect(() => read(text, { field: new Field(16, [1, 1, 1, 1, 1]) })).toThrow('the modulus is not primitive');
});

test('binary input is named, and not printed', () => {
  for (const seed of range(300))
    expect(() => read(randomFrom(seed).bytes(200)), `seed ${seed}`).toThrow(
      /^line \d+, column 1: the input is binary[ -~]*$/,
    );
});
