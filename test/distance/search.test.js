import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { AGCode, HermitianCode, LinearCode } from '../../dist/index.js';
import { hermitian, scratch, start } from '../support/command.js';
import { allVectors } from '../support/model.js';
import { randomFrom, range } from '../support/random.js';

const weightOf = (word) => word.filter(Boolean).length;
const randomCode = (field, n, k, random) =>
  LinearCode.from({ field, n, rows: range(k).map(() => random.symbols(n, field)) });

test.each(range(70))('distances and weights are those of exhaustive search: seed %i', (seed) => {
  const random = randomFrom(seed);
  const field = random.pick([2, 2, 2, 3, 4, 5, 8, 9, 17, 27, 49, 257, 512, 2187]);
  const k = 1 + random.below(Math.floor(Math.log(5000) / Math.log(field)));
  const code = randomCode(field, k + random.below(random.pick([3, 12, 140])), k, random);
  const words = [...allVectors(field, code.k)].map((message) => code.encode(message));
  const counts = range(code.n + 1).map(() => 0n);
  for (const word of words) counts[weightOf(word)]++;
  expect(code.weightDistribution()).toEqual(counts);
  if (code.k === 0) return;
  const lightest = words.slice(1).sort((a, b) => weightOf(a) - weightOf(b));
  for (const outside of [undefined, LinearCode.from({ field, n: code.n, rows: lightest.slice(0, code.k - 1) })]) {
    const distance = weightOf(lightest.find((word) => !outside?.isCodeword(word)));
    const seen = [code.searchDistance({ seconds: 0, outside })];
    seen.push(code.searchDistance({ outside, onProgress: (bounds) => seen.push(bounds) }));
    for (const { lower, upper, word } of seen)
      expect([lower <= distance, weightOf(word), code.isCodeword(word), outside?.isCodeword(word) ?? false]).toEqual([
        true,
        upper,
        true,
        false,
      ]);
    expect(seen.at(-1)).toMatchObject({ lower: distance, upper: distance });
  }
});

test.each([
  [2, 60, 24],
  [2, 50, 28],
  [3, 36, 14],
  [4, 30, 11],
  [8, 40, 8],
])('on a random code over GF(%i) of length %i and dimension %i, the search agrees with the weights', (field, n, k) => {
  for (const seed of range(4)) {
    const code = randomCode(field, n, k, randomFrom(seed));
    expect(code.searchDistance().lower).toBe(
      code.weightDistribution().findIndex((count, weight) => weight > 0 && count > 0n),
    );
  }
});

test('the zero code has its weights, and no distance', () => {
  const zero = LinearCode.from({ field: 3, rows: [[0, 0, 0]] });
  expect([zero.weightDistribution(), zero.dual().weightDistribution()]).toEqual([
    [1n, 0n, 0n, 0n],
    [1n, 6n, 12n, 8n],
  ]);
  expect(() => zero.searchDistance()).toThrow('k = 0');
});

test.each([
  [10, 54, 56],
  [23, 41, 42],
])("Suzuki's %i*inf has the bound %i and the distance %i", (m, bound, distance) => {
  const code = new AGCode({ field: 8, curve: 'y^8 + y = x^2*(x^8 + x)', divisor: `${m}*inf` });
  expect([code.minimumDistance, code.hasExactDistance, code.searchDistance().lower]).toEqual([bound, false, distance]);
});

test.each([
  { q: 8, k: 100 },
  { q: 8, k: 400 },
  { q: 7, distance: 20 },
  { q: 16, k: 300 },
])('the search on %o ends at the order bound', (options) => {
  const code = new HermitianCode(options);
  expect(code.searchDistance({ seconds: 0 }).upper).toBe(code.minimumDistance);
});

function matrixFile(code) {
  const path = join(scratch(), 'matrix');
  writeFileSync(
    path,
    code
      .generatorMatrix()
      .map((row) => row.join(' '))
      .join('\n'),
  );
  return path;
}

test('the command gives the same on threads', () => {
  for (const [code, flag] of [
    [randomCode(2, 116, 46, randomFrom(1)), ''],
    [randomCode(2, 70, 29, randomFrom(2)), '--weights'],
  ]) {
    const result = JSON.parse(
      hermitian(`distance --field 2 --matrix ${matrixFile(code)} --threads 2 --json ${flag}`).stdout,
    );
    expect([result.lower, result.weights]).toEqual([
      code.searchDistance().upper,
      flag ? code.weightDistribution().map(String) : undefined,
    ]);
  }
});

test('the command prints what is proven after its time, and at Ctrl-C', async () => {
  const line = `distance --field 2 --matrix ${matrixFile(randomCode(2, 400, 200, randomFrom(1)))}`;
  const proven = /^\[400, 200\] code over GF\(2\): \d+ ≤ d ≤ \d+\na codeword of weight/;
  expect(hermitian(`${line} --seconds 0.5`)).toMatchObject({ status: 0, stdout: expect.stringMatching(proven) });
  const { child, ended } = start(line);
  setTimeout(() => child.kill('SIGINT'), 4000);
  expect(await ended).toMatchObject({ status: 'SIGINT', stdout: expect.stringMatching(proven) });
});

test.each(['integer', 'sage', 'gap', 'magma'])('--matrix reads what matrix prints in the notation %s', (notation) => {
  const path = join(scratch(), 'matrix');
  for (const [field, flags] of [
    [9, '--q 3 --m 8'],
    [7, '--field 7 --curve line --k 7'],
  ]) {
    const generator = hermitian(`matrix ${flags} --systematic`).stdout;
    for (const [checks, dual] of [
      ['', ''],
      ['--checks', '--dual'],
    ]) {
      writeFileSync(path, hermitian(`matrix ${flags} ${checks} --notation ${notation}`).stdout);
      expect(hermitian(`matrix --field ${field} --matrix ${path} ${dual}`)).toEqual({
        status: 0,
        stdout: generator,
        stderr: '',
      });
    }
  }
});
