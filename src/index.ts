/**
 * One-point Hermitian codes and their decoders.
 *
 * @module hermitian-codes
 */
export type { GaloisField } from './code/galois-field.js';
export { type CodeOptions, HermitianCode } from './code/hermitian-code.js';
export type { Candidate, DecodeOptions, DecodeResult, Decoder, Radius } from './decoders/decoder.js';
export {
  GuruswamiSudanDecoder,
  type GuruswamiSudanOptions,
} from './decoders/guruswami-sudan/guruswami-sudan-decoder.js';
export type { Minimiser } from './decoders/minimisers.js';
export type { PowerMinimiser } from './decoders/power/key-equations.js';
export { PowerDecoder, type PowerOptions } from './decoders/power/power-decoder.js';
export { UniqueDecoder } from './decoders/unique-decoder.js';
export type { Word } from './field/workspace.js';
export type { RootFinder } from './poly/roots.js';
