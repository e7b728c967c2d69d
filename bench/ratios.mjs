// What the special cases cost, next to the plain ones.
import { GuruswamiSudanDecoder, HermitianCode, PowerDecoder, UniqueDecoder } from 'hermitian-codes';
import { randomFrom, transmit } from '../test/support/random.js';
import { cycling, decodableWords, decoding, figure, printTable, target, timeEach } from './support.mjs';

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
    compare('unique, undecodable', 'Power 1, t errors', 2);
    return { heading: `[4096, ${code.k}], t = ${t}`, ms };
  });
  printTable(
    'Milliseconds at q = 16',
    ['', ...columns.map(({ heading }) => heading)],
    Object.keys(columns[0].ms).map((name) => [name, ...columns.map(({ ms }) => figure(ms[name]))]),
  );
}
