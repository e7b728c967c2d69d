/**
 * Byte strings of any length with parity, the binary frames of any code, and shards. For Node.js and browsers.
 *
 * @module hermitian-codes/bytes
 */
export { ByteCodec, type ByteCodecOptions } from './byte-codec.js';
export { FrameCodec, type FrameErasures } from './frame-codec.js';
export type { DecodedFrames, FrameCodecOptions } from './framing.js';
export type { DecodedBytes } from './packing.js';
export { type JoinedShards, type JoinOptions, ShardCodec } from './shard-codec.js';
