// What encode, corrupt and decode do with --binary.

import type { Command } from 'commander';
import type { DecodedFrames, FrameCodecOptions } from '../bytes/framing.js';
import { Framing } from '../bytes/framing.js';
import type { CodeDescription } from '../families/description.js';
import { buildCode } from '../families/description.js';
import type { Job } from '../threads.js';
import { pipeThrough } from '../threads.js';
import type { CodeFlags } from './code-flags.js';
import { buildShown, codeOptions, refuseFlags } from './code-flags.js';
import { piecesOf } from './filter.js';
import { number } from './syntax.js';
import { print, say } from './terminal.js';
import type { Notation } from './words/notation.js';

export interface FrameFlags extends FrameCodecOptions {
  binary?: boolean;
  lost?: number[];
  notation: Notation;
}

export function addFrameFlags(command: Command): Command {
  return command
    .option('--binary', 'read and write frames of bytes, and not text')
    .option('--interleave <I>', 'with --binary: the number of words in a frame (default: 1)', number)
    .option('--dual-basis', "with --binary: the bytes are in CCSDS's dual basis");
}

/** Refuses the flags that belong to the other kind of input. */
export function isBinary(flags: FrameFlags): boolean {
  if (!flags.binary) refuseFlags(flags, ['interleave', 'dualBasis', 'lost'], 'needs --binary');
  else if (flags.notation !== 'integer') throw new TypeError('--notation does not go with --binary');
  return flags.binary ?? false;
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
  const { interleave, dualBasis, lost } = flags;
  const [code, options] = [codeOptions(flags), { interleave, dualBasis, lost }];
  const framing = new Framing(buildShown(code), options);
  let rest: Uint8Array = new Uint8Array(0);
  // This checks the lost positions before anything is read.
  framing.decode(rest, { lost });
  let [frames, symbols, failures, first] = [0, 0, 0, 0];
  const write = (outcome: Outcome): Promise<void> => {
    if (failures === 0) first = frames + outcome.failedFrames[0];
    frames += outcome.data.length / framing.dataBytes;
    symbols += outcome.symbols;
    failures += outcome.failedFrames.length;
    if (failures > 0) process.exitCode = 1;
    return print(outcome.data);
  };
  async function* wholeFrames(): AsyncGenerator<Uint8Array> {
    for await (const piece of piecesOf(file, framing.frameBytes)) {
      if (piece.length < framing.frameBytes) rest = piece;
      else yield piece;
    }
  }
  await pipeThrough(JOB, { code, options }, threads, wholeFrames(), write, (piece) => outcomeOf(framing, piece, lost));
  const where = failures > 0 ? `, the first being frame ${first}` : '';
  say(`${counted(frames, 'frame')}, ${counted(symbols, 'symbol')} corrected, ${failures} failed${where}`);
  // This refuses a last frame that is cut short.
  framing.decode(rest, {}, frames);
}
