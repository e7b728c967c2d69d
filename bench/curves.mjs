// Long codes on other curves: the time to build them, and to decode.
import { OnePointCode, UniqueDecoder } from 'hermitian-codes';
import { decodableWords, decoding, figure, printTable, target, timeEach } from './support.mjs';

const CODES = [
  ['norm-trace', { field: 64, curve: 'y^32 + y^16 + y^8 + y^4 + y^2 + y = x^63', k: 1024 }],
  ['Reed–Solomon', { field: 65536, curve: 'line', n: 65535, k: 32768 }],
  ['Reed–Solomon', { field: 65536, curve: 'line', n: 4096, k: 2048 }],
];

export function curves() {
  const built = CODES.map(([, options]) => {
    const start = performance.now();
    const decoder = new UniqueDecoder(new OnePointCode(options));
    return { decoder, ms: performance.now() - start, errors: decoder.radius.guaranteed };
  });
  const times = timeEach(built.map(({ decoder, errors }) => decoding(decoder, decodableWords(decoder, errors))));
  const names = built.map(
    ({ decoder: { code } }, i) => `${CODES[i][0]} [${code.n}, ${code.k}] over GF(${code.field.size})`,
  );
  printTable(
    'Milliseconds on other curves',
    ['code', 'errors', 'to build', 'a word'],
    built.map(({ ms, errors }, i) => [names[i], errors, figure(ms), figure(times[i])]),
  );
  for (const i of [0, 1]) target(`building / decoding: ${names[i]}`, built[i].ms / times[i], { most: 20 });
  target('exponent on the line from n = 4096 to 65,535', Math.log(times[1] / times[2]) / Math.log(65535 / 4096), {
    most: 1.6,
  });
}
