// V8 reserves 10 GiB of address space for each WebAssembly memory, unless Node.js starts with a flag. Clusters often
// allow less, so under any limit the command starts again with that flag.

import { spawn } from 'node:child_process';
import { readdirSync, readFileSync, readlinkSync } from 'node:fs';
import { range } from '../integers.js';
import { dieWith } from '../threads.js';
import { dieOf, SIGNALS } from './signals.js';

const FLAG = '--disable-wasm-trap-handler';
/** Tells the new process the ID of the first. */
const PARENT = 'HERMITIAN_RESTARTED_BY';

export function needsRestart(): boolean {
  if (process.platform !== 'linux' || !process.allowedNodeEnvironmentFlags.has(FLAG)) return false;
  if (process.execArgv.includes(FLAG) || process.env.NODE_OPTIONS?.includes(FLAG)) return false;
  try {
    return /^Max address space +\d/m.test(readFileSync('/proc/self/limits', 'latin1'));
  } catch {
    return false;
  }
}

/** Returns the ID of the process that the user started. If that is another, this one will not outlive it. */
export function followFirstProcess(): number {
  const first = Number(process.env[PARENT] ?? process.pid);
  if (first !== process.pid) dieWith(first);
  delete process.env[PARENT];
  return first;
}

/** Every open file and pipe under its own number, since an argument may name one as /dev/fd/3. */
function openDescriptors(): (number | 'ignore')[] {
  const open = readdirSync('/proc/self/fd')
    .map(Number)
    .filter((descriptor) => {
      try {
        return !readlinkSync(`/proc/self/fd/${descriptor}`).startsWith('anon_inode:');
      } catch {
        return false;
      }
    });
  return range(0, Math.max(...open) + 1).map((descriptor) => (open.includes(descriptor) ? descriptor : 'ignore'));
}

/** This process waits for the new one, passes signals on to it, and ends as it does. */
export function restart(): Promise<void> {
  // The allocator would reserve 64 MiB for each thread.
  const env = { MALLOC_ARENA_MAX: '2', ...process.env, [PARENT]: String(process.pid) };
  const child = spawn(process.execPath, [FLAG, ...process.execArgv, ...process.argv.slice(1)], {
    stdio: openDescriptors(),
    env,
  });
  for (const name of SIGNALS) process.on(name, () => child.kill(name));
  return new Promise((resolve, reject) => {
    child.on('error', reject);
    child.on('exit', (status, signal) => {
      if (signal) dieOf(signal);
      else process.exitCode = status ?? 2;
      resolve();
    });
  });
}
