// Parity files, beside par2, dvdisaster and sha256sum.
import { spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { closeSync, openSync, readdirSync, rmSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { edit } from '../../test/support/damage.js';
import { folder, hermitian, installed, MIB, randomFile, run } from '../commands.mjs';
import { figure, inTurns, over, printTable, target } from '../support.mjs';

/** Runs a command after removing what the ones before it made of the file. */
function fresh(command, ...args) {
  return () => {
    for (const name of readdirSync(folder).filter((name) => name.startsWith('other.'))) rmSync(join(folder, name));
    return run(command, args).seconds;
  };
}

/** Like the peers, it has no old parity file to replace. */
function protectAfresh() {
  rmSync(join(folder, 'large.hecc'), { force: true });
  return hermitian('protect', 'large').seconds;
}

function protecting(mebibytes, commands) {
  const size = randomFile('large', mebibytes);
  const contenders = [['`protect`', protectAfresh]];
  if (installed('dvdisaster', 'dvdisaster', '--version')) {
    const options = ['-mRS03', '-o', 'file', '-n', '32', '-x', '2', '-c'];
    contenders.push([
      `\`dvdisaster ${options.join(' ')}\``,
      fresh('dvdisaster', '-i', 'large', '-e', 'other.ecc', ...options),
      // At the smaller size, start-up dominates.
      mebibytes < 1024 ? 1 : 1.4,
    ]);
  }
  for (const command of new Set(commands)) {
    if (!installed(command, command, '--version')) continue;
    const isTurbo = /turbo/.test(spawnSync(command, ['--version'], { encoding: 'utf8' }).stdout);
    const create = fresh(command, 'create', '-q', '-r14', 'other.par2', 'large');
    contenders.push([`${isTurbo ? 'par2cmdline-turbo' : 'par2'}, \`create -r14\``, create, isTurbo ? 1 : 10]);
  }
  const seconds = inTurns(
    3,
    contenders.map(([, measure]) => measure),
  );
  contenders.forEach(([name, , least], i) => {
    if (least) target(`${mebibytes} MiB: time of ${name} / \`protect\``, over(seconds[i], seconds[0]), { least });
  });
  return contenders.map(([name], i) => [name, seconds[i], size]);
}

export function files({ turbo }) {
  const rows = [...protecting(1024, turbo === 'par2' ? [] : [turbo]), ...protecting(256, [turbo, 'par2'])];
  const size = 256 * MIB;

  const hashes = installed('sha256sum', 'sha256sum', '--version') ? [() => run('sha256sum', ['large']).seconds] : [];
  const [verifying, hashing] = inTurns(3, [() => hermitian('verify', 'large').seconds, ...hashes]);
  rows.push(['`verify`, intact', verifying]);
  if (hashing) {
    rows.push(['`sha256sum`', hashing]);
    target('time of verify / sha256sum', over(verifying, hashing), { most: 2 });
  }
  edit(join(folder, 'large'), (bytes) => bytes.fill(0, 100 * MIB, 100 * MIB + Math.floor(0.08 * size)));
  rows.push(['`repair`, a stretch of 8%', hermitian('repair', 'large', '--no-backup').seconds]);
  printTable(
    'Parity files',
    ['', 'MiB', 'seconds', 'MB/s'],
    rows.map(([name, time, bytes = size]) => [name, bytes / MIB, figure(time), figure(bytes / time / 1e6)]),
  );
}

/** Needs 12 GiB of free space in the temporary folder. */
export function huge() {
  const runs = [1024, 5120].map((mebibytes) => {
    const size = randomFile('huge', mebibytes);
    const protect = hermitian('protect', 'huge', '--force');
    const verify = hermitian('verify', 'huge');
    const descriptor = openSync(join(folder, 'huge'), 'r+');
    for (let at = 0; at < 0.08 * size; at += MIB) writeSync(descriptor, randomBytes(MIB), 0, MIB, 0.875 * size + at);
    closeSync(descriptor);
    return { mebibytes, steps: [protect, verify, hermitian('repair', 'huge', '--no-backup')] };
  });
  printTable(
    'Large files',
    ['size', '`protect`', '`verify`', '`repair`, a stretch of 8%'],
    runs.map(({ mebibytes, steps }) => [
      `${mebibytes / 1024} GiB`,
      ...steps.map((step) => `${figure(step.seconds)} s, ${figure(step.mebibytes)} MiB`),
    ]),
  );
  const total = ({ steps, mebibytes }) => steps.reduce((sum, { seconds }) => sum + seconds, 0) / mebibytes;
  target('peak memory for 5 GiB / 400 MiB', Math.max(...runs[1].steps.map(({ mebibytes }) => mebibytes)) / 400, {
    most: 1,
  });
  target('time a byte for 5 GiB / for 1 GiB', total(runs[1]) / total(runs[0]), { most: 1.5 });
}
