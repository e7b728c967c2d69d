// Batches against the decoding of one word at a time, by every route.
import { afterEach, expect, test } from 'vitest';
import { Batch } from '../dist/batches/batch.js';
import { completionByTransforms } from '../dist/batches/completion.js';
import { guessing } from '../dist/batches/guesses.js';
import { hostOf } from '../dist/batches/host.js';
import { fromLanes, toLanes } from '../dist/batches/lanes.js';
import { decodeRows, encodeRows } from '../dist/batches/rows.js';
import { AGCode, BCHCode, HermitianCode, OnePointCode, ReedSolomonCode, UniqueDecoder } from '../dist/index.js';
import { structureOf } from '../dist/linear/linear-code.js';
import { randomFrom, range } from './support/random.js';

afterEach(() => {
  guessing.forced = undefined;
});

const ascending = (list) => list.toSorted((a, b) => a - b);
const codewordsOf = (code, random, count) =>
  range(count).map(() => [...code.encode(random.symbols(code.k, code.field.size))]);

/** Random losses, whole fibres, and the support of a light codeword with and without one position. */
function lossesOf(code, random, q) {
  const { n, k } = code;
  const support = [...code.searchDistance({ seconds: 0 }).word].flatMap((symbol, i) => (symbol ? [i] : []));
  const fibres = random.shuffled(range(Math.ceil(n / q))).flatMap((fibre) => range(q).map((i) => q * fibre + i));
  const counts = [0, 1, random.below(n - k + 1), n - k - 1, n - k, n - k + 1];
  return [
    ...counts.map((count) => random.shuffled(range(n)).slice(0, Math.max(0, count))),
    ...[q, q * Math.floor((n - k) / q)].map((count) => fibres.filter((position) => position < n).slice(0, count)),
    support,
    support.slice(1),
  ].map(ascending);
}

/** A Hermitian code, perhaps on fewer points, in another order, with multipliers or shortened. */
function hostedCode(q, random) {
  const n = q ** 3 - random.pick([0, q, 1 + random.below(q * q)]);
  const k = 2 + random.below(Math.max(1, n - q * q));
  const plain = new HermitianCode({ q, n, k, systematic: random.below(2) === 0 });
  const points = random.shuffled(new HermitianCode({ q, k: 1 }).points()).slice(0, n);
  const multipliers = range(n).map(() => 1 + random.below(q * q - 1));
  return random.pick([
    () => plain,
    () => plain.shortened([0]),
    () =>
      new OnePointCode({ field: q * q, curve: `y^${q} + y = x^${q + 1}`, k, points, multipliers, systematic: true }),
  ])();
}

test.each([2, 3, 4, 5, 8, 9].flatMap((q) => [false, true].map((isForney) => [q, isForney])))(
  'transforms fill in what one word at a time does, at q = %i, with Forney: %s',
  (q, isForney) => {
    guessing.forced = isForney;
    let hosted = 0;
    for (const seed of range(q > 5 ? 3 : 12)) {
      const random = randomFrom(seed);
      const code = hostedCode(q, random);
      const [structure, decoder, count] = [structureOf(code), new UniqueDecoder(code), random.pick([1, 3, 19])];
      const [host, space] = [hostOf(structure), structure.alphabet];
      if (!host) continue;
      hosted++;
      for (const lost of lossesOf(code, random, q)) {
        const sent = codewordsOf(code, random, count);
        const received = sent.map((word) => word.map((symbol, i) => (lost.includes(i) ? random.below(q * q) : symbol)));
        const completion = completionByTransforms(host, lost);
        expect(completion !== undefined, `${seed}: ${lost}`).toBe(decoder.decode(received[0], { erasures: lost }).ok);
        if (!completion) continue;
        const { length } = completion.positions;
        const predicted = space.scope(() => {
          const at = completion.predict(toLanes(space, space.load(received.flat()), code.n, count));
          return [...space.read(fromLanes(space, { at, count }, length), length * count)];
        });
        expect(predicted).toEqual(sent.flatMap((word) => completion.positions.map((position) => word[position])));
      }
    }
    expect(hosted).toBeGreaterThan(1);
  },
);

test.each([
  ['a long Hermitian code', () => new HermitianCode({ q: 8, k: 300, systematic: true }), 8],
  ['one that is not systematic', () => new HermitianCode({ q: 7, k: 200 }), 7],
  ['one on part of a fibre', () => new HermitianCode({ q: 8, n: 402, k: 290, systematic: true }), 8],
  ['a shortened one', () => new HermitianCode({ q: 8, k: 400 }).shortened(range(70)), 8],
  [
    'a two-point code',
    () => new AGCode({ field: 16, curve: 'y^4 + y = x^5', divisor: '12*inf + (0, 0)', dual: true }),
    4,
  ],
  ['a Reed–Solomon code', () => new ReedSolomonCode({ field: 257, n: 40, k: 25 }), 1],
  ['an extended BCH code', () => new BCHCode({ n: 63, t: 4 }).extended(), 1],
])('a batch of %s is encoded and decoded as its words are', (_, build, q) => {
  const [code, random] = [build(), randomFrom(q)];
  const { n, k, field } = code;
  const [batch, decoder] = [new Batch(code), new UniqueDecoder(code)];
  const words = (list) => (field.size > 256 ? Uint16Array : Uint8Array).from(list.flat());
  const messages = range(21).map(() => random.symbols(k, field.size));
  const sent = messages.map((message) => [...code.encode(message)]);
  expect(encodeRows(batch, words(messages))).toEqual(words(sent));
  for (const lost of lossesOf(code, random, q)) {
    const received = sent.map((word, lane) => {
      const hit = [...lost, ...random.shuffled(range(n)).slice(0, lane % 3 === 0 ? lane : 0)];
      return word.map((symbol, i) => (hit.includes(i) ? field.add(symbol, 1) : symbol));
    });
    const results = received.map((word) => decoder.decode(word, { erasures: lost }));
    const { codewords, corrected } = decodeRows(batch, words(received), lost);
    expect([...corrected]).toEqual(results.map(({ ok, errorPositions }) => (ok ? errorPositions.length : -1)));
    expect(codewords).toEqual(words(results.map(({ codeword }) => [...(codeword ?? new Uint8Array(n))])));
  }
});
