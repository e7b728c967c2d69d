// The growth from q = 64 to q = 128 at rate 3/4. The longer code takes about a minute a word.
import { HermitianCode, UniqueDecoder } from 'hermitian-codes';
import { lists, randomFrom, transmit } from '../test/support/random.js';
import { figure, printTable, target } from './support.mjs';

/** The long word is interrupted at this interval for a short one, so that other load on the machine slows both alike. */
const TURN_SECONDS = 3;

function wordFor(q) {
  const decoder = new UniqueDecoder(new HermitianCode({ q, k: (3 * q ** 3) / 4 }));
  const { code, radius } = decoder;
  const { message, received } = transmit(code, randomFrom(q), radius.guaranteed);
  const time = (onProgress) => {
    const start = performance.now();
    const result = decoder.decode(received, { onProgress });
    const seconds = (performance.now() - start) / 1000;
    if (!lists(result, message)) throw new Error(`the word for q = ${q} did not decode`);
    return seconds;
  };
  return { cells: [`[${code.n}, ${code.k}]`, radius.guaranteed], time };
}

export function longest() {
  const words = [64, 128].map(wordFor);
  const [short, long] = words;
  // A first word also pays for its plans and for fresh memory, so both codes get one that is not counted.
  for (const word of words) word.time();
  let [turns, shortSeconds, lastTurn] = [0, 0, -Infinity];
  const bothSeconds = long.time(() => {
    if (performance.now() - lastTurn < 1000 * TURN_SECONDS) return;
    shortSeconds += short.time();
    turns++;
    lastTurn = performance.now();
  });
  const seconds = [shortSeconds / turns, bothSeconds - shortSeconds];
  printTable(
    'Seconds a word at rate 3/4',
    ['code', 'errors', 'seconds'],
    words.map(({ cells }, i) => [...cells, figure(seconds[i])]),
  );
  target('exponent from q = 64 to q = 128', Math.log(seconds[1] / seconds[0]) / Math.log(8), { most: 1.7 });
}
