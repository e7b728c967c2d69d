import { checkOptions, checkPositions, checkType } from '../arguments.js';
import type { LinearCode } from '../linear/linear-code.js';
import type { DecodedFrames, FrameCodecOptions } from './framing.js';
import { FRAME_KEYS, Framing } from './framing.js';
import { checkBytes, deliverUpToRefusal, streamOf } from './streams.js';

export interface FrameErasures {
  /** The offsets of bytes that are known to be lost. Every symbol with a bit in one is erased. */
  erasures?: ArrayLike<number>;
  /** The positions that are erased in every word. */
  lost?: ArrayLike<number>;
}

/**
 * The words of any code in characteristic 2 as frames of bytes, with unique decoding. Symbols are packed with their highest
 * bit first, and zero bits fill the last byte of a frame and of its data. Input is a whole number of frames.
 *
 * @example
 * ```js
 * import { ReedSolomonCode } from 'hermitian-codes';
 * import { FrameCodec } from 'hermitian-codes/bytes';
 *
 * const frames = new FrameCodec(new ReedSolomonCode({ n: 255, k: 223, convention: 'ccsds' }), { interleave: 5 });
 * const sent = frames.encode(new Uint8Array(2 * frames.dataBytes).fill(7));
 * const { ok, corrected } = frames.decode(sent.fill(0, 100, 180));
 * [frames.frameBytes, ok, corrected]; // → [1275, true, [80, 0]]
 * ```
 */
export class FrameCodec<C extends LinearCode = LinearCode> {
  readonly code: C;
  readonly interleave: number;
  readonly dualBasis: boolean;
  readonly lowestBitFirst: boolean;
  /** The bytes of data in a frame. */
  readonly dataBytes: number;
  readonly frameBytes: number;
  readonly #framing: Framing;

  constructor(code: C, options: FrameCodecOptions = {}) {
    checkOptions('the options of FrameCodec', options, FRAME_KEYS);
    this.#framing = new Framing(code, options);
    this.code = code;
    this.lowestBitFirst = options.lowestBitFirst ?? false;
    ({
      interleave: this.interleave,
      dualBasis: this.dualBasis,
      dataBytes: this.dataBytes,
      frameBytes: this.frameBytes,
    } = this.#framing);
  }

  /** A frame for each `dataBytes` bytes. Throws a `RangeError` if the bits that fill a last byte are not zero. */
  encode(bytes: ArrayLike<number> | ArrayBuffer): Uint8Array<ArrayBuffer> {
    return this.#framing.encode(checkBytes('bytes', bytes));
  }

  /** A frame that cannot be decoded is a result, not an exception. */
  decode(bytes: ArrayLike<number> | ArrayBuffer, options: FrameErasures = {}): DecodedFrames {
    checkOptions('the options of decode', options, ['erasures', 'lost']);
    return this.#framing.decode(checkBytes('bytes', bytes), options);
  }

  /** Gives what `encode` would for all its input together. A last frame that is cut short ends it with an error. */
  encodeStream(): TransformStream<Uint8Array, Uint8Array<ArrayBuffer>> {
    let first = 0;
    return streamOf(this.dataBytes, (piece, _, deliver) => {
      deliver(this.#framing.encode(piece, first));
      first += piece.length / this.dataBytes;
    });
  }

  /**
   * Gives the data that `decode` would. A frame that does not decode ends the stream with an error, after all the frames
   * before it. With `onFailedFrame`, that is called with the frame's number instead, and the stream goes on.
   */
  decodeStream(
    options: { lost?: ArrayLike<number>; onFailedFrame?: (frame: number) => void } = {},
  ): TransformStream<Uint8Array, Uint8Array<ArrayBuffer>> {
    checkOptions('the options of decodeStream', options, ['lost', 'onFailedFrame']);
    const { onFailedFrame = refuseFrame } = options;
    checkType('onFailedFrame', onFailedFrame, 'function');
    const lost = checkPositions('lost', options.lost ?? [], this.code.n);
    let next = 0;
    return streamOf(this.frameBytes, (piece, _, deliver) => {
      const first = next;
      const { data, failedFrames, corrected } = this.#framing.decode(piece, { lost }, first);
      next += corrected.length;
      deliverUpToRefusal(data, failedFrames, (frame) => (frame - first) * this.dataBytes, onFailedFrame, deliver);
    });
  }
}

function refuseFrame(frame: number): never {
  throw new Error(`frame ${frame} does not decode; with onFailedFrame the stream would go on`);
}
