// node word-time.mjs OPTIONS ERRORS. For each line of input, it prints the milliseconds of unique decoding in one more round. It is a process
// of its own, since one that has decoded in many fields takes up to three times as long for the shortest codes.
import { createInterface } from 'node:readline';
import { AGCode, OnePointCode, UniqueDecoder } from 'hermitian-codes';
import { decoding, meanTime } from '../support.mjs';

const [options, errors] = process.argv.slice(2).map((text) => JSON.parse(text));
const decoder = new UniqueDecoder(new (options.divisor ? AGCode : OnePointCode)(options));
const measure = meanTime(decoding(decoder, errors));
for await (const _ of createInterface({ input: process.stdin })) console.log(measure());
