// The growth from q = 64 to q = 128 at rate 3/4. The longer code takes minutes a word.
import { HermitianCode, UniqueDecoder } from 'hermitian-codes';
import { lists, randomFrom, transmit } from '../test/support/random.js';
import { figure, printTable, target } from './support.mjs';

export function longest() {
  const rows = [64, 128].map((q) => {
    const decoder = new UniqueDecoder(new HermitianCode({ q, k: (3 * q ** 3) / 4 }));
    const { code, radius } = decoder;
    const { message, received } = transmit(code, randomFrom(q), radius.guaranteed);
    const start = performance.now();
    const result = decoder.decode(received);
    const seconds = (performance.now() - start) / 1000;
    if (!lists(result, message)) throw new Error(`the word for q = ${q} did not decode`);
    return { name: `[${code.n}, ${code.k}]`, errors: radius.guaranteed, seconds };
  });
  printTable(
    'Seconds for one word at rate 3/4',
    ['code', 'errors', 'seconds'],
    rows.map(({ name, errors, seconds }) => [name, errors, figure(seconds)]),
  );
  target('exponent from q = 64 to q = 128', Math.log(rows[1].seconds / rows[0].seconds) / Math.log(8), { most: 1.7 });
}
