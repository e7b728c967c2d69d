// What encode, corrupt and decode do with --binary.

import type { Command } from 'commander';
import type { DecodedFrames, FrameCodecOptions } from '../bytes/framing.js';
import { FRAME_KEYS, Framing } from '../bytes/framing.js';
import { MASK_NAMES } from '../bytes/storage.js';
import type { CodeDescription } from '../families/description.js';
import { buildCode } from '../families/description.js';
import type { Job } from '../threads.js';
import { pipeThrough } from '../threads.js';
import type { CodeFlags } from './code-flags.js';
import { buildShown, codeOptions, refuseFlags } from './code-flags.js';
import { piecesOf } from './filter.js';
import { adviceFor, MAX_DEPTH, SAMPLED_FRAMES } from './frame-advice.js';
import { number } from './syntax.js';
import { print, say } from './terminal.js';
import { readWholeFile } from './whole-file.js';
import type { Notation } from './words/notation.js';

export interface FrameFlags extends Omit<FrameCodecOptions, 'mask'> {
  /** A name or a file. */
  mask?: string;
  binary?: boolean;
  lost?: number[];
  notation: Notation;
}

export function addFrameFlags(command: Command): Command {
  return command
    .option('--binary', 'read and write frames of bytes, and not text')
    .option('--interleave <I>', 'with --binary: the number of words in a frame (default: 1)', number)
    .option('--dual-basis', "with --binary: the bytes are in CCSDS's dual basis")
    .option('--mask <NAME>', `with --binary: what is added to each frame: ${MASK_NAMES.join(', ')}, or a file of bytes`)
    .option('--lowest-bit-first', 'with --binary: the bits of each byte are reversed');
}

/** Refuses the flags that belong to the other kind of input. */
export function isBinary(flags: FrameFlags): boolean {
  if (!flags.binary) refuseFlags(flags, [...FRAME_KEYS, 'lost'], 'needs --binary');
  else if (flags.notation !== 'integer') throw new TypeError('--notation does not go with --binary');
  return flags.binary ?? false;
}

const readMask = (file: string): Uint8Array =>
  readWholeFile(file, `the mask ${file}, which is none of ${MASK_NAMES.join(', ')}`);

export function frameOptions({ interleave, dualBasis, mask, lowestBitFirst }: FrameFlags): FrameCodecOptions {
  const name = MASK_NAMES.find((each) => each === mask);
  return { interleave, dualBasis, lowestBitFirst, mask: mask === undefined ? undefined : (name ?? readMask(mask)) };
}

/** Writes what `convert` makes of each piece of whole units, whose first has this number. */
export async function convertFrames(
  file: string | undefined,
  unit: number,
  convert: (piece: Uint8Array, first: number) => Uint8Array,
): Promise<void> {
  let first = 0;
  for await (const piece of piecesOf(file, unit)) {
    await print(convert(piece, first));
    first += piece.length / unit;
  }
}

/** What a piece gives. Its frames count from 0. */
interface Outcome extends Pick<DecodedFrames, 'data' | 'failedFrames'> {
  readonly symbols: number;
}

function outcomeOf(framing: Framing, piece: Uint8Array, lost?: number[]): Outcome {
  const { data, corrected, failedFrames } = framing.decode(piece, { lost });
  let symbols = failedFrames.length;
  for (let i = 0; i < corrected.length; i++) symbols += corrected[i];
  return { data, failedFrames, symbols };
}

export const JOB: Job<
  { code: CodeDescription; options: FrameCodecOptions & { lost?: number[] } },
  Uint8Array,
  Outcome
> = {
  name: 'decodeFrames',
  start({ code, options }) {
    const framing = new Framing(buildCode(code), options);
    return (piece) => outcomeOf(framing, piece, options.lost);
  },
};

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

export async function decodeFrames(
  file: string | undefined,
  flags: CodeFlags & FrameFlags,
  threads: number,
): Promise<void> {
  const { lost } = flags;
  const [code, options] = [codeOptions(flags), { ...frameOptions(flags), lost }];
  const built = buildShown(code);
  const framing = new Framing(built, options);
  // The first bytes, until it is clear whether they need other settings.
  let head: Uint8Array | undefined = new Uint8Array(0);
  const advise = (allFail: boolean): void => {
    const advice = allFail && head && adviceFor(built, options, head, flags.mask);
    if (advice) say(advice);
    head = undefined;
  };
  let rest: Uint8Array = new Uint8Array(0);
  // This checks the lost positions before anything is read.
  framing.decode(rest, { lost });
  let [frames, symbols, failures, first] = [0, 0, 0, 0];
  const write = (outcome: Outcome): Promise<void> => {
    if (failures === 0) first = frames + outcome.failedFrames[0];
    const sampled = Math.min(SAMPLED_FRAMES - frames, outcome.data.length / framing.dataBytes);
    const allFail = outcome.failedFrames[sampled - 1] === sampled - 1;
    if (!allFail || frames + sampled === SAMPLED_FRAMES) advise(allFail);
    frames += outcome.data.length / framing.dataBytes;
    symbols += outcome.symbols;
    failures += outcome.failedFrames.length;
    if (failures > 0) process.exitCode = 1;
    return print(outcome.data);
  };
  async function* wholeFrames(): AsyncGenerator<Uint8Array> {
    for await (const piece of piecesOf(file, framing.frameBytes)) {
      if (head && head.length < MAX_DEPTH * SAMPLED_FRAMES * framing.frameBytes) head = Buffer.concat([head, piece]);
      if (piece.length < framing.frameBytes) rest = piece;
      else yield piece;
    }
  }
  await pipeThrough(JOB, { code, options }, threads, wholeFrames(), write, (piece) => outcomeOf(framing, piece, lost));
  advise(true);
  const where = failures > 0 ? `, the first being frame ${first}` : '';
  say(`${counted(frames, 'frame')}, ${counted(symbols, 'symbol')} corrected, ${failures} failed${where}`);
  // This refuses a last frame that is cut short.
  framing.decode(rest, {}, frames);
}
