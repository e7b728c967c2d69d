// The commands for byte strings: pack and unpack.

import type { Command } from 'commander';
import { BLOCK } from '../../bytes/blocks.js';
import type { Correction } from '../../bytes/packing.js';
import { newCursor, Packing } from '../../bytes/packing.js';
import type { Job } from '../../threads.js';
import { checkThreads, pipeThrough } from '../../threads.js';
import { piecesOf } from '../filter.js';
import { addExamples, number } from '../syntax.js';
import { print, say } from '../terminal.js';

interface BytesFlags {
  k?: number;
  checked?: boolean;
}

async function pack(file: string | undefined, flags: BytesFlags): Promise<void> {
  const packing = new Packing(flags);
  const { checked, dataBytes } = packing;
  if (!checked && process.stderr.isTTY)
    say('plain blocks can unpack to wrong data without a sign; --checked notices that');
  const cursor = newCursor();
  for await (const piece of piecesOf(file, dataBytes))
    await print(packing.pack(piece, cursor, piece.length < dataBytes));
}

export const JOB: Job<BytesFlags, Uint8Array, Correction> = {
  name: 'unpack',
  start(flags) {
    const packing = new Packing(flags);
    return (piece) => packing.correct(piece);
  },
};

async function unpack(file: string | undefined, flags: BytesFlags & { threads: number }): Promise<void> {
  const packing = new Packing(flags);
  const { k, checked, dataBytes } = packing;
  const threads = checkThreads(flags.threads);
  const cursor = newCursor();
  let [lost, first, isCut] = [0, -1, false];
  const write = (correction: Correction): Promise<void> => {
    const { ok, data, failedBlocks } = packing.unpack(correction, cursor, correction.packed.length < BLOCK);
    if (!ok) process.exitCode = 1;
    isCut = failedBlocks.at(-1) === cursor.block;
    if (lost === 0) first = failedBlocks[0];
    lost += failedBlocks.length - (isCut ? 1 : 0);
    return print(data);
  };
  await pipeThrough(JOB, { k, checked }, threads, piecesOf(file, BLOCK), write, (piece) => packing.correct(piece));
  if (lost > 0) {
    const doubt =
      lost > 1 && lost === cursor.block
        ? `; were they packed with other options than --k ${k}${checked ? ' --checked' : ''}?`
        : '';
    say(
      `${lost} ${lost > 1 ? 'blocks' : 'block'} did not decode and stayed as received, the first being block ${first}, from byte ${first * dataBytes} of the output${doubt}`,
    );
  }
  if (isCut) say(`the input was cut: it ends before block ${cursor.block}, and has no last block`);
}

export function addCommands(program: Command): void {
  const command = (name: string, description: string): Command =>
    program
      .command(name)
      .description(description)
      .argument('[FILE]', 'the input (default: standard input)')
      .option('--k <K>', 'the bytes before the parity in a block of 4096 (default: 3582)', number)
      .option('--checked', 'blocks with checksums, which notice wrong, missing and misplaced data');
  addExamples(
    command('pack', 'add parity to a stream of bytes').action(pack),
    'tar c photos | hermitian pack --checked > photos.packed',
  );
  addExamples(
    command('unpack', 'correct a packed stream, and give back its data')
      .option('--threads <N>', 'share the blocks among so many workers', number, 1)
      .action(unpack),
    'hermitian unpack --checked photos.packed | tar x',
  );
}
