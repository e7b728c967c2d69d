// Codes and decoders by their descriptions. Only the latest are kept, since Python can always describe one again.

import { Batch } from '../batches/batch.js';
import type { FrameCodecOptions } from '../bytes/framing.js';
import { FRAME_KEYS, Framing } from '../bytes/framing.js';
import { ShardCodec } from '../bytes/shard-codec.js';
import { oncePer, recentlyUsed } from '../cache.js';
import type { Built, HardDecoder } from '../decoders/choice.js';
import { buildDecoder } from '../decoders/choice.js';
import type { DecoderChoice } from '../decoders/table.js';
import type { CodeDescription } from '../families/description.js';
import { buildCode } from '../families/description.js';
import type { Word } from '../field/field.js';
import { range } from '../integers.js';
import type { LinearCode } from '../linear/linear-code.js';
import type { Progress } from '../matrix/weights.js';

export interface Description {
  readonly code: CodeDescription;
  readonly decoder?: DecoderChoice;
}

export interface Subject {
  readonly description: Description;
  readonly code: LinearCode;
  readonly built?: Built;
}

const KEPT = 32;

/** The latest last. */
const subjects = new Map<string, Subject>();

const codes = new Map<string, LinearCode>();

/** A code is built once, however many decoders and other codes are derived from it. */
export function codeFor(description: CodeDescription, onProgress?: Progress): LinearCode {
  return recentlyUsed(codes, KEPT, JSON.stringify(description), () =>
    buildCode(description, onProgress, (earlier) => codeFor(earlier, onProgress && (() => onProgress(0)))),
  );
}

export function subjectFor(key: string, description?: Description, onProgress?: Progress): Subject | undefined {
  if (!description && !subjects.has(key)) return undefined;
  return recentlyUsed(subjects, KEPT, key, () => {
    const { code: options, decoder } = description as Description;
    const code = codeFor(options, onProgress);
    return { description: description as Description, code, built: decoder && buildDecoder(code, decoder) };
  });
}

export const batchOf = oncePer(
  ({ code, built }: Subject) => new Batch(code, built?.kind === 'hard' ? (built.decoder as HardDecoder) : undefined),
);

const framingsOf = oncePer<LinearCode, Map<string, Framing>>(() => new Map());

export function framingOf({ code }: Subject, options: FrameCodecOptions): Framing {
  const settings = JSON.stringify(FRAME_KEYS.map((key) => options[key]));
  return recentlyUsed(framingsOf(code), KEPT, settings, () => new Framing(code, options));
}

export const shardCodecOf = oncePer(({ code }: Subject) => new ShardCodec(code));

/** Rows of `length` symbols, which are one or two bytes each as words are. Empty rows need their `count`. */
export function rowsOf(
  { field }: LinearCode,
  { buffer, byteOffset, length: bytes }: Uint8Array,
  length: number,
  count?: number,
): Word[] {
  const symbols =
    field.size > 256 ? new Uint16Array(buffer, byteOffset, bytes / 2) : new Uint8Array(buffer, byteOffset, bytes);
  return range(0, count ?? symbols.length / length).map(
    (row) => symbols.subarray(row * length, (row + 1) * length) as Word,
  );
}

export function joined(words: readonly ArrayBufferView[]): Uint8Array {
  return Buffer.concat(
    words.map(({ buffer, byteOffset, byteLength }) => new Uint8Array(buffer, byteOffset, byteLength)),
  );
}
