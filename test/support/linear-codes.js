// Checks that any code must pass, whatever built it.
import { expect } from 'vitest';
import {
  ChaseDecoder,
  GuruswamiSudanDecoder,
  InterleavedDecoder,
  KoetterVardyDecoder,
  LinearCode,
  PowerDecoder,
  UniqueDecoder,
} from '../../dist/index.js';
import { MINIMISERS, POWER_MINIMISERS, ROOT_FINDERS } from './decoding.js';
import { allVectors, rank } from './model.js';
import { lists, range, transmit, transmitTogether } from './random.js';

export const dot = (F, a, b) => [...a].reduce((sum, symbol, i) => F.add(sum, F.mul(symbol, b[i])), 0);
export const distance = (a, b) => [...a].filter((symbol, i) => symbol !== b[i]).length;

/** The matrices have full rank and are orthogonal, and `syndrome` and `isCodeword` agree with them. */
export function expectConsistent(code, F, random) {
  const [generator, checks] = [code.generatorMatrix(), code.parityCheckMatrix()];
  expect([rank(F, generator), checks.length && rank(F, checks)]).toEqual([code.k, code.n - code.k]);
  const message = random.symbols(code.k, F.size);
  const codeword = code.encode(message);
  expect(checks.map((row) => dot(F, row, codeword))).toEqual(checks.map(() => 0));
  expect([...code.unencode(codeword)]).toEqual(message);
  const word = random.symbols(code.n, F.size);
  expect([...code.syndrome(word)]).toEqual(checks.map((row) => dot(F, row, word)));
  expect(code.isCodeword(word)).toBe(code.syndrome(word).every((symbol) => symbol === 0));
}

/** Every decoder reaches its guaranteed radius. The errors lie at random, or at the first or the last positions. */
export function expectRadii(code, random) {
  const { n, minimumDistance, field } = code;
  const order = () => random.pick([range(n), range(n).reverse(), random.shuffled(range(n)), random.shuffled(range(n))]);
  const erasures = random.below(minimumDistance);
  const word = transmit(code, random, (minimumDistance - 1 - erasures) >> 1, { erasures, order: order() });
  expect([...(new UniqueDecoder(code).decode(word.received, { erasures: word.erasures }).message ?? [])]).toEqual(
    word.message,
  );
  const s = 1 + random.below(2);
  const ell = s + random.below(3);
  for (const decoder of [
    new UniqueDecoder(code),
    new PowerDecoder(code, { s, ell, minimiser: random.pick(POWER_MINIMISERS) }),
    new GuruswamiSudanDecoder(code, {
      s,
      ell,
      minimiser: random.pick(MINIMISERS),
      rootFinder: random.pick(ROOT_FINDERS),
    }),
  ]) {
    const { message, received, errorPositions } = transmit(code, random, decoder.radius.guaranteed, { order: order() });
    const result = decoder.decode(received);
    expect(lists(result, message), `${decoder.constructor.name} ${JSON.stringify({ ...decoder, code: 0 })}`).toBe(true);
    const found = decoder.decodeSyndrome(code.syndrome(received));
    expect(found.ok).toBe(result.ok);
    if (found.ok) expect(received.map((symbol, i) => field.sub(symbol, found.error[i]))).toEqual(result.codeword);
    if (2 * errorPositions.length < minimumDistance) expect(found.errorPositions).toEqual(errorPositions);
  }
  const interleaved = new InterleavedDecoder(code, { depth: 2, s, ell });
  const half = interleaved.radius.guaranteed;
  const words = transmitTogether(code, random, 2, half);
  const together = interleaved.decode(words.map(({ received }) => received));
  expect(together.messages.map((message) => [...message])).toEqual(words.map(({ message }) => message));
  if (field.size > 1024) return;
  const [{ message, received }] = words;
  const probabilities = [...received].flatMap((symbol) =>
    range(field.size).map((other) => (other === symbol ? 9 : 1 / (1 + random.below(9)))),
  );
  for (const decoder of [
    new ChaseDecoder(code, { positions: Math.min(3, n) }),
    new KoetterVardyDecoder(code, { ell: 3 }),
  ])
    expect(lists(decoder.decode({ probabilities }), message)).toBe(true);
}

/** For a code with few words: the distance is a lower bound, and lists hold all codewords within the radius. */
export function expectExhaustive(code, random) {
  const all = [...allVectors(code.field.size, code.k)].map((message) => [...code.encode(message)]);
  expect(Math.min(...all.slice(1).map((word) => distance(word, all[0])))).toBeGreaterThanOrEqual(code.minimumDistance);
  const decoder = new GuruswamiSudanDecoder(code, { s: 2, ell: 4, minimiser: random.pick(MINIMISERS) });
  for (let trial = 0; trial < 4; trial++) {
    const [a, b] = [random.pick(all), random.pick(all)];
    const word = a.map((symbol, i) => (random.below(2) ? symbol : b[i]));
    if (code.isCodeword(word)) continue;
    const near = (words) =>
      words
        .filter((other) => distance(word, other) <= decoder.radius.guaranteed)
        .map(String)
        .sort();
    const listed = decoder.decode(word).candidates.map(({ codeword }) => [...codeword]);
    expect(near(listed)).toEqual(near(all));
    expect(listed.every((codeword) => code.isCodeword(codeword))).toBe(true);
  }
}

/** The quadratic residue code of a prime length over GF(2) or GF(3), spanned by the shifts of an idempotent or by those and the ones. */
export function quadraticResidueCode(field, n) {
  const residues = new Set(
    range(n)
      .map((i) => (i * i) % n)
      .slice(1),
  );
  const spans = range(field ** 3).map((choice) => {
    const [zero, residue, other] = range(3).map((digit) => Math.floor(choice / field ** digit) % field);
    const word = range(n).map((i) => (i === 0 ? zero : residues.has(i) ? residue : other));
    return LinearCode.from({ field, rows: range(n).map((shift) => range(n).map((i) => word[(i + shift) % n])) });
  });
  return spans.find(({ k }) => 2 * k === n + 1);
}
