// What the guarantee costs on long codes: words that need the votes, and words that cannot be decoded.
import { HermitianCode, PowerDecoder, UniqueDecoder } from 'hermitian-codes';
import { decoding, figure, freshWords, over, printTable, target, timeEach } from './support.mjs';

/** Errors on whole fibres leave a locator of low pole order, and an error value of 1 throughout defeats the key equation. */
function needingVotes(decoder) {
  const { code, radius } = decoder;
  const clean = freshWords(code, 0);
  const draw = () => ({
    received: clean().received.map((symbol, at) => (at < radius.guaranteed ? symbol ^ 1 : symbol)),
  });
  if (new PowerDecoder(code, { ell: 1 }).decode(draw().received).ok)
    throw new Error('the word does not need the votes');
  return { ...decoding(decoder, radius.guaranteed), draw };
}

export function votes() {
  const rows = [16, 32, 64].map((q) => {
    const decoder = new UniqueDecoder(new HermitianCode({ q, k: q ** 3 / 2 }));
    const t = decoder.radius.guaranteed;
    const times = timeEach(
      [decoding(decoder, t), needingVotes(decoder), decoding(decoder, t + 8 * q, { mayFail: true })],
      { rounds: 3 },
    );
    if (q >= 32) {
      target(`q = ${q}: a word that needs the votes / a random one`, over(times[1], times[0]), { most: 2 });
      target(`q = ${q}: an undecodable word / a decodable one`, over(times[2], times[0]), { most: 2 });
    }
    return [q, t, ...times.map(figure)];
  });
  printTable(
    'Milliseconds for `UniqueDecoder` at rate 1/2',
    ['q', 'errors', 'random', 'needs the votes', 'undecodable'],
    rows,
  );
}
