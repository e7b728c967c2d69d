import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test } from 'vitest';
import { DisjointSets } from '../../dist/distance/disjoint-sets.js';
import { InformationSet } from '../../dist/distance/information-set.js';
import { divisorOfWeights, longOrbit } from '../../dist/distance/invariants.js';
import { planFor, planning } from '../../dist/distance/plan.js';
import { rowsFrom } from '../../dist/field/linear-algebra.js';
import { AGCode, BCHCode, HermitianCode, LinearCode } from '../../dist/index.js';
import { structureOf } from '../../dist/linear/linear-code.js';
import { hermitian, scratch, start } from '../support/command.js';
import { quadraticResidueCode } from '../support/linear-codes.js';
import { allVectors, fieldOfSize, rank } from '../support/model.js';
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

afterEach(() => {
  planning.forced = {};
});

const distanceByWeights = (code) => code.weightDistribution().findIndex((count, weight) => weight > 0 && count > 0n);
const FORCED = range(4).flatMap((blocks) =>
  range(3).flatMap((right) => range(3).map((left) => ({ blocks, right, left, groups: 1 + ((left + right) % 2) }))),
);

test.each([
  [2, 40, 17],
  [2, 80, 7],
  [3, 30, 11],
  [4, 26, 9],
  [5, 22, 7],
  [9, 20, 5],
  [16, 21, 4],
])('every plan of the join finds the distance of a code over GF(%i) of length %i and dimension %i', (field, n, k) => {
  for (const [seed, forced] of FORCED.entries()) {
    const code = randomCode(field, n, k, randomFrom(seed));
    const distance = distanceByWeights(code);
    planning.forced = forced;
    const seen = [];
    const { lower, upper } = code.searchDistance({ onProgress: (bounds) => seen.push(bounds.lower) });
    expect([lower, upper, Math.max(...seen)], JSON.stringify(forced)).toEqual([distance, distance, distance]);
  }
});

// Random information sets would find the planted word too, so the join of each level is asked for it alone.
test.each([2, 3, 4, 7, 8, 9, 257])('every plan of the join lists a planted light word over GF(%i)', (field) => {
  const space = structureOf(LinearCode.from({ field, rows: [[1]] })).alphabet;
  for (const [seed, forced] of FORCED.entries()) {
    const random = randomFrom(seed);
    const [k, length, weight, most] = [9, random.pick([20, 70]), field > 9 ? 2 : 2 + random.below(3), random.below(5)];
    const planted = range(k + length).map(() => 0);
    const inside = random.shuffled(range(k)).slice(0, weight);
    for (const position of [
      ...inside,
      ...random
        .shuffled(range(length))
        .slice(0, most)
        .map((i) => k + i),
    ])
      planted[position] = 1 + random.below(field - 1);
    const rows = range(k).map((row) => [...range(k).map((i) => Number(i === row)), ...random.symbols(length, field)]);
    rows[inside[0]] = planted;
    planning.forced = forced;
    const found = space.scope(() => {
      const set = new InformationSet(space, rowsFrom(space, rows, k + length), Int32Array.from(range(k + length)));
      const supports = [];
      set.joinOf(planFor(space, { k, length, weight, most, hasTarget: false })).run(undefined, most, (combination) => {
        supports.push([...set.wordOf(combination)].map(Boolean));
        return most;
      });
      return supports;
    });
    expect(found, JSON.stringify(forced)).toContainEqual(planted.map(Boolean));
    planning.forced = {};
    if (field < 4) expect(LinearCode.from({ field, rows }).searchDistance().upper).toBeLessThanOrEqual(weight + most);
  }
});

test('the information sets are disjoint wherever some are', () => {
  const space = structureOf(LinearCode.from({ field: 2, rows: [[1]] })).alphabet;
  for (const seed of range(30)) {
    const random = randomFrom(seed);
    const [k, count] = [3 + random.below(8), 2 + random.below(3)];
    // Sparse triangular blocks are bases, and a greedy choice among their shuffled columns often blocks itself.
    const columns = random.shuffled(
      range(count * k).map((i) =>
        range(k).map((row) => Number(row === i % k || (row < i % k && random.below(4) === 0))),
      ),
    );
    const rows = range(k).map((row) => columns.map((column) => column[row]));
    const owns = space.scope(() => {
      const partition = new DisjointSets(space, rowsFrom(space, rows, count * k));
      while (partition.extend());
      return partition.sets.map(({ own }) => own);
    });
    expect(
      owns.map((own) =>
        rank(
          fieldOfSize(2),
          own.map((position) => columns[position]),
        ),
      ),
    ).toEqual(range(count).map(() => k));
    expect(new Set(owns.flat()).size).toBe(count * k);
  }
});

test.each([
  ['the extended Golay code', () => quadraticResidueCode(2, 23).extended(), 4, 23, 8],
  ['the extended ternary Golay code', () => quadraticResidueCode(3, 11).extended(), 3, 11, 6],
  ['the quadratic residue code of length 47', () => quadraticResidueCode(2, 47), 1, 47, 11],
  ['the extended one of length 72', () => quadraticResidueCode(2, 71).extended(), 4, 71, 12],
  [
    'an even code that is not orthogonal',
    () =>
      LinearCode.from({
        field: 2,
        rows: [
          [1, 1, 1, 1, 0, 0],
          [0, 1, 1, 1, 1, 0],
        ],
      }),
    2,
    undefined,
    2,
  ],
])('the divisor and the group of %s are read off its generator matrix', (_, build, divisor, orbit, distance) => {
  const code = build();
  const space = structureOf(code).alphabet;
  const found = space.scope(() => {
    const rows = rowsFrom(space, code.generatorMatrix(), code.n);
    return [divisorOfWeights(space, rows), longOrbit(space, [rows], [])?.size];
  });
  expect([...found, code.searchDistance().lower]).toEqual([divisor, orbit, distance]);
});

test('a group that moves the code outside is not used', () => {
  const code = quadraticResidueCode(2, 31);
  const words = [...allVectors(2, code.k)]
    .map((message) => code.encode(message))
    .sort((a, b) => weightOf(a) - weightOf(b));
  const outside = LinearCode.from({ field: 2, rows: words.filter((word) => word[5] === 0).slice(1, 400) });
  const { lower, word } = code.searchDistance({ outside });
  expect([lower, word[5]]).toEqual([weightOf(words.find((each) => !outside.isCodeword(each))), 1]);
});

const asMatrix = (code) => LinearCode.from({ field: code.field.size, rows: code.generatorMatrix() });

test.each([
  ['BCH(255, 231)', () => asMatrix(new BCHCode({ n: 255, k: 231 })), 7],
  ['BCH(1023, 1003)', () => asMatrix(new BCHCode({ n: 1023, k: 1003 })), 5],
  [
    'a dual on two places',
    () => asMatrix(new AGCode({ field: 16, curve: 'y^4 + y = x^5', divisor: '12*inf + (0, 0)' }).dual()),
    6,
  ],
])('a code of high rate is settled, with a word of that weight: %s', (_, build, distance) => {
  const code = build();
  const { lower, word } = code.searchDistance();
  expect([lower, weightOf(word), code.isCodeword(word)]).toEqual([distance, distance, true]);
});

test('weights that cannot be counted in time leave the bounds of the plain search', () => {
  const code = randomCode(2, 80, 35, randomFrom(3));
  const result = JSON.parse(
    hermitian(`distance --field 2 --matrix ${matrixFile(code)} --weights --seconds 2 --threads 1 --json`).stdout,
  );
  expect([result.lower, result.upper]).toEqual(range(2).map(() => code.searchDistance().lower));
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
