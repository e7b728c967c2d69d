// Encoding and decoding of many words of one code. What all words share is done for all at once, by a matrix product or, for
// a long code, by transforms. Only the damaged words go to a decoder.

import { once, recentlyUsed } from '../cache.js';
import type { Decoder } from '../decoders/decoder.js';
import { UniqueDecoder } from '../decoders/unique-decoder.js';
import type { Word } from '../field/field.js';
import type { Vector } from '../field/kernels.js';
import { rightInverse, rowsFrom, transposed } from '../field/linear-algebra.js';
import type { Workspace } from '../field/workspace.js';
import { asRuns, otherPositions, range } from '../integers.js';
import { EchelonChecks } from '../linear/echelon-checks.js';
import type { LinearCode } from '../linear/linear-code.js';
import { structureOf } from '../linear/linear-code.js';
import { generatorMatrix } from '../linear/matrices.js';
import type { Structure } from '../linear/structure.js';
import { ascending } from '../lists.js';
import {
  BATCH_SYMBOLS,
  prefersBatchMatrix,
  prefersMatrixToTransforms,
  WORDS_BEFORE_COMPLETION,
} from '../thresholds.js';
import type { Completion } from './completion.js';
import { completionByMatrix, completionByTransforms } from './completion.js';
import type { Corrector } from './correction.js';
import { bySyndromes, byWholeWords } from './correction.js';
import type { Host } from './host.js';
import { countUnknowns, hostOf } from './host.js';
import type { Lanes, Runs, SparseWord } from './lanes.js';
import {
  countSymbols,
  mapLanes,
  nonZeroLanes,
  placeRows,
  readLane,
  readSparseLane,
  reserveLanes,
  takeRows,
} from './lanes.js';
import type { RowMap } from './row-map.js';
import { rowMap } from './row-map.js';

/** The most symbols in a batch of several words, and the most rows of a product. */
const MAX_SYMBOLS = 2 ** 24;
const MAX_ROWS = 2 ** 16;
/** The most entries of the matrix in a completion by transforms. */
const MAX_CORRECTIONS = 2 ** 26;
/** The number of sets of lost positions whose matrices are kept. */
const KEPT_COMPLETIONS = 8;

export interface Erasures {
  /** The ascending positions that are erased in every word. */
  readonly lost?: readonly number[];
  /** For some lanes, further erased positions. */
  readonly byLane?: ReadonlyMap<number, Iterable<number>>;
}

/** A set of lost positions, with the number of words that have had it, and its completion once that has been sought. */
interface Pattern {
  words: number;
  completion?: Completion | null;
}

export class Batch {
  readonly space: Workspace;
  /** How many words are best taken at once. */
  readonly lanes: number;
  /** The positions of the message, unless it is not part of its codeword. */
  readonly messageRuns: Runs | undefined;
  private readonly code: Structure;
  readonly linear: LinearCode;
  private readonly parity: readonly number[];
  private decoder: Decoder<LinearCode> | undefined;
  // All that follows is computed on first use.
  private readonly completions = new Map<string, Pattern>();
  private readonly host = once(() => this.hostIfFaster());
  private readonly encoding: Pattern = { words: 0 };
  private generator: RowMap | undefined;
  private inverse: RowMap | undefined;
  private correctors: [Corrector<Word>, Corrector<SparseWord> | undefined] | undefined;

  /** The decoder is the unique one by default. */
  constructor(code: LinearCode, decoder?: Decoder<LinearCode>) {
    this.linear = code;
    this.code = structureOf(code);
    const { alphabet, n, encoder } = this.code;
    this.space = alphabet;
    this.decoder = decoder;
    // A product of bit slices takes 128 lanes at a time, and shares its set-up between them.
    const best = Math.max(alphabet.field.size === 256 ? 64 : 256, Math.floor(BATCH_SYMBOLS / n) & ~127);
    this.lanes = Math.max(1, Math.min(best, Math.floor(MAX_SYMBOLS / n)));
    this.messageRuns = encoder.messagePositions && asRuns(encoder.messagePositions);
    this.parity = encoder.messagePositions ? otherPositions(n, encoder.messagePositions) : [];
  }

  /** Sets the parity of words that have their messages in place, and may spoil those. The code is systematic. */
  setParity(words: Lanes): void {
    const { space, code } = this;
    const completion = this.completionOf(this.encoding, this.parity, words.count);
    space.scope(() => {
      if (completion) return placeRows(space, words, asRuns(completion.positions), completion.predict(words, true));
      const { at } = mapLanes(space, this.messagesOf(words), code.k, code.n, (message) => code.encoder.encode(message));
      space.ops.copy(words.at, at, code.n * words.count);
    });
  }

  /** The codewords of some messages. */
  encode(messages: Lanes): Lanes {
    const { space, code, messageRuns } = this;
    const { n, k, encoder } = code;
    if (messageRuns) {
      const words = reserveLanes(space, n, messages.count);
      placeRows(space, words, messageRuns, messages.at);
      this.setParity(words);
      if (this.host()) placeRows(space, words, messageRuns, messages.at);
      return words;
    }
    if (!this.prefersMatrix(n)) return mapLanes(space, messages, k, n, (message) => encoder.encode(message));
    this.generator ??= space.scope(() =>
      rowMap(space, range(0, k), transposed(space, rowsFrom(space, generatorMatrix(code), n))),
    );
    return this.generator(messages);
  }

  /** The messages of some codewords, which it may spoil. Of another word, a systematic code gives the message as it stands. */
  messagesOf(words: Lanes): Lanes {
    const { space, code, messageRuns } = this;
    const { n, k, encoder } = code;
    if (messageRuns) return takeRows(space, words, messageRuns, true);
    if (!this.prefersMatrix(n))
      return mapLanes(space, words, n, k, (word) => space.scope(() => encoder.messageOf(word)));
    this.inverse ??= space.scope(() =>
      rowMap(space, range(0, n), transposed(space, rightInverse(space, rowsFrom(space, generatorMatrix(code), n)))),
    );
    return this.inverse(words);
  }

  /**
   * Corrects the words in place, and leaves those that do not decode as they are. Lane j belongs to group j modulo `groups`.
   * Returns for each group the number of symbols that changed, or −1 if one of its words did not decode.
   */
  correct(
    words: Lanes,
    { lost = [], byLane = new Map() }: Erasures = {},
    groups = words.count,
  ): Int32Array<ArrayBuffer> {
    const { space, code } = this;
    const { count } = words;
    return space.scope(() => {
      const completion = this.completionFor(lost, count);
      const syndromes = { at: completion ? this.syndromesOf(words, completion) : 0, count };
      const checks = { at: syndromes.at + lost.length * count, count };
      const damaged = completion
        ? [...new Set([...nonZeroLanes(space, checks, completion.positions.length - lost.length), ...byLane.keys()])]
        : range(0, count);
      const changes = new Float64Array(groups);
      for (const lane of damaged) {
        const own = byLane.get(lane);
        const erasures = own ? ascending([...lost, ...own], code.n) : [...lost];
        changes[lane % groups] += this.correctLane(words, lane, erasures, completion, syndromes) ?? -Infinity;
        for (let row = 0; completion && row < lost.length; row++) space.set(syndromes.at + row * count + lane, 0);
      }
      const filled = completion ? lost : [];
      for (const [row, position] of filled.entries())
        space.ops.addScaled(words.at + position * count, syndromes.at + row * count, 1, count);
      const counts = countSymbols(space, { at: syndromes.at, count: groups }, (filled.length * count) / groups);
      if (damaged.length > 0)
        for (let group = 0; group < groups; group++) counts[group] = Math.max(-1, counts[group] + changes[group]);
      return counts;
    });
  }

  /**
   * Fills in the ascending `lost` positions of those of the first `used` words that are codewords elsewhere. Returns the other lanes, which
   * it leaves as they are, and the positions at which a word changed.
   */
  fill(words: Lanes, lost: readonly number[], used = words.count): { damaged: number[]; changed: number[] } {
    const { space } = this;
    const { count } = words;
    const completion = this.completionFor(lost, Infinity);
    if (!completion) return { damaged: range(0, used), changed: [] };
    return space.scope(() => {
      const at = this.syndromesOf(words, completion);
      const checks = { at: at + lost.length * count, count };
      const damaged = nonZeroLanes(space, checks, completion.positions.length - lost.length).filter(
        (lane) => lane < used,
      );
      const runs = asRuns(damaged);
      const changed = lost.filter((position, row) => {
        for (const [first, length] of runs) space.ops.clear(at + row * count + first, length);
        space.ops.addScaled(words.at + position * count, at + row * count, 1, used);
        return space.ops.trimmedLength(at + row * count, used) > 0;
      });
      return { damaged, changed };
    });
  }

  /** At the completion's positions, the codewords that agree with the words elsewhere, less the words. */
  private syndromesOf(words: Lanes, completion: Completion): Vector {
    const { space } = this;
    const { at, count } = words;
    const predicted = completion.predict(words);
    for (const [row, position] of completion.positions.entries())
      space.ops.addScaled(predicted + row * count, at + position * count, space.field.neg(1), count);
    return predicted;
  }

  /** Returns the number of symbols that changed, or undefined if the word does not decode. */
  private correctLane(
    words: Lanes,
    lane: number,
    erasures: number[],
    completion: Completion | undefined,
    syndromes: Lanes,
  ): number | undefined {
    const { space } = this;
    const { field } = space;
    this.decoder ??= new UniqueDecoder(this.linear);
    this.correctors ??= [byWholeWords(this.decoder), bySyndromes(this.decoder)];
    const [ofWord, ofSyndrome] = this.correctors;
    // Past the bound, erasures may leave one codeword of the code and several of its parent.
    const positions = ofSyndrome && erasures.length < this.linear.minimumDistance ? completion?.positions : undefined;
    const error =
      positions && ofSyndrome
        ? ofSyndrome(readSparseLane(space, syndromes, positions, lane), erasures)
        : ofWord(readLane(space, words, this.code.n, lane), erasures);
    for (let i = 0; error && i < error.positions.length; i++) {
      const at = words.at + error.positions[i] * words.count + lane;
      // A syndrome is a codeword less the word, so its error has the other sign.
      space.set(
        at,
        positions ? field.add(space.get(at), error.symbols[i]) : field.sub(space.get(at), error.symbols[i]),
      );
    }
    return error?.positions.length;
  }

  /** Whether a matrix with this many rows of k symbols serves better than the code's own encoder. */
  private prefersMatrix(rows: number, hasLost = false): boolean {
    const { n, k, encoder } = this.code;
    const isOwnMatrix = encoder instanceof EchelonChecks;
    return n <= MAX_ROWS && (isOwnMatrix || prefersBatchMatrix(rows * k, n, hasLost));
  }

  private hostIfFaster(): Host | undefined {
    const { n, k } = this.code;
    return this.lanes === 1 || prefersMatrixToTransforms((n - k) * k, n) ? undefined : hostOf(this.code);
  }

  /** For so many more words. It is undefined if two codewords agree outside `lost`, or if the words are better taken one by one. */
  private completionOf(pattern: Pattern, lost: readonly number[], words: number): Completion | undefined {
    if (pattern.completion !== undefined) return pattern.completion ?? undefined;
    const { code, parity } = this;
    const { n, k } = code;
    const host = this.host();
    pattern.words += words;
    if (host && pattern.words <= WORDS_BEFORE_COMPLETION) return undefined;
    if (host && countUnknowns(host, lost) * (n - k + lost.length) > MAX_CORRECTIONS) return undefined;
    const isMatrix = !host && this.prefersMatrix(n - k, lost.length > 0 && pattern !== this.encoding);
    pattern.completion =
      (isMatrix ? completionByMatrix(code, lost, parity) : host && completionByTransforms(host, lost)) ?? null;
    return pattern.completion ?? undefined;
  }

  private completionFor(lost: readonly number[], words: number): Completion | undefined {
    return this.completionOf(
      recentlyUsed(this.completions, KEPT_COMPLETIONS, lost.join(), () => ({ words: 0 })),
      lost,
      words,
    );
  }
}
