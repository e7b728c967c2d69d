// V8 reserves 10 GiB of address space for each WebAssembly memory, unless Node.js starts with a flag. Clusters often
// allow less, so under any limit the command starts again with that flag.

import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { dieOf, SIGNALS } from './signals.js';

const FLAG = '--disable-wasm-trap-handler';

export function needsRestart(): boolean {
  if (process.platform !== 'linux' || !process.allowedNodeEnvironmentFlags.has(FLAG)) return false;
  if (process.execArgv.includes(FLAG) || process.env.NODE_OPTIONS?.includes(FLAG)) return false;
  try {
    return /^Max address space +\d/m.test(readFileSync('/proc/self/limits', 'latin1'));
  } catch {
    return false;
  }
}

/** This process waits for the new one, passes signals on to it, and ends as it does. */
export function restart(): Promise<void> {
  // The allocator would reserve 64 MiB for each thread.
  const env = { MALLOC_ARENA_MAX: '2', ...process.env };
  const child = spawn(process.execPath, [FLAG, ...process.execArgv, ...process.argv.slice(1)], {
    stdio: 'inherit',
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
