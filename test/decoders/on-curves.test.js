import { expect, test } from 'vitest';
import { GuruswamiSudanDecoder, PowerDecoder, UniqueDecoder } from '../../dist/index.js';
import { allCodewords, damageOrder, forCurves, tiny } from '../support/curves.js';
import { expectWellFormed, MINIMISERS, POWER_MINIMISERS, ROOT_FINDERS } from '../support/decoding.js';
import { lists, messagesOf, range, transmit } from '../support/random.js';

const SIZES = [2, 3, 4, 5, 7, 8, 9, 11, 13, 16, 17, 25];

/** τ_GS by listing monomials. */
function countedRadius({ A, B, code: { m } }, n, s, ell) {
  const count = (bound) =>
    range(ell + 1)
      .flatMap((t) => range(A).map((j) => Math.max(0, Math.ceil((bound - t * m - B * j) / A))))
      .reduce((a, b) => a + b);
  let tau = n;
  while (count(s * (n - tau)) <= (n * s * (s + 1)) / 2) tau--;
  return tau;
}

test('UniqueDecoder reaches half the order bound, and no further', () => {
  forCurves(500, SIZES, (model, random) => {
    const { code } = model;
    const d = code.minimumDistance;
    const decoder = new UniqueDecoder(code);
    for (const _ of range(8)) {
      const erasures = random.pick([0, 0, d - 1, random.below(d)]);
      const radius = (d - 1 - erasures) >> 1;
      const errors = Math.min(code.n - erasures, random.pick([radius, radius, random.below(radius + 3)]));
      const word = transmit(code, random, errors, { erasures, order: damageOrder(model, random) });
      const result = decoder.decode(word.received, { erasures: word.erasures });
      if (errors <= radius)
        expect([messagesOf(result), result.errorPositions]).toEqual([[word.message], word.errorPositions]);
      else expect(result.ok && result.errorPositions.length > radius).toBe(false);
    }
  });
});

test('Power decoding keeps its guarantee with every minimiser, and past it with s = 1 they give one answer', () => {
  forCurves(250, SIZES, (model, random) => {
    const { code } = model;
    const erasures = random.pick([0, 0, code.minimumDistance - 1, random.below(code.designedDistance)]);
    const radius = Math.max(0, (code.n - code.m - erasures - 1 - code.genus) >> 1);
    const s = random.pick([1, 1, 2, 3]);
    const ell = s + random.below(3);
    for (const errors of [radius, Math.min(code.n - erasures, radius + 1 + random.below(4))]) {
      const word = transmit(code, random, errors, { erasures, order: damageOrder(model, random) });
      const results = POWER_MINIMISERS.map((minimiser) =>
        new PowerDecoder(code, { s, ell, minimiser }).decode(word.received, { erasures: word.erasures }),
      );
      for (const result of results) expectWellFormed(code, result, word.received, word.erasures);
      if (errors === radius) expect(messagesOf(results[0])).toEqual([word.message]);
      if (errors === radius || s === 1) expect(results).toEqual(results.map(() => results[0]));
    }
  });
});

test('Guruswami–Sudan keeps its guarantee, with one list from every minimiser and root finder', () => {
  forCurves(251, SIZES, (model, random) => {
    const { code } = model;
    const s = 1 + random.below(3);
    const ell = s + random.below(3);
    const erasures = random.pick([0, 0, random.below(code.minimumDistance)]);
    const radius = Math.max(0, countedRadius(model, code.n - erasures, s, ell));
    const word = transmit(code, random, radius, { erasures, order: damageOrder(model, random) });
    const results = MINIMISERS.map((minimiser) =>
      new GuruswamiSudanDecoder(code, { s, ell, minimiser, rootFinder: random.pick(ROOT_FINDERS) }).decode(
        word.received,
        { erasures: word.erasures },
      ),
    );
    expectWellFormed(code, results[0], word.received, word.erasures);
    expect([lists(results[0], word.message), results]).toEqual([true, results.map(() => results[0])]);
  });
});

test('Guruswami–Sudan lists what exhaustive search does', () => {
  let several = 0;
  const check = (model, random) => {
    const { code } = model;
    const all = allCodewords(model);
    const s = 1 + random.below(4);
    const ell = s + 1 + random.below(5);
    const decoder = new GuruswamiSudanDecoder(code, { s, ell });
    const radius = Math.max(0, countedRadius(model, code.n, s, ell));
    expect(decoder.radius.guaranteed).toBe(radius);
    for (const _ of range(4)) {
      const sources = range(2).map(() => random.pick(all)[1]);
      const received = range(code.n).map((at) => sources[at % 2][at]);
      const near = all.filter(
        ([, codeword]) => received.filter((symbol, at) => symbol !== codeword[at]).length <= radius,
      );
      const candidates = decoder
        .decode(received)
        .candidates.filter(({ errorPositions }) => errorPositions.length <= radius);
      expect(messagesOf({ candidates }).sort()).toEqual(near.map(([message]) => message).sort());
      if (near.length > 1) several++;
    }
  };
  forCurves(120, [4, 5, 7, 8, 9, 11, 16], check, tiny);
  expect(several).toBeGreaterThan(20);
});
