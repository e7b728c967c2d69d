// The command compare.

import { writeFileSync } from 'node:fs';
import { Command, Option } from 'commander';
import { buildDecoder } from '../../decoders/choice.js';
import { native } from '../../files/disk/paths.js';
import { doing } from '../../io-errors.js';
import { checkChannel, LEVEL_NAMES, LEVELS, MAX_DECIBELS } from '../../simulation/channel.js';
import type { Contender, Quantity, Question, Row, Threshold } from '../../simulation/comparison.js';
import { channelAt, compareCodes } from '../../simulation/comparison.js';
import { rateOf } from '../../simulation/exact.js';
import type { ChannelFlags } from '../channel-flags.js';
import { addChannelFlags, channelOptions } from '../channel-flags.js';
import type { CodeFlags } from '../code-flags.js';
import { addCodeFlags, buildShown, codeOptions } from '../code-flags.js';
import type { DecoderFlags } from '../flags.js';
import { addDecoderFlags, decoderChoice } from '../flags.js';
import { checkOutputs } from '../outputs.js';
import { addExamples, number, path } from '../syntax.js';
import { print, printable, say, table } from '../terminal.js';

interface CompareFlags extends ChannelFlags<number[] | true> {
  code: string[];
  erasures?: number;
  target: number;
  json?: boolean;
  csv?: boolean;
  plot?: string;
}

/** The levels that vary continuously. */
const VARYING = LEVEL_NAMES.filter((level) => level !== 'errors');

const nameOf = (quantity: Quantity): string =>
  quantity === 'burstProbability' ? 'burst probability' : LEVELS[quantity].name;

/** The flags of a code and of its decoder, without their dashes. A value with spaces is in quotes. */
function contenderOf(text: string): Contender {
  const words = [...text.matchAll(/(?:--)?([^\s=]+)(?:=(?:"([^"]*)"|'([^']*)'|(\S*)))?/g)];
  const argv = words.map(([, name, ...values]) =>
    [`--${name}`, ...values.filter((value) => value !== undefined)].join('='),
  );
  const command = addDecoderFlags(addCodeFlags(new Command()))
    .option('--interleave <I>', '', number)
    .helpOption(false)
    .exitOverride()
    .configureOutput({ outputError: () => {} });
  try {
    const flags = command.parse(argv, { from: 'user' }).opts<CodeFlags & DecoderFlags & { interleave?: number }>();
    return { ...buildDecoder(buildShown(codeOptions(flags)), decoderChoice(flags)), interleave: flags.interleave };
  } catch (error) {
    throw new Error(
      `--code ${JSON.stringify(text)}: ${(error as Error).message.replace(/^error: /, '').replace('\n', ' ')}`,
    );
  }
}

/** The channel's own flag names what varies. A length of bursts without their probability makes it that. */
function questionOf(flags: CompareFlags): { question: Question; values: number[] } {
  const { burstLength, burstProbability, erasures = 0, target } = flags;
  const quantity =
    burstLength !== undefined && burstProbability === undefined
      ? 'burstProbability'
      : (VARYING.find((name) => flags[name]) ?? (burstLength === undefined ? 'ebn0' : 'probability'));
  const given = flags[quantity === 'burstProbability' ? 'probability' : quantity];
  const values = Array.isArray(given) ? given : [];
  if (quantity !== 'burstProbability')
    return {
      question: { quantity, channel: { errors: null, probability: null, erasures, ...channelOptions(flags) }, target },
      values,
    };
  if (values.length > 1 || (flags.ebn0 ?? flags.bitProbability))
    throw new TypeError(
      'with --burst-length alone the probability of a burst varies, so only one --probability may be given',
    );
  const channel = {
    errors: null,
    probability: values[0] ?? 0,
    erasures,
    ...channelOptions({ ...flags, burstProbability: 0 }),
  };
  return { question: { quantity, channel, target }, values: [] };
}

type Shown = Omit<Row, 'reach'> & { points: { value: number; rate: number }[] };

function toTable(rows: Shown[], { quantity, channel: { burst }, target }: Question): string {
  const isNoise = quantity === 'ebn0';
  const cells = ({ threshold, gain }: Threshold, exact: boolean): string[] => [
    threshold === null
      ? 'none'
      : `${exact ? '' : isNoise ? '≤ ' : '≥ '}${isNoise ? `${threshold.toFixed(2)} dB` : threshold.toExponential(2)}`,
    gain === null
      ? '-'
      : isNoise
        ? `${gain > 0 ? '+' : ''}${gain.toFixed(2)} dB`
        : `× ${gain >= 1e4 || gain < 1e-3 ? gain.toExponential(1) : Number(gain.toPrecision(3))}`,
  ];
  const points = rows[0].points.length === 1 ? 1 : 0;
  const header = [
    'code',
    'rate',
    'errors',
    ...(burst ? ['delay'] : []),
    'a frame',
    'gain',
    'the same data',
    'gain',
    ...rows[0].points.slice(0, points).map(({ value }) => `failures at ${value}`),
  ];
  const lines = rows.map((row) => [
    ...[
      printable(row.name),
      row.rate.toFixed(3),
      String(Math.max(0, row.errors)),
      ...(burst ? [String(row.delay)] : []),
    ],
    ...[...cells(row, row.exact), ...cells(row.sameData, row.exact)],
    ...row.points.slice(0, points).map(({ rate }) => rate.toExponential(2)),
  ]);
  return (
    `The ${nameOf(quantity)} at which decoding fails with probability ${target}:\n\n${table([header, ...lines], 1)}\n` +
    `The same data: a failure anywhere in as much data as a frame of the first code holds.\n`
  );
}

/** A name may begin with a user's equation, which a spreadsheet must not take for a formula. */
const asCell = (text: string): string => `"${text.replace(/^[-+=@\s]/, "'$&").replaceAll('"', '""')}"`;

function toCsv(rows: Shown[], { quantity, channel: { burst } }: Question): string {
  const header = [
    'code',
    'n',
    'k',
    'field',
    'rate',
    'errors',
    'exact',
    quantity,
    'gain',
    'sameData',
    'sameDataGain',
    ...(burst ? ['delay'] : []),
  ];
  const lines = rows.map(({ name, n, k, field, rate, errors, exact, threshold, gain, sameData, delay }) => [
    ...[asCell(name), n, k, field, rate, errors, exact, threshold, gain, sameData.threshold, sameData.gain],
    ...(burst ? [delay] : []),
  ]);
  return [header, ...lines].map((line) => `${line.join(',')}\n`).join('');
}

async function compare(flags: CompareFlags): Promise<void> {
  const { question, values } = questionOf(flags);
  checkOutputs([flags.plot]);
  const rows = compareCodes(flags.code.map(contenderOf), question);
  const shown = rows.map(({ reach, ...row }) => ({
    ...row,
    points: values.map((value) => ({ value, rate: rateOf(reach, checkChannel(channelAt(question, value), reach.n)) })),
  }));
  const complaints = rows
    .filter(({ threshold }) => threshold === null)
    .map(({ name, reach }) => {
      const floor = rateOf(reach, channelAt(question, question.quantity === 'ebn0' ? MAX_DECIBELS : 0));
      return `no ${nameOf(question.quantity)} reaches the target ${question.target} with ${name}: at best it fails with probability ${floor.toExponential(2)}`;
    });
  if (complaints.length === rows.length) throw new RangeError(complaints.join('; '));
  const { quantity, target } = question;
  await print(
    flags.json
      ? `${JSON.stringify({ quantity, target, codes: shown }, null, 2)}\n`
      : (flags.csv ? toCsv : toTable)(shown, question),
  );
  for (const complaint of complaints) say(complaint);
  const { plot } = flags;
  if (plot === undefined) return;
  const [{ plotToSvg }, { plotComparison }] = await Promise.all([
    import('../../simulation/svg.js'),
    import('../../simulation/comparison-plot.js'),
  ]);
  const picture = plotToSvg((document) => plotComparison(rows, question, values, document));
  doing(`write ${plot}`, () => writeFileSync(native(plot), picture));
}

export function addCommands(program: Command): void {
  const command = program
    .command('compare')
    .description('compute how bad a channel each of some codes can take; by default that is BPSK with Gaussian noise')
    .requiredOption(
      '--code <FLAGS>',
      'the flags of a code and its decoder without dashes, once for each code; with bursts, its own interleave too',
      (text: string, earlier: string[] = []) => [...earlier, text],
    )
    .option('--target <RATE>', 'the frame error rate to reach', number, 1e-12)
    .option('--erasures <E>', 'the number of erasures in every word', number);
  addExamples(
    addChannelFlags(command, '[SWEEP]', VARYING)
      .option('--json', 'print one JSON object, with the rates at the values of the sweep')
      .addOption(new Option('--csv', 'print the rows as CSV').conflicts('json'))
      .option('--plot <FILE.svg>', 'draw the rates, over the range of the sweep if there is one', path)
      .action(compare),
    'hermitian compare --code "reed-solomon n=255 k=239" --code "q=16 k=3839" --plot codes.svg',
    'hermitian compare --code "reed-solomon n=544 k=514 field=1024" --code "q=32 k=30961" --modulation pam4',
    'hermitian compare --code "bch n=4200 t=8" --code "q=8 k=440" --bit-probability --target 1e-15',
    'hermitian compare --code "reed-solomon n=255 k=239 interleave=16" --code "q=16 k=3839" --burst-length 20 --target 1e-6',
  );
}
