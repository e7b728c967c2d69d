// Every step of the unique decoder, forced, against the plainest route.
import { afterEach, expect, test } from 'vitest';
import { HermitianCode, UniqueDecoder } from '../../dist/index.js';
import { routing } from '../../dist/key-equation/route.js';
import { anyCode, CLASS_NAMES, SUBCODES } from '../support/any-code.js';
import { randomFrom, range, transmit } from '../support/random.js';

const PLAINEST = { filling: 'read-off', firstTry: false, solver: 'demand-driven', finish: 'votes' };
const ROUTES = [true, false].flatMap((firstTry) =>
  ['elimination', 'order-basis', 'demand-driven'].flatMap((solver) =>
    ['forney', 'long-division', 'votes'].map((finish) => ({
      filling: firstTry ? 'system' : 'read-off',
      firstTry,
      solver,
      finish,
    })),
  ),
);

afterEach(() => Object.assign(routing, { forced: {}, taken: undefined }));

function decodeOn(forced, decoder, { received, erasures }) {
  Object.assign(routing, { forced, taken: {} });
  const { ok, codeword } = decoder.decode(received, { erasures });
  return { answer: ok && codeword.join(), taken: routing.taken };
}

test.each([...CLASS_NAMES, ...Object.keys(SUBCODES)])('all routes agree on random codes: %s', (name) => {
  const random = randomFrom(name.length);
  const seen = new Set();
  for (const _ of range(10)) {
    const { code, label } = anyCode(name, random);
    const decoder = new UniqueDecoder(code);
    const room = code.minimumDistance - 1;
    const some = random.below(room + 1);
    for (const [errors, erasures] of [
      [room >> 1, 0],
      [Math.min(1, room >> 1), 0],
      [(room - some) >> 1, some],
      [0, room],
      [(room >> 1) + 1, 0],
    ]) {
      const word = transmit(code, random, errors, { erasures });
      const { answer } = decodeOn(PLAINEST, decoder, word);
      if (2 * errors + erasures <= room) expect(answer, label).toBe(code.encode(word.message).join());
      for (const route of ROUTES) {
        const forced = decodeOn(route, decoder, word);
        expect(forced.answer, `${label} ${errors} ${erasures} ${JSON.stringify(route)}`).toBe(answer);
        for (const [kind, step] of Object.entries(answer ? forced.taken : {}))
          if (step === route[kind]) seen.add(`${kind} ${step}`);
      }
    }
  }
  const steps = new Set(ROUTES.flatMap((route) => Object.entries(route).map((entry) => entry.join(' '))));
  // Long division needs whole fibres, which few of the codes from divisors have.
  const unseen = [...steps].filter((step) => !seen.has(step) && step !== 'firstTry false');
  expect(unseen).toEqual(name === 'any divisor' ? ['finish long-division'] : []);
});

test.each([
  [{ q: 4, k: 10 }, 24, 0, { solver: 'elimination', finish: 'long-division' }],
  [{ q: 16, k: 3582 }, 1, 0, { firstTry: true, solver: 'elimination' }],
  [{ q: 16, k: 3582 }, 197, 0, { firstTry: false, solver: 'order-basis', finish: 'forney' }],
  [{ q: 16, k: 3990 }, 1, 0, { finish: 'forney' }],
  [{ q: 16, distance: 60 }, 29, 0, { finish: 'forney' }],
  [{ q: 16, k: 3582 }, 0, 394, { filling: 'read-off' }],
  [{ q: 8, k: 440 }, 0, 44, { filling: 'system' }],
  [{ q: 16, n: 4095, m: 3900 }, 97, 0, { firstTry: false, solver: 'elimination', finish: 'forney' }],
])('%j with %i errors and %i erasures takes %j as a rule', (options, errors, erasures, route) => {
  const decoder = new UniqueDecoder(new HermitianCode(options));
  const random = randomFrom(1);
  const taken = range(60).map(() => decodeOn({}, decoder, transmit(decoder.code, random, errors, { erasures })).taken);
  expect(
    taken.slice(40).filter((each) => Object.keys(route).every((kind) => each[kind] === route[kind])).length,
  ).toBeGreaterThan(15);
});
