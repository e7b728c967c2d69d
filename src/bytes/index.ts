/**
 * Byte strings of any length with parity, and the binary frames of any code. For Node.js and browsers.
 *
 * @module hermitian-codes/bytes
 */
export { ByteCodec, type ByteCodecOptions } from './byte-codec.js';
export { FrameCodec, type FrameErasures } from './frame-codec.js';
export type { DecodedFrames, FrameCodecOptions } from './framing.js';
export type { DecodedBytes } from './packing.js';
