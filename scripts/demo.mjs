// Encodes a text, damages it past half the minimum distance, and recovers it.
import { randomInt } from 'node:crypto';
import { GuruswamiSudanDecoder, HermitianCode, PowerDecoder, UniqueDecoder } from 'hermitian-codes';

const TEXT = 'More than half of this codeword is wrong, and the text still comes back.';
const ERRORS = 2400;

const code = new HermitianCode({ q: 16, m: 400, systematic: true });
const show = (symbols) => String.fromCharCode(...symbols.subarray(0, TEXT.length)).replace(/[^ -~]/g, '·');
const received = code.encode(Buffer.from(TEXT.padEnd(code.k)));
const intact = [...received.keys()];
for (let i = 0; i < ERRORS; i++) received[intact.splice(randomInt(intact.length), 1)[0]] ^= randomInt(1, 256);

console.log(`The [${code.n}, ${code.k}, ${code.minimumDistance}] Hermitian code over bytes.`);
console.log(
  `${ERRORS} of its ${code.n} bytes are made wrong; half the distance allows ${(code.minimumDistance - 1) >> 1}.\n`,
);
console.log(`${'sent'.padEnd(26)}${TEXT}\n${'received'.padEnd(26)}${show(received)}\n`);
for (const [name, decoder] of [
  ['unique', new UniqueDecoder(code)],
  ['Power', new PowerDecoder(code)],
  ['Guruswami–Sudan', new GuruswamiSudanDecoder(code, { radius: ERRORS })],
]) {
  const start = performance.now();
  const result = decoder.decode(received);
  const time = `${Math.round(performance.now() - start)} ms`;
  console.log(`${name.padEnd(16)}${time.padStart(8)}  ${result.ok ? show(result.message) : '(too many errors)'}`);
  if (!result.ok && ERRORS <= decoder.radius.expected) process.exitCode = 1;
}
