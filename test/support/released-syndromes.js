// What must never move: a code's messages, its syndromes and its parity-check matrix.
import { createHash } from 'node:crypto';
import { build } from './chains.js';
import { randomFrom } from './random.js';

export function fingerprintOf(library, { name, options, steps = [] }) {
  const code = steps.reduce((earlier, [method, argument]) => earlier[method](argument), build(library, name, options));
  const random = randomFrom(code.n);
  const digest = (words) => createHash('sha256').update(words.join(';')).digest('hex').slice(0, 16);
  return {
    syndrome: code.syndrome(random.symbols(code.n, code.field.size)).join(' '),
    checks: digest(code.parityCheckMatrix()),
    codeword: digest([code.encode(random.symbols(code.k, code.field.size))]),
  };
}
