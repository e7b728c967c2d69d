import { expect, test } from 'vitest';
import { HermitianCode, InterleavedDecoder, UniqueDecoder } from '../../dist/index.js';
import { damageOrder, forCurves } from '../support/curves.js';
import { randomFrom, range, transmit, transmitTogether } from '../support/random.js';

const isRight = (result, sent) =>
  result.ok && result.messages.every((message, i) => message.join() === sent[i].message.join());

test.each([
  [4, 320, 0],
  [16, 413, 0],
  [4, 240, 100],
])('[4096, 3582] at depth %i corrects %i columns besides %i erasures', (depth, errors, erasures) => {
  const code = new HermitianCode({ q: 16, k: 3582 });
  const decoder = new InterleavedDecoder(code, { depth });
  const sent = transmitTogether(code, randomFrom(depth), depth, errors, erasures);
  const result = decoder.decode(
    sent.map(({ received }) => received),
    { erasures: sent[0].erasures },
  );
  expect([isRight(result, sent), result.errorPositions]).toEqual([true, sent[0].errorPositions]);
  expect(result.codewords).toEqual(sent.map(({ message }) => code.encode(message)));
  if (erasures === 0) expect(decoder.radius).toEqual({ guaranteed: 197, expected: errors });
});

test('it decodes whatever each word alone does: equal, proportional, single and unrelated errors', () => {
  forCurves(200, [2, 3, 4, 5, 7, 8, 9, 16], (model, random) => {
    const { code, F } = model;
    const depth = 1 + random.below(3);
    const s = random.pick([1, 1, 2]);
    const decoder = new InterleavedDecoder(code, { depth, s, ell: s + random.below(2) });
    const count = random.pick([0, random.below(code.minimumDistance)]);
    const radius = (code.minimumDistance - 1 - count) >> 1;
    const order = damageOrder(model, random);
    const erasures = order.slice(0, count);
    const error = (positions) => range(code.n).map((at) => (positions.includes(at) ? 1 + random.below(F.size - 1) : 0));
    const common = error(order.slice(count, count + radius));
    for (const errorOf of [
      () => common,
      (i) => common.map((value) => F.mul(value, F.pow(F.generator, i))),
      (i) => (i === depth - 1 ? common : error([])),
      () => error(random.shuffled(order.slice(count)).slice(0, radius)),
    ]) {
      const sent = range(depth).map(() => transmit(code, random, 0));
      const words = sent.map(({ received }, i) => errorOf(i).map((value, at) => F.add(value, received[at])));
      expect(isRight(decoder.decode(words, { erasures }), sent)).toBe(true);
    }
  });
});

test('multiplicities reach the radius of the punctured code', () => {
  const code = new HermitianCode({ q: 5, m: 30 });
  const options = { depth: 2, s: 2, ell: 3 };
  const { expected } = new InterleavedDecoder(new HermitianCode({ q: 5, m: 30, n: 110 }), options).radius;
  const sent = transmitTogether(code, randomFrom(1), 2, expected, 15);
  const decode = (decoder) =>
    decoder.decode(
      sent.map(({ received }) => received),
      { erasures: sent[0].erasures },
    );
  expect(isRight(decode(new InterleavedDecoder(code, options)), sent)).toBe(true);
  expect(decode(new InterleavedDecoder(code, { depth: 2, ell: 3 }))).toEqual({ ok: false, reason: 'too-many-errors' });
  expect(new UniqueDecoder(code).decode(sent[0].received).ok).toBe(false);
});

test('bad arguments', () => {
  const code = new HermitianCode({ q: 2, m: 4 });
  const word = new Uint8Array(8);
  expect(() => new InterleavedDecoder(code, {})).toThrow('depth must be an integer from 1 to 4096, but is undefined');
  expect(() => new InterleavedDecoder(code, { depth: 2, s: 2, ell: 1 })).toThrow('ell must be at least s = 2');
  expect(() => new InterleavedDecoder(code, { depth: 900, s: 9 })).toThrow(/the limit is 2000 MiB/);
  const decoder = new InterleavedDecoder(code, { depth: 2 });
  expect(() => decoder.decode([word])).toThrow('words must have length 2, but has length 1');
  expect(() => decoder.decode([word, word.with(1, 4)])).toThrow('words[1][1] must be a symbol');
});
