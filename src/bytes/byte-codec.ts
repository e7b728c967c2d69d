import { checkOptions, checkType } from '../arguments.js';
import { BLOCK } from './blocks.js';
import type { DecodedBytes } from './packing.js';
import { newCursor, Packing } from './packing.js';
import { checkBytes, deliverUpToRefusal, streamOf } from './streams.js';

export interface ByteCodecOptions {
  /** The bytes before the parity in a block of 4096, up to 4095. The default, 3582, corrects 197 wrong bytes a block. */
  k?: number;
  /**
   * Spends 8 of those bytes on checksums, which notice a miscorrection, and blocks that are missing, replaced or out of order.
   * Plain blocks, the default, can give wrong data without a sign.
   */
  checked?: boolean;
}

/**
 * Adds parity to bytes, and corrects them, with the systematic Hermitian code of length 4096. There is no header: the
 * reader must have the writer's options.
 *
 * @example
 * ```js
 * import { ByteCodec } from 'hermitian-codes/bytes';
 *
 * const codec = new ByteCodec({ checked: true });
 * const packed = codec.encode(new TextEncoder().encode('hello'));
 * const { data, corrected } = codec.decode(packed.fill(0, 0, 5));
 * [packed.length, new TextDecoder().decode(data), corrected]; // → [527, 'hello', 5]
 * ```
 */
export class ByteCodec {
  readonly k: number;
  readonly checked: boolean;
  /** The bytes of data in a whole block: k, or k − 8 if it is checked. */
  readonly dataBytes: number;
  readonly #packing: Packing;

  constructor(options: ByteCodecOptions = {}) {
    checkOptions('the options of ByteCodec', options, ['k', 'checked']);
    this.#packing = new Packing({ k: options.k ?? undefined, checked: options.checked });
    ({ k: this.k, checked: this.checked, dataBytes: this.dataBytes } = this.#packing);
  }

  /** A block for each `dataBytes` bytes, and a shorter one for the rest. */
  encode(bytes: ArrayLike<number> | ArrayBuffer): Uint8Array<ArrayBuffer> {
    return this.#packing.pack(checkBytes('bytes', bytes), newCursor(), true);
  }

  /**
   * `erasures` are the offsets in `packed` of bytes that are known to be lost. Two count as one wrong byte. Throws a
   * `RangeError` if the blocks are plain and the codec is checked, or the reverse.
   */
  decode(packed: ArrayLike<number> | ArrayBuffer, options: { erasures?: ArrayLike<number> } = {}): DecodedBytes {
    const bytes = checkBytes('packed', packed);
    checkOptions('the options of decode', options, ['erasures']);
    return this.#packing.unpack(this.#packing.correct(bytes, options.erasures ?? []), newCursor(), true);
  }

  /** Gives what `encode` would for all its input together. */
  encodeStream(): TransformStream<Uint8Array, Uint8Array<ArrayBuffer>> {
    const cursor = newCursor();
    return streamOf(this.dataBytes, (piece, isLast, deliver) => deliver(this.#packing.pack(piece, cursor, isLast)));
  }

  /**
   * Gives the data that `decode` would. A block that does not decode ends the stream with an error, after all the blocks
   * before it. With `onFailedBlock`, that is called with the block's number instead, and the stream goes on.
   */
  decodeStream(
    options: { onFailedBlock?: (block: number) => void } = {},
  ): TransformStream<Uint8Array, Uint8Array<ArrayBuffer>> {
    checkOptions('the options of decodeStream', options, ['onFailedBlock']);
    const { onFailedBlock } = options;
    checkType('onFailedBlock', onFailedBlock, 'function');
    const cursor = newCursor();
    const refuse = (block: number): never => {
      throw new Error(
        `block ${block} ${block < cursor.block ? 'does not decode' : 'is missing'}; with onFailedBlock the stream would go on`,
      );
    };
    return streamOf(BLOCK, (piece, isLast, deliver) => {
      const first = cursor.block;
      const { data, failedBlocks } = this.#packing.unpack(this.#packing.correct(piece), cursor, isLast);
      deliverUpToRefusal(
        data,
        failedBlocks,
        (block) => (block - first) * this.dataBytes,
        onFailedBlock ?? refuse,
        deliver,
      );
    });
  }
}
