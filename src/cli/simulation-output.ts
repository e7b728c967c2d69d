// Showing and storing the result of a simulation.

import { closeSync, fsyncSync, openSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { decoderLabel } from '../decoders/choice.js';
import { DECODERS } from '../decoders/table.js';
import type { CodeDescription } from '../families/description.js';
import { labelOf } from '../families/description.js';
import type { DescriptionKeys } from '../families/table.js';
import { native } from '../files/disk/paths.js';
import { draftNameFor } from '../files/disk/safe-files.js';
import { doing } from '../io-errors.js';
import { structureOf } from '../linear/linear-code.js';
import { Bench } from '../simulation/bench.js';
import { channelLabel, countsBits, LEVELS, levelOf } from '../simulation/channel.js';
import type { AnyResult } from '../simulation/result.js';
import { type Point, toCsv } from '../simulation/result.js';
import { checkResult } from '../simulation/stored.js';
import { print, say, table } from './terminal.js';
import { readWholeFile } from './whole-file.js';
import { wordFormatter } from './words/notation.js';

export interface OutputFlags {
  json?: boolean;
  csv?: boolean;
  plot?: string;
  bitErrors?: boolean;
  failures?: string;
}

export function readResult(path: string): AnyResult {
  const bytes = readWholeFile(path);
  try {
    // PowerShell redirects output as UTF-16.
    return checkResult(JSON.parse(new TextDecoder(bytes[0] === 0xff ? 'utf-16le' : 'utf-8').decode(bytes)));
  } catch (error) {
    throw new Error(
      `${path}: ${error instanceof SyntaxError ? 'this is not JSON, or is cut short' : (error as Error).message}`,
    );
  }
}

function toJson(result: AnyResult): string {
  return `${JSON.stringify(result)}\n`;
}

/** A kill at any moment leaves either the old checkpoint or the new one. */
export function writeCheckpoint(path: string, result: AnyResult): void {
  const draft = draftNameFor(path);
  doing(`write ${path}`, () => {
    const descriptor = openSync(native(draft), 'wx');
    try {
      try {
        writeFileSync(descriptor, toJson(result));
        fsyncSync(descriptor);
      } finally {
        closeSync(descriptor);
      }
      renameSync(native(draft), native(path));
    } finally {
      rmSync(native(draft), { force: true });
    }
  });
}

const rate = (value: number): string =>
  value === 0 || value >= 0.001 ? String(Number(value.toPrecision(4))) : value.toExponential(2);

function codeLabel(code: CodeDescription): string {
  const { q, field, curve, modulus, m, k, distance, divisor, dual, firstRoot, generator, n, points, subfield } =
    code as DescriptionKeys;
  const facts = { m, k, n: n ?? (points ?? (code as DescriptionKeys).support)?.length };
  return [
    q === undefined ? `${curve ?? labelOf({ ...code, subfield: undefined })} over GF(${field})` : `q = ${q}`,
    ...Object.entries({
      modulus,
      [dual ? 'dual of' : 'divisor']: divisor,
      distance,
      'first root': firstRoot,
      generator,
    }).map(([name, value]) => value !== undefined && `${name} ${value}`),
    ...Object.entries(facts).map(([name, value]) => value !== undefined && `${name} = ${value}`),
    subfield !== undefined && `subfield ${subfield}`,
  ]
    .filter(Boolean)
    .join(', ');
}

function toTable({ code, decoder, seed, shard, points }: AnyResult, shown: Point[] = points): string {
  const erased = points.some(({ erasures }) => erasures > 0);
  const noisy = countsBits(points[0]);
  const level = levelOf(points[0]);
  const rows = shown.map((point) => [
    ...[
      point[level],
      ...(erased ? [point.erasures] : []),
      point.trials,
      point.successes,
      point.failures,
      point.wrong,
    ].map(String),
    ...[
      rate(point.failureRate),
      point.interval.map(rate).join(' – '),
      ...(noisy ? [rate(point.bitErrorRate ?? 0)] : []),
      point.wordsPerSecond.toFixed(point.wordsPerSecond < 10 ? 2 : 0),
    ],
  ]);
  const damage = [LEVELS[level].column, ...(erased ? ['erasures'] : [])];
  const header = [
    ...damage,
    'trials',
    'successes',
    'failures',
    'wrong',
    ...(noisy ? ['frame error rate', '95% interval', 'bit error rate'] : ['failure rate', '95% interval']),
    'words/s',
  ];
  const part = shard.count > 1 ? `, shard ${shard.index}/${shard.count}` : '';
  const heading = [codeLabel(code), decoderLabel(decoder), channelLabel(points[0]), `seed ${seed}${part}`];
  return `${heading.filter(Boolean).join('; ')}\n${table([header, ...rows])}`;
}

/** The table on standard error, redrawn in place, with as many of the latest points as the terminal has room for. */
export class LiveTable {
  private lines = 0;

  draw(result: AnyResult): void {
    const { isTTY, rows, columns } = process.stderr;
    if (!isTTY) return;
    const room = Math.max(1, (rows || 24) - 3);
    const end = Math.max(room, result.points.findLastIndex(({ trials }) => trials > 0) + 1);
    const lines = toTable(result, result.points.slice(end - room, end))
      .trimEnd()
      .split('\n');
    this.clear();
    process.stderr.write(lines.map((line) => `${line.slice(0, (columns || 80) - 1)}\n`).join(''));
    this.lines = lines.length;
  }

  clear(): void {
    if (this.lines > 0) process.stderr.write(`\r\x1b[${this.lines}A\x1b[J`);
    this.lines = 0;
  }
}

/** The failed words as `decode` reads them, each under a comment with its trial and its message. */
function writeFailures(path: string, result: AnyResult): void {
  const bench = new Bench(result);
  const format = wordFormatter(structureOf(bench.code).alphabet.field, 'integer');
  const soft = DECODERS[result.decoder.name].kind === 'soft';
  const descriptor = openSync(native(path), 'w');
  try {
    for (const point of result.points) {
      const damage =
        point.ebn0 !== undefined
          ? `Eb/N0 ${point.ebn0} dB`
          : point.errors === null
            ? `${LEVELS[levelOf(point)].column} ${point[levelOf(point)]}`
            : `${point.errors} errors`;
      for (const { trial, kind } of point.failed) {
        const { message, received, erasures, llrs, interleaved } = bench.trial(point, trial);
        const { messages, words } = interleaved ?? { messages: [message], words: [received] };
        const sent = messages.map((each) => format(each)).join('; ');
        const lines = soft ? [llrs?.join(' ')] : words.map((word) => format(word, erasures));
        writeFileSync(
          descriptor,
          `# ${damage}, ${point.erasures} erasures, trial ${trial}, ${kind}; sent ${sent}\n${lines.join('\n')}\n`,
        );
      }
    }
  } finally {
    closeSync(descriptor);
  }
}

export async function report(result: AnyResult, flags: OutputFlags): Promise<void> {
  await print(flags.json ? toJson(result) : flags.csv ? toCsv(result) : toTable(result));
  if (result.revisions && result.revisions.length > 1)
    say(
      'these trials ran on releases that may decode differently past the guaranteed radius, so a single run might give other counts',
    );
  const { failures } = flags;
  if (failures !== undefined) doing(`write ${failures}`, () => writeFailures(failures, result));
  if (flags.plot !== undefined) await writePlot(flags.plot, [result], flags.bitErrors);
}

export async function writePlot(path: string, results: AnyResult[], bitErrors?: boolean): Promise<void> {
  const { resultsToSvg } = await import('../simulation/svg.js');
  const picture = resultsToSvg(results, { bitErrors });
  doing(`write ${path}`, () => writeFileSync(native(path), picture));
}
