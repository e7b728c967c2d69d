import { expect, test } from 'vitest';
import { randomByTrial } from '../../dist/simulation/damage.js';
import { addNoise, addNoiseToDecisions } from '../../dist/simulation/noise.js';
import { randomFrom } from '../support/random.js';

test.each([-100, -10, 0, 3, 6, 9])('at %d dB the hard decisions alone are those of the whole noise', (ebn0) => {
  const channel = { errors: null, erasures: 0, probability: null, ebn0 };
  for (const bits of [1, 3, 4, 16]) {
    const sent = Uint16Array.from(randomFrom(bits).symbols(20_001, 2 ** bits));
    const [whole, hard] = [0, 1].map(() => [sent.slice(), sent.slice()]);
    const random = randomByTrial(1, channel)(bits);
    addNoiseToDecisions(hard, bits, 10 ** (-ebn0 / 10), random);
    for (const word of whole) addNoise(word, bits, 10 ** (-ebn0 / 10), random);
    expect(String(hard) === String(whole), `${bits} bits`).toBe(true);
    expect(String(hard[1]) === String(sent)).toBe(false);
  }
});
