// The entry point of the worker threads of `unpack`.

import type { DecodedBytes } from '../bytes/index.js';
import { ByteCodec } from '../bytes/index.js';

let codec: ByteCodec | undefined;

export default function unpackPiece({ k, piece }: { k: number; piece: Uint8Array }): DecodedBytes {
  codec ??= new ByteCodec({ k });
  return codec.decode(piece);
}
