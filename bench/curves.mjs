// Long codes on other curves: the time to build them, and to decode.
import { OnePointCode, UniqueDecoder } from 'hermitian-codes';
import { timeAfresh } from './commands.mjs';
import { atHalf, exponent, figure, inTurns, meanTime, over, printTable, target } from './support.mjs';

const CODES = [
  ['norm-trace', { field: 64, curve: 'y^32 + y^16 + y^8 + y^4 + y^2 + y = x^63', k: 1024 }],
  ['Reed–Solomon', { field: 65536, curve: 'line', n: 65535, k: 32768 }],
  ['Reed–Solomon', { field: 65536, curve: 'line', n: 4096, k: 2048 }],
];

export function curves() {
  const decoders = CODES.map(([, options]) => new UniqueDecoder(new OnePointCode(options)));
  const measured = inTurns(7, [
    ...decoders.map(({ code }) => meanTime(atHalf(code))),
    ...CODES.map(([, options]) =>
      timeAfresh((lib, given) => new lib.UniqueDecoder(new lib.OnePointCode(given)), options),
    ),
  ]);
  const [words, builds] = [measured.slice(0, CODES.length), measured.slice(CODES.length)];
  const names = decoders.map(({ code }, i) => `${CODES[i][0]} [${code.n}, ${code.k}] over GF(${code.field.size})`);
  printTable(
    'Milliseconds on other curves',
    ['code', 'errors', 'to build', 'a word'],
    decoders.map(({ radius }, i) => [names[i], radius.guaranteed, figure(builds[i]), figure(words[i])]),
  );
  for (const i of [0, 1]) target(`building / decoding: ${names[i]}`, over(builds[i], words[i]), { most: 20 });
  target('exponent on the line from n = 4096 to 65,535', exponent(words[1], words[2], 65535 / 4096), { most: 1.6 });
}
