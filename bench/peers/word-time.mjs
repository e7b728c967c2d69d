// node word-time.mjs OPTIONS ERRORS ROUNDS. Prints the milliseconds of unique decoding in each round. It is a process of its own, since one
// that has decoded in many fields takes up to three times as long for the shortest codes.
import { AGCode, OnePointCode, UniqueDecoder } from 'hermitian-codes';
import { decoding, timeEach } from '../support.mjs';

const [options, errors, rounds] = process.argv.slice(2).map((text) => JSON.parse(text));
const decoder = new UniqueDecoder(new (options.divisor ? AGCode : OnePointCode)(options));
console.log(JSON.stringify(timeEach([decoding(decoder, errors)], { rounds })[0].values));
