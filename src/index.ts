/**
 * Hermitian, Reed–Solomon and other algebraic-geometry codes, and their decoders.
 *
 * @module hermitian-codes
 */
export { AGCode, type AGCodeOptions } from './code/ag-code.js';
export { BCHCode, type BCHOptions } from './code/bch-code.js';
export type { RootOptions } from './code/consecutive-roots.js';
export type { Convention } from './code/conventions.js';
export type { GaloisField } from './code/galois-field.js';
export { GoppaCode, type GoppaOptions } from './code/goppa-code.js';
export { type CodeOptions, HermitianCode } from './code/hermitian-code.js';
export { LinearCode, type SearchOptions } from './code/linear-code.js';
export type { MatrixOptions } from './code/matrix-code.js';
export { OnePointCode, type OnePointOptions } from './code/one-point-code.js';
export type { CommonCodeOptions } from './code/options.js';
export { PlaneCurve, type PlaneCurveOptions } from './code/plane-curve.js';
export { ReedSolomonCode, type ReedSolomonOptions } from './code/reed-solomon-code.js';
export { ChaseDecoder, type ChaseOptions } from './decoders/chase-decoder.js';
export type { Candidate, DecodeOptions, DecodeResult, Decoder, Radius, SyndromeResult } from './decoders/decoder.js';
export {
  GuruswamiSudanDecoder,
  type GuruswamiSudanOptions,
} from './decoders/guruswami-sudan-decoder.js';
export { InterleavedDecoder, type InterleavedOptions, type InterleavedResult } from './decoders/interleaved-decoder.js';
export { KoetterVardyDecoder, type KoetterVardyOptions } from './decoders/koetter-vardy-decoder.js';
export { PowerDecoder, type PowerOptions } from './decoders/power-decoder.js';
export type { SoftDecoder, SoftInput } from './decoders/soft.js';
export { UniqueDecoder } from './decoders/unique-decoder.js';
export type { DistanceBounds } from './distance/search.js';
export type { Minimiser, PowerMinimiser } from './matrix/minimisers.js';
export type { RootFinder } from './poly/roots.js';

/** A vector of field elements: bytes for a field of up to 256 elements, 16-bit integers above. */
export type Word = Uint8Array | Uint16Array;
