// Running whole programs in a scratch folder.
import { spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { appendFileSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const MIB = 2 ** 20;
export const inBench = (path) => fileURLToPath(new URL(path, import.meta.url));
export const folder = mkdtempSync(join(tmpdir(), 'hermitian-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));

// Node.js would read these certificates at every start, before any of our code.
delete process.env.NODE_EXTRA_CA_CERTS;

export function run(command, args, input, output = 'pipe') {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(command, args, {
    cwd: folder,
    encoding: 'latin1',
    input,
    stdio: ['pipe', output, 'pipe'],
  });
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} failed: ${stdout}${stderr}`);
  return { seconds: (performance.now() - start) / 1000, stdout, stderr };
}

export function installed(name, command, ...args) {
  const found = spawnSync(command, args, { cwd: folder }).status === 0;
  if (!found) console.log(`\n${name} is not installed, so that comparison is left out.`);
  return found;
}

const PEAK = 'data:text/javascript,process.on("exit", () => console.error(process.resourceUsage().maxRSS))';

export function hermitian(...args) {
  const { seconds, stderr } = run(
    process.execPath,
    ['--import', PEAK, inBench('../dist/cli/main.js'), ...args],
    undefined,
    'ignore',
  );
  return { seconds, mebibytes: Number(stderr.trim().split('\n').at(-1)) / 1024 };
}

const TWICE = `for (const _ of [0, 1]) child_process.spawn(process.execPath, process.argv.slice(1), { stdio: 'ignore' })
  .on('exit', (status) => { process.exitCode ||= status ?? 1; })`;

/** Two commands that share nothing show what the machine's second core is worth. */
export function twiceAtOnce(...args) {
  return run(process.execPath, ['-e', TWICE, inBench('../dist/cli/main.js'), ...args]);
}

/**
 * A measure of the milliseconds that `build(library, argument)` takes in a fresh process, where no field or curve is remembered.
 * The function is passed as text, so it must use nothing else.
 */
export function timeAfresh(build, argument) {
  const script = `import * as library from '${new URL('../dist/index.js', import.meta.url)}';
    const start = performance.now();
    (${build})(library, ${JSON.stringify(argument)});
    console.log(performance.now() - start);`;
  return () => Number(run(process.execPath, ['--input-type=module'], script).stdout);
}

export function randomFile(name, mebibytes) {
  rmSync(join(folder, name), { force: true });
  for (let done = 0; done < mebibytes; done += 16) appendFileSync(join(folder, name), randomBytes(16 * MIB));
  return mebibytes * MIB;
}
