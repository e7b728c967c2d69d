// npm run bench:peers [-- SECTION...]. Side by side with SageMath, par2, sha256sum and libfec, where they are installed.
import { spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { appendFileSync, closeSync, copyFileSync, mkdtempSync, openSync, rmSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { HermitianCode, UniqueDecoder } from 'hermitian-codes';
import { edit, scatter } from '../test/support/damage.js';
import { randomFrom, range } from '../test/support/random.js';
import { decodableWords, decoding, figure, median, printTable, runSections, target, timeEach } from './support.mjs';

const MIB = 2 ** 20;
const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const folder = mkdtempSync(join(tmpdir(), 'hermitian-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));

function run(command, args, input) {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(command, args, { cwd: folder, encoding: 'utf8', input });
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} failed: ${stdout}${stderr}`);
  return { seconds: (performance.now() - start) / 1000, stdout, stderr };
}

function installed(name, command, ...args) {
  const found = spawnSync(command, args, { cwd: folder }).status === 0;
  if (!found) console.log(`\n${name} is not installed, so that comparison is left out.`);
  return found;
}

const PEAK = 'data:text/javascript,process.on("exit", () => console.error(process.resourceUsage().maxRSS))';

function hermitian(...args) {
  const { seconds, stderr } = run(process.execPath, ['--import', PEAK, here('../dist/cli/main.js'), ...args]);
  return { seconds, mebibytes: Number(stderr.trim().split('\n').at(-1)) / 1024 };
}

const fastest = (count, measure) => Math.min(...range(count).map(() => measure().seconds));

function randomFile(name, mebibytes) {
  rmSync(join(folder, name), { force: true });
  for (let done = 0; done < mebibytes; done += 16) appendFileSync(join(folder, name), randomBytes(16 * MIB));
  return mebibytes * MIB;
}

function sage() {
  if (!installed('SageMath', 'sage', '--version')) return;
  const rows = [
    [4, 15, 24],
    [5, 20, 52],
  ].map(([q, m, errors]) => {
    const code = new HermitianCode({ q, m });
    const decoder = new UniqueDecoder(code);
    const words = decodableWords(decoder, errors);
    const given = words.map(({ message, received }) => ({
      received: [...received],
      codeword: [...code.encode(message)],
    }));
    const { setup, times } = JSON.parse(
      run('sage', ['-python', here('sage-decoder.py')], JSON.stringify({ q, m, points: code.points(), words: given }))
        .stdout,
    );
    const [ours] = timeEach([decoding(decoder, words)]);
    target(`SageMath / UniqueDecoder at q = ${q}`, median(times) / ours, { least: 300 });
    return [`[${code.n}, ${code.k}], q = ${q}`, errors, figure(ours), figure(median(times)), figure(setup)];
  });
  printTable(
    'Beside SageMath, on the same words',
    ['code', 'errors', 'ms a word', 'SageMath, ms a word', 'SageMath, set-up in s'],
    rows,
  );
}

function files() {
  const rows = [];
  const record = (name, size, seconds) => {
    rows.push([name, figure(seconds), figure(size / seconds / 1e6)]);
    return size / seconds;
  };
  const size = randomFile('large', 256);
  const protecting = record(
    '`protect`, 256 MiB',
    size,
    fastest(3, () => hermitian('protect', 'large', '--force')),
  );
  if (installed('par2', 'par2', '--version')) {
    const par2 = record(
      '`par2 create -r14`',
      size,
      run('par2', ['create', '-q', '-r14', 'large.par2', 'large']).seconds,
    );
    target('throughput of protect / par2', protecting / par2, { least: 10 });
  }
  const verifying = record(
    '`verify`, intact',
    size,
    fastest(3, () => hermitian('verify', 'large')),
  );
  if (installed('sha256sum', 'sha256sum', '--version')) {
    target(
      'time of verify / sha256sum',
      record(
        '`sha256sum`',
        size,
        fastest(3, () => run('sha256sum', ['large'])),
      ) / verifying,
      { most: 2 },
    );
  }
  edit(join(folder, 'large'), (bytes) => bytes.fill(0, 100 * MIB, 100 * MIB + Math.floor(0.08 * size)));
  record('`repair`, a stretch of 8%', size, hermitian('repair', 'large', '--no-backup').seconds);

  const small = randomFile('small', 64);
  hermitian('protect', 'small');
  const pair = ['small', 'small.hecc'].map((name) => join(folder, name));
  for (const path of pair) {
    edit(path, (bytes) => scatter(bytes, 0.03, randomFrom(bytes.length)));
    copyFileSync(path, `${path}.damaged`);
  }
  const hasLibfec = installed('libfec', 'cc', '-O2', here('libfec.c'), '-lfec', '-o', 'libfec');
  const rounds = range(3).map(() => {
    for (const path of pair) copyFileSync(`${path}.damaged`, path);
    return [
      hermitian('repair', 'small', '--threads', '1', '--no-backup').seconds,
      hasLibfec ? small / Number(run('./libfec', []).stdout) : 0,
    ];
  });
  const repairing = record(
    '`repair --threads 1`, 64 MiB, 3% of both files wrong',
    small,
    Math.min(...rounds.map(([ours]) => ours)),
  );
  if (hasLibfec) {
    const libfec = record(
      "libfec's `decode_rs_8`, 8 errors a block, scaled to 64 MiB",
      small,
      Math.min(...rounds.map(([, theirs]) => theirs)),
    );
    target('throughput of repair on one thread / libfec', repairing / libfec, { least: 0.5 });
  }
  printTable('Parity files', ['', 'seconds', 'MB/s'], rows);
}

/** Needs 12 GiB of free space in the temporary folder. */
function huge() {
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

await runSections({ sage, files, huge }, {});
