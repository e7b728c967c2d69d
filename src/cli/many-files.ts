// Runs a command on files and folders: past any failure, with a summary and the worst exit status.

import { setMaxListeners } from 'node:events';
import type { FileOptions } from '../files/options.js';
import type { Entry } from '../files/walk.js';
import { entriesOf, isFolder } from '../files/walk.js';
import { explain } from '../io-errors.js';
import { interruption } from './signals.js';
import { ProgressBar, print, printable, say } from './terminal.js';

/** Files up to this size overlap, so that one is worked on while others wait for the disk. */
const SMALL_BYTES = 2 ** 20;
const OVERLAPPING = 32;

export interface Outcome {
  readonly report: { readonly file: string; readonly status: string; readonly warnings?: string[] };
  readonly lines: string[];
}

export interface FileCommand {
  readonly name: 'protect' | 'verify' | 'repair';
  readonly flags: { json?: boolean; force?: boolean; parity?: string; output?: string };
  run(path: string, hooks: FileOptions): Promise<Outcome>;
}

const BAD = ['repairable', 'unrepairable', 'missing'];

/** What is clear without opening the file. */
function foregone({ name, flags }: FileCommand, entry: Entry, many: boolean): Outcome | undefined {
  if ('error' in entry) throw entry.error;
  const file = entry.path;
  const outcome = (status: string, line: string): Outcome => ({ report: { file, status }, lines: [line] });
  if ('link' in entry)
    return outcome('skipped', `skipped ${file}, since ${entry.link === file ? 'it' : entry.link} is a symbolic link`);
  const { state, walked } = entry;
  if (flags.parity !== undefined) return undefined;
  if (name === 'protect')
    return walked && state === 'protected' && !flags.force
      ? outcome('kept', `${file} has a parity file already`)
      : undefined;
  if (state === 'missing') return outcome(state, `${file} is gone, though its parity file is there`);
  return many && state === 'unprotected' ? outcome(state, `${file} has no parity file`) : undefined;
}

export async function runOnFiles(paths: string[], command: FileCommand): Promise<void> {
  const { name, flags } = command;
  const many = paths.length > 1 || (await isFolder(paths[0]));
  for (const flag of ['parity', 'output'] as const) {
    if (many && flags[flag] !== undefined)
      throw new TypeError(`--${flag} is for one file, not for several or a folder`);
  }
  const signal = interruption();
  setMaxListeners(2 * OVERLAPPING, signal);
  const bar = new ProgressBar();
  const counts = new Map<string, number>();

  const attempt = async (entry: Entry, alone: boolean): Promise<Outcome> => {
    const onProgress = (stage: string, fraction: number): void =>
      bar.update(many ? `${stage} ${printable(entry.path).slice(-32)}` : stage, fraction);
    try {
      return (
        foregone(command, entry, many) ??
        (await command.run(entry.path, { signal, onProgress: alone ? onProgress : undefined }))
      );
    } catch (error) {
      if (!many) throw error;
      const report = { file: entry.path, status: 'error', error: explain(error) };
      return { report, lines: [report.error] };
    } finally {
      if (alone) bar.clear();
    }
  };
  const show = async ({ report, lines }: Outcome): Promise<void> => {
    const { status, warnings = [] } = report;
    if (status === 'error' && signal.aborted) return;
    counts.set(status, (counts.get(status) ?? 0) + 1);
    process.exitCode = Math.max(Number(process.exitCode ?? 0), status === 'error' ? 2 : BAD.includes(status) ? 1 : 0);
    for (const warning of warnings) say(`warning: ${warning}`);
    if (status === 'error') say(lines[0]);
    if (flags.json) await print(`${JSON.stringify(report)}\n`);
    else if (status !== 'error')
      await print(
        (many && name === 'protect' ? lines.slice(0, 1) : lines).map((line) => `${printable(line)}\n`).join(''),
      );
  };

  const running: Promise<Outcome>[] = [];
  const showUntil = async (left: number): Promise<void> => {
    while (running.length > left) await show(await (running.shift() as Promise<Outcome>));
  };
  try {
    for await (const entry of entriesOf(paths, flags.parity === undefined && (many || name !== 'protect'))) {
      if (signal.aborted) break;
      if (name === 'protect' && 'state' in entry && entry.state === 'missing' && entry.walked) continue;
      // Two names of one file must not be repaired at once.
      const alone = !many || !('state' in entry) || entry.size > SMALL_BYTES || entry.linked;
      if (alone) await showUntil(0);
      running.push(attempt(entry, alone));
      await showUntil(alone ? 0 : OVERLAPPING - 1);
    }
    await showUntil(0);
  } finally {
    await Promise.allSettled(running);
  }
  if (many) {
    const total = [...counts.values()].reduce((sum, count) => sum + count, 0);
    const parts = [...counts].map(([status, count]) => `${count} ${status === 'error' ? 'failed' : status}`);
    const summary = `${total} ${total === 1 ? 'file' : 'files'}${total > 0 ? `: ${parts.join(', ')}` : ''}`;
    if (flags.json) say(summary);
    else await print(`${summary}\n`);
  }
  signal.throwIfAborted();
}
