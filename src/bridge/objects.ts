// Codes and decoders by their descriptions. Only the latest are kept, since Python can always describe one again.

import type { CodeOptions } from '../code/hermitian-code.js';
import { buildCode } from '../code/hermitian-code.js';
import type { OnePointCode, OnePointOptions } from '../code/one-point-code.js';
import type { Built, DecoderChoice } from '../decoders/choice.js';
import { buildDecoder } from '../decoders/choice.js';
import type { Word } from '../field/workspace.js';
import { range } from '../integers.js';

export interface Description {
  readonly code: CodeOptions | OnePointOptions;
  readonly decoder?: DecoderChoice;
}

export interface Subject {
  readonly description: Description;
  readonly code: OnePointCode;
  readonly built?: Built;
}

const KEPT = 32;

/** The latest last. */
const subjects = new Map<string, Subject>();

export function subjectFor(key: string, description?: Description): Subject | undefined {
  let subject = subjects.get(key);
  if (!subject && description) {
    const code = buildCode(description.code);
    subject = { description, code, built: description.decoder && buildDecoder(code, description.decoder) };
  }
  if (!subject) return undefined;
  subjects.delete(key);
  subjects.set(key, subject);
  if (subjects.size > KEPT) subjects.delete(subjects.keys().next().value as string);
  return subject;
}

/** Rows of `length` symbols, which are one or two bytes each as words are. */
export function rowsOf(
  { field }: OnePointCode,
  { buffer, byteOffset, length: bytes }: Uint8Array,
  length: number,
): Word[] {
  const symbols =
    field.size > 256 ? new Uint16Array(buffer, byteOffset, bytes / 2) : new Uint8Array(buffer, byteOffset, bytes);
  return range(0, symbols.length / length).map((row) => symbols.subarray(row * length, (row + 1) * length));
}

export function joined(words: readonly ArrayBufferView[]): Uint8Array {
  return Buffer.concat(
    words.map(({ buffer, byteOffset, byteLength }) => new Uint8Array(buffer, byteOffset, byteLength)),
  );
}
