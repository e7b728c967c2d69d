/**
 * Byte strings of any length, with parity. For Node.js and browsers.
 *
 * @module hermitian-codes/bytes
 */
import { checkArrayLike, checkInteger, checkOptions, checkType, copySymbols } from '../arguments.js';
import { BLOCK, Blocks } from './blocks.js';
import { Pieces } from './pieces.js';

export interface ByteCodecOptions {
  /** The bytes of data in a block of 4096, from 1 to 4095. The default, 3582, corrects 197 wrong bytes a block. */
  k?: number;
}

export interface DecodedBytes {
  /** Whether every block decoded. */
  ok: boolean;
  /** A block that did not decode is here as it was received. */
  data: Uint8Array;
  /** The number of wrong bytes, in data and parity, that were put right. */
  corrected: number;
  /** The numbers of the blocks that did not decode, counted from 0. */
  failedBlocks: number[];
}

function checkBytes(name: string, bytes: unknown): Uint8Array {
  if (bytes instanceof Uint8Array) return bytes;
  if (bytes instanceof ArrayBuffer) return new Uint8Array(bytes);
  if (typeof bytes === 'string')
    throw new TypeError(`${name} must be a Uint8Array, but is a string; TextEncoder makes bytes of it`);
  const copy = new Uint8Array(checkArrayLike(name, bytes).length);
  copySymbols(name, bytes as ArrayLike<number>, 256, copy);
  return copy;
}

/** A stream that converts whole multiples of `unit` bytes, and at the end the rest. `convert` delivers its result once. */
function streamOf(
  unit: number,
  convert: (piece: Uint8Array, deliver: (bytes: Uint8Array) => void) => void,
): TransformStream<Uint8Array, Uint8Array> {
  const pieces = new Pieces(unit);
  const pass = (piece: Uint8Array, controller: TransformStreamDefaultController<Uint8Array>): void =>
    convert(piece, (bytes) => {
      if (bytes.length > 0) controller.enqueue(bytes);
    });
  return new TransformStream({
    transform: (chunk, controller) => pass(pieces.push(checkBytes('a chunk', chunk)), controller),
    flush: (controller) => pass(pieces.end(), controller),
  });
}

/**
 * Adds parity to bytes, and corrects them, with the systematic Hermitian code of length 4096. There is no header: the
 * reader must know k.
 *
 * @example
 * ```js
 * import { ByteCodec } from 'hermitian-codes/bytes';
 *
 * const codec = new ByteCodec();
 * const packed = codec.encode(new TextEncoder().encode('hello'));
 * const { data, corrected } = codec.decode(packed.fill(0, 0, 5));
 * [packed.length, new TextDecoder().decode(data), corrected]; // → [519, 'hello', 5]
 * ```
 */
export class ByteCodec {
  readonly k: number;
  readonly #blocks: Blocks;

  constructor(options: ByteCodecOptions = {}) {
    checkOptions('the options of ByteCodec', options, ['k']);
    this.k = checkInteger('k', options.k ?? 3582, 1, BLOCK - 1);
    this.#blocks = new Blocks(this.k);
  }

  /** Each k bytes, and then the rest, followed by 4096 − k bytes of parity. */
  encode(bytes: ArrayLike<number> | ArrayBuffer): Uint8Array {
    const data = checkBytes('bytes', bytes);
    const { k, parity } = this.#blocks;
    const packed = new Uint8Array(data.length + Math.ceil(data.length / k) * parity);
    this.#blocks.encode(data, packed);
    return packed;
  }

  /** `erasures` are the offsets in `packed` of bytes that are known to be lost. Two count as one wrong byte. */
  decode(packed: ArrayLike<number> | ArrayBuffer, options: { erasures?: ArrayLike<number> } = {}): DecodedBytes {
    const bytes = checkBytes('packed', packed);
    checkOptions('the options of decode', options, ['erasures']);
    const erased = new Map<number, Set<number>>();
    Array.from(checkArrayLike('erasures', options.erasures ?? [])).forEach((given, i) => {
      const offset = checkInteger(`erasures[${i}]`, given, 0, bytes.length - 1);
      const block = Math.floor(offset / BLOCK);
      erased.set(block, (erased.get(block) ?? new Set()).add(offset % BLOCK));
    });
    const { k, parity } = this.#blocks;
    const data = new Uint8Array(Math.floor(bytes.length / BLOCK) * k + Math.max(0, (bytes.length % BLOCK) - parity));
    const failedBlocks = [];
    let corrected = 0;
    for (let number = 0; number * BLOCK < bytes.length; number++) {
      const block = bytes.subarray(number * BLOCK, (number + 1) * BLOCK);
      const wrong =
        block.length > parity
          ? this.#blocks.decode(block, [...(erased.get(number) ?? [])], data.subarray(number * k))
          : undefined;
      if (wrong === undefined) failedBlocks.push(number);
      else corrected += wrong;
    }
    return { ok: failedBlocks.length === 0, data, corrected, failedBlocks };
  }

  /** Gives what `encode` would for all its input together. */
  encodeStream(): TransformStream<Uint8Array, Uint8Array> {
    return streamOf(this.k, (piece, deliver) => deliver(this.encode(piece)));
  }

  /**
   * Gives the data that `decode` would. A block that does not decode ends the stream with an error, after all the blocks
   * before it. With `onFailedBlock`, that is called with the block's number instead, and the stream goes on.
   */
  decodeStream(options: { onFailedBlock?: (block: number) => void } = {}): TransformStream<Uint8Array, Uint8Array> {
    checkOptions('the options of decodeStream', options, ['onFailedBlock']);
    const { onFailedBlock } = options;
    checkType('onFailedBlock', onFailedBlock, 'function');
    let done = 0;
    return streamOf(BLOCK, (piece, deliver) => {
      const { data, failedBlocks } = this.decode(piece);
      let end = data.length;
      try {
        for (const block of failedBlocks) {
          end = block * this.k;
          if (!onFailedBlock)
            throw new Error(`block ${done + block} does not decode; with onFailedBlock the stream would go on`);
          onFailedBlock(done + block);
          end = data.length;
        }
      } finally {
        deliver(data.subarray(0, end));
      }
      done += piece.length / BLOCK;
    });
  }
}
