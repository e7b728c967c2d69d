// What the special cases cost, next to the plain ones.
import { GuruswamiSudanDecoder, HermitianCode, PowerDecoder, UniqueDecoder } from 'hermitian-codes';
import { simulateInThreads } from 'hermitian-codes/simulation';
import { internalsOf } from '../dist/code/one-point-code.js';
import { receive } from '../dist/code/reception.js';
import { decodeByVoting } from '../dist/key-equation/voting.js';
import { randomFrom, range, transmit } from '../test/support/random.js';
import { cycling, decodableWords, decoding, figure, printTable, target, timeEach } from './support.mjs';

/** At q = 16 the key equation fails too seldom to find such words, so this takes both routes with any word. */
function withFallBack(decoder, { received }) {
  const code = internalsOf(decoder.code);
  decoder.decode(received);
  code.space.scope(() => {
    const reception = receive(code, received, []);
    if (!decodeByVoting(reception, reception.ideal, 0, decoder.radius.guaranteed)) throw new Error('the votes failed');
  });
}

export function ratios() {
  const columns = [3701, 2167].map((m) => {
    const code = new HermitianCode({ q: 16, m });
    const systematic = new HermitianCode({ q: 16, m, systematic: true });
    const [unique, power, list] = [
      new UniqueDecoder(code),
      new PowerDecoder(code, { ell: 1 }),
      new GuruswamiSudanDecoder(code, { s: 1, ell: 1 }),
    ];
    const t = unique.radius.guaranteed;
    const random = decodableWords(power, t);
    const clean = decodableWords(power, 0);
    const messages = clean.map(({ message }) => Uint8Array.from(message));
    const mixed = decodableWords(power, t >> 1, { erasures: t });
    const cases = {
      encode: cycling(messages, (message) => code.encode(message)),
      'encode, systematic': cycling(messages, (message) => systematic.encode(message)),
      isCodeword: cycling(clean, ({ received }) => code.isCodeword(received)),
      'no errors': decoding(unique, clean),
      'Power 1, t errors': decoding(power, random),
      'unique, t errors': decoding(unique, random),
      'unique, t errors, and then the votes': cycling(random, (word) => withFallBack(unique, word)),
      'unique, undecodable': decoding(unique, [transmit(code, randomFrom(2), t + 40)]),
      'unique, t/2 errors and t erasures': decoding(unique, mixed),
      'unique, 2t erasures': decoding(unique, decodableWords(unique, 0, { erasures: 2 * t })),
      'Power 1, t/2 errors and t erasures': decoding(power, mixed),
      'GS (1, 1), errors': decoding(list, decodableWords(list, list.radius.guaranteed)),
      'GS (1, 1), as many erasures': decoding(list, decodableWords(list, 0, { erasures: list.radius.guaranteed })),
    };
    const times = timeEach(Object.values(cases));
    const ms = Object.fromEntries(Object.keys(cases).map((name, i) => [name, times[i]]));
    const compare = (name, other, most) =>
      target(`[4096, ${code.k}]: ${name} / ${other}`, ms[name] / ms[other], { most });
    compare('encode, systematic', 'encode', 4);
    compare('no errors', 'isCodeword', 2);
    compare('unique, t errors', 'Power 1, t errors', 1.2);
    compare('unique, t errors, and then the votes', 'Power 1, t errors', 10);
    compare('unique, undecodable', 'Power 1, t errors', 10);
    return { heading: `[4096, ${code.k}], t = ${t}`, ms };
  });
  printTable(
    'Milliseconds at q = 16',
    ['', ...columns.map(({ heading }) => heading)],
    Object.keys(columns[0].ms).map((name) => [name, ...columns.map(({ ms }) => figure(ms[name]))]),
  );
}

export async function threads() {
  const simulation = { code: { q: 7, m: 55 }, decoder: { name: 'power', ell: 2 }, errors: 173 };
  const decoder = new PowerDecoder(new HermitianCode(simulation.code), { ell: 2 });
  const bare = decoding(decoder, decodableWords(decoder, 173));
  const rates = [0, 0, 0];
  for (const _ of range(3)) {
    const start = performance.now();
    for (const __ of range(10_000)) bare();
    rates[0] = Math.max(rates[0], 1e7 / (performance.now() - start));
    for (const count of [1, 2]) {
      const { points } = await simulateInThreads({ ...simulation, trials: 20_000 * count }, { threads: count });
      rates[count] = Math.max(rates[count], points[0].wordsPerSecond);
    }
  }
  printTable(
    'Words a second: the [343, 35] code, Power 2, 173 errors',
    ['bare decoder', 'simulation, one thread', 'two threads'],
    [rates.map(figure)],
  );
  target('simulation on one thread / bare decoder', rates[1] / rates[0], { least: 0.75 });
  target('simulation on two threads / on one', rates[2] / rates[1], { least: 1.7 });
}
