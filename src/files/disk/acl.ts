// Whether an open file has an access control list. Node.js cannot tell, but GNU's `ls` shows a + after the mode.
// Other versions, such as BusyBox's, show none.
import { execFile, spawn } from 'node:child_process';

type Answer = boolean | undefined;

/** Questions that come while `ls` runs share its next run. */
let waiting: { descriptor: number; answer: (has: Answer) => void }[] = [];
let running = false;

function askNext(): void {
  const batch = waiting;
  waiting = [];
  running = batch.length > 0;
  if (!running) return;
  const names = batch.map((_, i) => `/dev/fd/${3 + i}`);
  let listing = '';
  const child = spawn('/bin/ls', ['-lnLd', ...names], {
    stdio: ['ignore', 'pipe', 'ignore', ...batch.map(({ descriptor }) => descriptor)],
    env: {},
  });
  child.stdout?.on('data', (chunk) => {
    listing += chunk;
  });
  child.on('error', () => {});
  child.on('close', () => {
    const lines = listing.split('\n');
    batch.forEach(({ answer }, i) => {
      const line = lines.find((candidate) => candidate.endsWith(` ${names[i]}`));
      answer(line === undefined ? undefined : line[10] === '+');
    });
    askNext();
  });
}

let showsLists: Promise<boolean> | undefined;

/** Returns undefined if that cannot be found out. */
export async function hasAcl(descriptor: number): Promise<Answer> {
  if (process.platform !== 'linux') return undefined;
  showsLists ??= new Promise((answer) => {
    execFile('/bin/ls', ['--version'], { env: {} }, (_, version) => answer(version.includes('GNU coreutils')));
  });
  if (!(await showsLists)) return undefined;
  return new Promise((answer) => {
    waiting.push({ descriptor, answer });
    if (running) return;
    running = true;
    setImmediate(askNext);
  });
}
