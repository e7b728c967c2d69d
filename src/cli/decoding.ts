// From words that were read to the lines that `decode` prints.

import { Batch } from '../batches/batch.js';
import { decodeRows, LEAST_BATCH } from '../batches/rows.js';
import type { Built, HardDecoder } from '../decoders/choice.js';
import { answersOf, buildDecoder } from '../decoders/choice.js';
import type { DecodeOptions, DecodeResult, SyndromeResult } from '../decoders/decoder.js';
import type { InterleavedResult } from '../decoders/interleaved-decoder.js';
import type { DecoderChoice } from '../decoders/table.js';
import { erasuresLeaveOne } from '../decoders/unique-decoder.js';
import type { CodeDescription } from '../families/description.js';
import { buildCode } from '../families/description.js';
import type { Word } from '../field/field.js';
import type { LinearCode } from '../linear/linear-code.js';
import { structureOf } from '../linear/linear-code.js';
import { ascending } from '../lists.js';
import type { Job } from '../threads.js';
import { InputError } from './words/input-error.js';
import type { Notation } from './words/notation.js';
import { wordFormatter } from './words/notation.js';
import type { ReadNumbers } from './words/soft-reader.js';
import type { ReadWord } from './words/word-builder.js';

export interface DecodeSettings {
  readonly code: CodeDescription;
  readonly decoder: DecoderChoice;
  readonly input: 'llrs' | 'probabilities' | 'syndromes' | undefined;
  readonly output: 'message' | 'codeword';
  readonly notation: Notation;
  readonly json: boolean;
}

/** The words that are decoded together. */
export type Group = (ReadWord | ReadNumbers)[];

export interface Decoded {
  readonly text: string;
  readonly words: number;
  /** Where and why, if they did not decode. */
  readonly failure?: string;
}

export class Decoding {
  readonly code: LinearCode;
  readonly built: Built;
  private readonly settings: DecodeSettings;
  private batch: Batch | undefined;
  private readonly format: (word: Word) => string;

  constructor(settings: DecodeSettings, code = buildCode(settings.code)) {
    this.settings = settings;
    this.code = code;
    this.built = buildDecoder(this.code, settings.decoder);
    this.format = wordFormatter(structureOf(this.code).alphabet.field, settings.notation);
  }

  /** Those of some groups that decode as one batch, which pays for many words of the unique decoder. The others are left to `decode`. */
  decodeTogether(groups: readonly Group[]): Map<Group, Decoded> {
    const { code, built, settings } = this;
    const done = new Map<Group, Decoded>();
    if (
      built.choice.name !== 'unique' ||
      settings.input ||
      settings.json ||
      groups.length < LEAST_BATCH ||
      code.k === 0
    )
      return done;
    this.batch ??= new Batch(code, built.decoder as HardDecoder);
    const words = groups.map(([word]) => word as ReadWord);
    const received = this.batch.space.newWord(words.length * code.n);
    for (const [i, { symbols }] of words.entries()) received.set(symbols, i * code.n);
    const result = decodeRows(this.batch, received, [], (i) => words[i].erasures);
    const [rows, length] = settings.output === 'message' ? [result.messages, code.k] : [result.codewords, code.n];
    for (const [i, group] of groups.entries())
      if (result.corrected[i] >= 0)
        done.set(group, { text: this.format(rows.subarray(i * length, (i + 1) * length) as Word), words: 1 });
    return done;
  }

  decode(group: Group, onProgress?: (fraction: number) => void): Decoded {
    const { json, output } = this.settings;
    const words = group as ReadWord[];
    const erasures =
      words.length === 1 ? (words[0].erasures ?? []) : [...new Set(words.flatMap((word) => word.erasures))];
    const result = this.resultOf(group, erasures.length > 0 || onProgress ? { erasures, onProgress } : undefined);
    const lines = json
      ? [JSON.stringify(result, (_, value) => (ArrayBuffer.isView(value) ? Array.from(value as Uint8Array) : value))]
      : !result.ok
        ? group.map(() => 'FAILED')
        : ('error' in result ? [result.error] : answersOf(result)[`${output}s`]).map((word) => this.format(word));
    const failure = result.ok ? undefined : `line ${group[0].line} (${this.explain(result.reason, erasures)})`;
    return { text: lines.join('\n'), words: group.length, failure };
  }

  private resultOf(group: Group, options?: DecodeOptions): DecodeResult | InterleavedResult | SyndromeResult {
    const { built } = this;
    const words = (group as ReadWord[]).map(({ symbols }) => symbols);
    const { input } = this.settings;
    if (input === 'syndromes' && options?.erasures?.length)
      throw new InputError(group[0].line, 1, 'a syndrome cannot have erased symbols');
    try {
      if (input === 'syndromes')
        return (built.decoder as HardDecoder).decodeSyndrome(words[0], { onProgress: options?.onProgress });
      return built.decode({ words, soft: input && { [input]: (group[0] as ReadNumbers).numbers } }, options);
    } catch (error) {
      throw error instanceof RangeError ? new InputError(group[0].line, 1, error.message) : error;
    }
  }

  private explain(reason: string, erasures: readonly number[]): string {
    const { length } = erasures;
    if (
      length > 0 &&
      length >= this.code.minimumDistance &&
      !erasuresLeaveOne(structureOf(this.code), ascending([...erasures], this.code.n))
    )
      return `too many erasures: its ${length} leave several codewords, where any ${this.code.minimumDistance - 1} are safe`;
    return reason === 'ambiguous' || length === 0
      ? reason.replaceAll('-', ' ')
      : `too many errors besides its ${length} erasures`;
  }
}

/** A bad word ends the batch, and the words before it are still given. */
export const JOB: Job<DecodeSettings, Group[], { decoded: Decoded[]; problem?: string }> = {
  name: 'decodeWords',
  start(settings) {
    const decoding = new Decoding(settings);
    return (groups) => {
      const [decoded, known]: [Decoded[], Map<Group, Decoded>] = [[], decoding.decodeTogether(groups)];
      try {
        for (const group of groups) decoded.push(known.get(group) ?? decoding.decode(group));
      } catch (error) {
        return { decoded, problem: (error as Error).message };
      }
      return { decoded };
    };
  },
};
