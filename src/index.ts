/**
 * Hermitian, Reed–Solomon and other algebraic-geometry codes, and their decoders.
 *
 * @module hermitian-codes
 */

export { ChaseDecoder, type ChaseOptions } from './decoders/chase-decoder.js';
export type { Candidate, DecodeOptions, DecodeResult, Decoder, Radius, SyndromeResult } from './decoders/decoder.js';
export {
  GuruswamiSudanDecoder,
  type GuruswamiSudanOptions,
} from './decoders/guruswami-sudan-decoder.js';
export { InformationSetDecoder, type InformationSetOptions } from './decoders/information-set-decoder.js';
export { InterleavedDecoder, type InterleavedOptions, type InterleavedResult } from './decoders/interleaved-decoder.js';
export { KoetterVardyDecoder, type KoetterVardyOptions } from './decoders/koetter-vardy-decoder.js';
export { OrderedStatisticsDecoder, type OrderedStatisticsOptions } from './decoders/ordered-statistics-decoder.js';
export { PowerDecoder, type PowerOptions } from './decoders/power-decoder.js';
export type { SoftCandidate, SoftDecoder, SoftInput } from './decoders/soft.js';
export { UniqueDecoder } from './decoders/unique-decoder.js';
export type { DistanceBounds } from './distance/search.js';
export { AGCode, type AGCodeOptions } from './families/ag-code.js';
export { BCHCode, type BCHOptions } from './families/bch-code.js';
export type { RootOptions } from './families/consecutive-roots.js';
export type { Convention } from './families/conventions.js';
export { GoppaCode, type GoppaOptions } from './families/goppa-code.js';
export { type CodeOptions, HermitianCode } from './families/hermitian-code.js';
export { OnePointCode, type OnePointOptions } from './families/one-point-code.js';
export type { CommonCodeOptions } from './families/options.js';
export { PlaneCurve, type PlaneCurveOptions } from './families/plane-curve.js';
export { ReedSolomonCode, type ReedSolomonOptions } from './families/reed-solomon-code.js';
export type { GaloisField } from './linear/galois-field.js';
export { LinearCode, type SearchOptions } from './linear/linear-code.js';
export type { MatrixOptions } from './linear/matrix-code.js';
export type { Minimiser, PowerMinimiser } from './matrix/minimisers.js';
export type { RootFinder } from './poly/roots.js';

/** A vector of field elements: bytes for a field of up to 256 elements, 16-bit integers above. */
export type Word = Uint8Array | Uint16Array;
