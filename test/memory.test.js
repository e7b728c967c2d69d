import { expect, test } from 'vitest';
import { internalsOf } from '../dist/code/one-point-code.js';
import { GuruswamiSudanDecoder, HermitianCode, PowerDecoder, UniqueDecoder } from '../dist/index.js';
import { listBytes } from '../dist/interpolation/parameters.js';
import { powerBytes } from '../dist/key-equation/parameters.js';
import { lists, randomFrom, range, transmit } from './support/random.js';

test('decoders over different fields take turns, and each call gives back its scratch memory', () => {
  const random = randomFrom(1);
  const decoders = [4, 9, 17].map((q) => new UniqueDecoder(new HermitianCode({ q, k: q ** 3 - 2 * q * q })));
  const marks = () => decoders.map(({ code }) => internalsOf(code).space.mark());
  const before = marks();
  for (const decoder of range(5).flatMap(() => decoders)) {
    const word = transmit(decoder.code, random, decoder.radius.guaranteed);
    expect(lists(decoder.decode(word.received), word.message)).toBe(true);
    expect(() => decoder.code.unencode(word.received)).toThrow(RangeError);
    expect(marks()).toEqual(before);
  }
});

test.each([
  [16, 2167, 0, 1],
  [16, 3900, 0, 1],
  [16, 400, 0, 2],
  [9, 40, 0, 4],
  [13, 1000, 0, 1],
  [16, 40, 0, 1, 128],
  [8, 60, 2, 4],
  [9, 300, 2, 2],
  [4, 15, 6, 12],
  [16, 2000, 1, 1],
  [7, 10, 1, 8],
  [16, 40, 2, 3, 128],
])('the estimate bounds the memory for q = %i, m = %i, s = %i, ell = %i', (q, m, s, ell, n) => {
  const code = new HermitianCode({ q, m, n });
  const internals = internalsOf(code);
  const { space } = internals;
  const random = randomFrom(q);
  for (const minimiser of [
    'auto',
    'mulders-storjohann',
    'alekhnovich',
    'order-basis',
    ...(s ? [] : ['demand-driven']),
  ]) {
    const decoder = s
      ? new GuruswamiSudanDecoder(code, { s, ell, minimiser })
      : new PowerDecoder(code, { ell, minimiser });
    const { guaranteed, expected } = decoder.radius;
    space.peak = 0;
    for (const [errors, erasures, pattern] of [
      [expected + 3, 0],
      [guaranteed >> 2, 0, 'whole x-coordinates'],
      [1, guaranteed],
    ]) {
      const word = transmit(code, random, Math.min(code.n, errors), { erasures, pattern });
      decoder.decode(word.received, { erasures: word.erasures });
    }
    const estimate = s
      ? listBytes(internals, { s, ell }, minimiser)
      : powerBytes(internals, { depth: 1, s: 1, ell }, minimiser);
    expect.soft(space.peak * space.bytesPerSymbol, minimiser).toBeLessThanOrEqual(estimate);
  }
});
