// The command decode.

import { type Command, Option } from 'commander';
import type { DecoderKind } from '../../decoders/table.js';
import { decodersWith } from '../../decoders/table.js';
import { structureOf } from '../../linear/linear-code.js';
import { syndromeLength } from '../../linear/structure.js';
import { checkThreads, pipeThrough } from '../../threads.js';
import type { CodeFlags } from '../code-flags.js';
import { addCodeFlags, buildShown, codeOptions, refuseFlags } from '../code-flags.js';
import type { Decoded, DecodeSettings, Group } from '../decoding.js';
import { Decoding, JOB } from '../decoding.js';
import type { Reader } from '../filter.js';
import { groupsOf, printEach } from '../filter.js';
import type { DecoderFlags } from '../flags.js';
import { addDecoderFlags, decoderChoice, notationFlag } from '../flags.js';
import type { FrameFlags } from '../frames.js';
import { addFrameFlags, decodeFrames, isBinary } from '../frames.js';
import { addExamples, number, sweep } from '../syntax.js';
import { ProgressBar, print, say } from '../terminal.js';
import { wordReader } from '../words/choice.js';
import { SoftReader } from '../words/soft-reader.js';

type DecodeFlags = CodeFlags &
  DecoderFlags &
  FrameFlags &
  Pick<DecodeSettings, 'input' | 'output' | 'notation'> & { json?: boolean; threads: number };

const namesOf = (wanted: DecoderKind): string =>
  decodersWith(({ kind }) => kind === wanted)
    .join(', ')
    .replace(/, (?=\w+$)/, ' or ');

function readerFor({ code, built }: Decoding, { input, notation }: DecodeSettings): Reader<Group[number]> {
  const { field } = structureOf(code).alphabet;
  if (input === 'syndromes') {
    if (built.kind !== 'hard')
      throw new TypeError(
        `--input syndromes needs --decoder ${namesOf('hard')}, but the decoder is ${built.choice.name}`,
      );
    const length = syndromeLength(structureOf(code));
    if (length === 0) throw new RangeError('this code has no syndromes, as k = n');
    return wordReader({ field, kind: 'syndrome', length }, notation);
  }
  if (built.kind !== 'soft') {
    if (input)
      throw new TypeError(`--input needs --decoder ${namesOf('soft')}, but the decoder is ${built.choice.name}`);
    return wordReader({ field, kind: 'word', length: code.n }, notation);
  }
  if (!input) throw new TypeError(`--decoder ${built.choice.name} needs --input llrs or --input probabilities`);
  if (input === 'llrs' && field.characteristic !== 2) {
    throw new RangeError(
      `--input llrs needs a field of characteristic 2, but this is GF(${field.size}); give probabilities`,
    );
  }
  return new SoftReader(code.n, input === 'llrs' ? field.degree : field.size);
}

async function decode(file: string | undefined, flags: DecodeFlags): Promise<void> {
  const { input, output, notation, json = false } = flags;
  const threads = checkThreads(flags.threads);
  if (isBinary(flags)) {
    refuseFlags(flags, ['input', 'json'], 'does not go with --binary');
    if (decoderChoice(flags).name !== 'unique' || output !== 'message')
      throw new TypeError(
        '--binary writes the data of each frame, by the unique decoder, so it takes no --decoder or --output',
      );
    return decodeFrames(file, flags, threads);
  }
  const settings = { code: codeOptions(flags), decoder: decoderChoice(flags), input, output, notation, json };
  const decoding = new Decoding(settings, buildShown(settings.code));
  const batches = groupsOf(file, readerFor(decoding, settings), 'word', decoding.built.depth);
  let [words, failures, first] = [0, 0, ''];
  const count = ({ text, words: added, failure }: Decoded): string => {
    words += added;
    if (failure === undefined) return text;
    failures += added;
    first ||= failure;
    process.exitCode = 1;
    return text;
  };
  if (threads > 1) {
    await pipeThrough(JOB, settings, threads, batches, async ({ decoded, problem }) => {
      await print(decoded.map((entry) => `${count(entry)}\n`).join(''));
      if (problem !== undefined) throw new Error(problem);
    });
  } else {
    const bar = new ProgressBar();
    const onProgress = process.stderr.isTTY
      ? (fraction: number): void => bar.update(`decoding word ${words + 1}`, fraction)
      : undefined;
    await printEach(batches, (groups) => {
      const known = decoding.decodeTogether(groups);
      return (group) => {
        if (onProgress) bar.clear();
        const decoded = known.get(group) ?? decoding.decode(group, onProgress);
        if (onProgress) bar.clear();
        return count(decoded);
      };
    });
  }
  if (failures > 0) say(`${failures} of ${words} words did not decode, the first on ${first}`);
}

export function addCommands(program: Command): void {
  const command = program
    .command('decode')
    .description('recover messages from damaged words; ? is an erased symbol')
    .argument('[FILE]', 'the input (default: standard input)');
  addExamples(
    addFrameFlags(addDecoderFlags(addCodeFlags(command)))
      .option(
        '--lost <POSITIONS>',
        'with --binary: the positions that are erased in every word, such as 0,3,10..12',
        sweep,
      )
      .addOption(
        new Option(
          '--input <WHAT>',
          `for ${namesOf('soft')}: what the numbers are; or syndromes, whose errors are printed (by your own matrix with --check-matrix)`,
        ).choices(['llrs', 'probabilities', 'syndromes']),
      )
      .addOption(
        new Option('--output <WHAT>', 'what to print, or else FAILED')
          .choices(['message', 'codeword'])
          .default('message'),
      )
      .addOption(notationFlag())
      .option('--json', 'print the whole result, one a line')
      .option('--threads <N>', 'share the words among so many workers', number, 1)
      .action(decode),
    'hermitian decode --q 4 --m 15 received.txt',
    'hermitian decode --q 4 --m 15 --decoder gs --radius 26 --json received.txt',
    'hermitian decode --q 16 --k 3582 --decoder interleaved --depth 4 --threads 2 received.txt',
    'hermitian decode --reed-solomon --n 204 --k 188 --convention dvb --notation hex received.txt',
    'hermitian decode --reed-solomon --n 255 --k 223 --convention ccsds --binary --interleave 5 --dual-basis pass.bin',
    'hermitian decode --q 4 --k 32 --decoder chase --input llrs channel.csv',
  );
}
