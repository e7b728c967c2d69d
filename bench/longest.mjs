// The growth from q = 64 to q = 128 at rate 3/4. The longer code takes about a minute a word.
import { HermitianCode, UniqueDecoder } from 'hermitian-codes';
import { range } from '../test/support/random.js';
import { exponent, figure, freshWords, printTable, Rounds, target } from './support.mjs';

/** The long word is interrupted at this interval for a short one, so that other load on the machine slows both alike. */
const TURN_SECONDS = 6;

function wordsFor(q) {
  const decoder = new UniqueDecoder(new HermitianCode({ q, k: (3 * q ** 3) / 4 }));
  const { code, radius } = decoder;
  const draw = freshWords(code, radius.guaranteed);
  const time = (onProgress) => {
    const { received } = draw();
    const start = performance.now();
    const result = decoder.decode(received, { onProgress });
    const seconds = (performance.now() - start) / 1000;
    if (!result.ok) throw new Error(`the word for q = ${q} did not decode`);
    return seconds;
  };
  return { cells: [`[${code.n}, ${code.k}]`, radius.guaranteed], time };
}

/** The mean seconds of the short words that interrupt one long word, and the seconds of that. */
function round(short, long) {
  let [turns, shortSeconds, interrupted, lastTurn] = [0, 0, 0, -Infinity];
  const bothSeconds = long.time(() => {
    const start = performance.now();
    if (start - lastTurn < 1000 * TURN_SECONDS) return;
    shortSeconds += short.time();
    turns++;
    lastTurn = performance.now();
    interrupted += (lastTurn - start) / 1000;
  });
  return [shortSeconds / turns, bothSeconds - interrupted];
}

export function longest() {
  const codes = [64, 128].map(wordsFor);
  // A first word also pays for its plans and for fresh memory, so both codes get one that is not counted.
  for (const code of codes) code.time();
  const rounds = range(3).map(() => round(...codes));
  const seconds = codes.map((_, i) => new Rounds(rounds.map((pair) => pair[i])));
  printTable(
    'Seconds a word at rate 3/4',
    ['code', 'errors', 'seconds'],
    codes.map(({ cells }, i) => [...cells, figure(seconds[i])]),
  );
  target('exponent from q = 64 to q = 128', exponent(seconds[1], seconds[0], 8), { most: 1.7 });
}
