// What the guarantee costs on long codes: words that need the votes, and words that cannot be decoded.
import { HermitianCode, PowerDecoder, UniqueDecoder } from 'hermitian-codes';
import { lists, randomFrom, transmit } from '../test/support/random.js';
import { decodableWords, decoding, figure, printTable, target, timeEach } from './support.mjs';

/** Errors on whole fibres leave a locator of low pole order, and an error value of 1 throughout defeats the key equation. */
function needingVotes(decoder) {
  const { code, radius } = decoder;
  const alone = new PowerDecoder(code, { ell: 1 });
  const word = transmit(code, randomFrom(1), 0);
  for (const at of code.points().keys()) if (at < radius.guaranteed) word.received[at] ^= 1;
  if (lists(alone.decode(word.received), word.message)) throw new Error('the word does not need the votes');
  if (!lists(decoder.decode(word.received), word.message)) throw new Error('the votes failed');
  return word;
}

export function votes() {
  const rows = [16, 32, 64].map((q) => {
    const decoder = new UniqueDecoder(new HermitianCode({ q, k: q ** 3 / 2 }));
    const t = decoder.radius.guaranteed;
    const words = [
      decodableWords(decoder, t),
      [needingVotes(decoder)],
      [transmit(decoder.code, randomFrom(2), t + 8 * q)],
    ];
    const times = timeEach(
      words.map((list) => decoding(decoder, list)),
      { turns: 3, most: 25 },
    );
    if (q >= 32) {
      target(`q = ${q}: a word that needs the votes / a random one`, times[1] / times[0], { most: 2 });
      target(`q = ${q}: an undecodable word / a decodable one`, times[2] / times[0], { most: 2 });
    }
    return [q, t, ...times.map(figure)];
  });
  printTable(
    'Milliseconds for `UniqueDecoder` at rate 1/2',
    ['q', 'errors', 'random', 'needs the votes', 'undecodable'],
    rows,
  );
}
