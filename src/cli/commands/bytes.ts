// The commands for byte strings: pack and unpack.

import type { Command } from 'commander';
import { BLOCK } from '../../bytes/blocks.js';
import type { DecodedBytes } from '../../bytes/index.js';
import { ByteCodec } from '../../bytes/index.js';
import { Pieces } from '../../bytes/pieces.js';
import { checkThreads, pipeThroughWorkers } from '../../threads.js';
import { chunksOf } from '../filter.js';
import { addExamples, number } from '../syntax.js';
import { outputClosed, print, say } from '../terminal.js';

const READ_BYTES = 2 ** 18;

async function* piecesOf(file: string | undefined, unit: number): AsyncGenerator<Uint8Array> {
  const pieces = new Pieces(unit);
  for await (const chunk of chunksOf(file, READ_BYTES)) {
    const piece = pieces.push(chunk);
    if (piece.length > 0) yield piece;
  }
  if (!outputClosed.aborted) yield pieces.end();
}

async function pack(file: string | undefined, { k }: { k?: number }): Promise<void> {
  const codec = new ByteCodec({ k });
  for await (const piece of piecesOf(file, codec.k)) await print(codec.encode(piece));
}

async function unpack(file: string | undefined, flags: { k?: number; threads: number }): Promise<void> {
  const codec = new ByteCodec({ k: flags.k });
  const { k } = codec;
  const threads = checkThreads(flags.threads);
  let [written, lost, first] = [0, 0, -1];
  const write = ({ data, failedBlocks }: DecodedBytes): Promise<void> => {
    if (first < 0 && failedBlocks.length > 0) {
      first = written / k + failedBlocks[0];
      process.exitCode = 1;
    }
    lost += failedBlocks.length;
    written += data.length;
    return print(data);
  };
  const pieces = piecesOf(file, BLOCK);
  if (threads > 1) await pipeThroughWorkers('cli/unpacking.js', threads, pieces, (piece) => ({ k, piece }), write);
  else for await (const piece of pieces) await write(codec.decode(piece));
  if (lost === 0) return;
  say(
    `${lost} ${lost > 1 ? 'blocks' : 'block'} did not decode and stayed as received, the first being block ${first}, from byte ${first * k} of the output`,
  );
}

export function addCommands(program: Command): void {
  const command = (name: string, description: string): Command =>
    program
      .command(name)
      .description(description)
      .argument('[FILE]', 'the input (default: standard input)')
      .option('--k <K>', 'the bytes of data in a block of 4096 (default: 3582)', number);
  addExamples(
    command('pack', 'add parity to a stream of bytes').action(pack),
    'tar c photos | hermitian pack > photos.packed',
  );
  addExamples(
    command('unpack', 'correct a packed stream, and give back its data')
      .option('--threads <N>', 'share the blocks among so many workers', number, 1)
      .action(unpack),
    'hermitian unpack photos.packed | tar x',
  );
}
