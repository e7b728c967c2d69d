// What the special cases cost, next to the plain ones.
import { GuruswamiSudanDecoder, HermitianCode, PowerDecoder, UniqueDecoder } from 'hermitian-codes';
import { decoding, figure, freshWords, over, printTable, target, timeEach } from './support.mjs';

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
    const clean = freshWords(code, 0);
    const encoding = (encoder) => ({
      draw: () => clean().received.slice(0, code.k),
      run: (message) => encoder.encode(message),
    });
    const cases = {
      encode: encoding(code),
      'encode, systematic': encoding(systematic),
      isCodeword: { draw: clean, run: ({ received }) => code.isCodeword(received) },
      'no errors': decoding(unique, 0),
      'Power 1, t errors': decoding(power, t),
      'unique, t errors': decoding(unique, t),
      'unique, undecodable': decoding(unique, t + 40, { mayFail: true }),
      'unique, t/2 errors and t erasures': decoding(unique, t >> 1, { erasures: t }),
      'unique, 2t erasures': decoding(unique, 0, { erasures: 2 * t }),
      'Power 1, t/2 errors and t erasures': decoding(power, t >> 1, { erasures: t }),
      'GS (1, 1), errors': decoding(list, list.radius.guaranteed),
      'GS (1, 1), as many erasures': decoding(list, 0, { erasures: list.radius.guaranteed }),
    };
    const times = timeEach(Object.values(cases), { milliseconds: 60 });
    const ms = Object.fromEntries(Object.keys(cases).map((name, i) => [name, times[i]]));
    const compare = (name, other, most) =>
      target(`[4096, ${code.k}]: ${name} / ${other}`, over(ms[name], ms[other]), { most });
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
