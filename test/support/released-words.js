// Seeded words below, at and past the radius of each decoder, and a digest of all that it says about them.
import { createHash } from 'node:crypto';
import { randomFrom, transmit } from './random.js';

export function digestOf(library, { code: options, decoder: name, options: choices, errors, erasures, words }) {
  const code = new library.HermitianCode(options);
  const decoder = new library[name](code, choices);
  const random = randomFrom(code.k);
  const hash = createHash('sha256');
  let decoded = 0;
  for (let word = 0; word < words; word++) {
    const sent = transmit(code, random, errors[word % errors.length], { erasures });
    const { ok, reason, candidates } = decoder.decode(sent.received, { erasures: sent.erasures });
    hash.update(
      JSON.stringify([
        ok,
        reason,
        candidates.map(({ message, codeword, errorPositions }) => [[...message], [...codeword], errorPositions]),
      ]),
    );
    decoded += ok;
  }
  return { decoded, digest: hash.digest('hex').slice(0, 16) };
}
