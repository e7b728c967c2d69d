import { spawn, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const MAIN = join(ROOT, 'dist/cli/main.js');

const argumentsOf = (line) => (Array.isArray(line) ? line : line.split(' ').filter(Boolean));

export function hermitian(line, options = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [MAIN, ...argumentsOf(line)], {
    encoding: 'utf8',
    input: '',
    maxBuffer: 2 ** 28,
    ...options,
  });
  return { status, stdout, stderr };
}

/** Starts the command. `ended` gives what `hermitian` would. */
export function start(line, options = {}) {
  const child = spawn(process.execPath, [MAIN, ...argumentsOf(line)], options);
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) {
    child[name].setEncoding('utf8').on('data', (text) => {
      output[name] += text;
    });
  }
  child.stdin.on('error', () => {});
  onTestFinished(() => child.kill('SIGKILL'));
  return {
    child,
    ended: new Promise((resolve) =>
      child.on('close', (status, signal) => resolve({ status: status ?? signal, ...output })),
    ),
  };
}

/** A folder that lasts as long as the test. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), 'hermitian-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export async function until(condition, milliseconds = 60_000) {
  for (
    const deadline = Date.now() + milliseconds;
    !condition();
    await new Promise((resolve) => setTimeout(resolve, 2))
  ) {
    if (Date.now() > deadline) throw new Error(`gave up waiting for ${condition}`);
  }
}
