import { spawnSync } from 'node:child_process';
import {
  appendFileSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  symlinkSync,
  truncateSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { protect, repair, verify } from '../../dist/files/index.js';
import { hermitian, MAIN, ROOT, scratch, start } from '../support/command.js';
import { edit, overwrite, scatter } from '../support/damage.js';
import { expectRepaired, protectedFile, snapshot } from '../support/files.js';
import { range } from '../support/random.js';

const faulty = (line, cwd, faults) =>
  hermitian(line, {
    cwd,
    env: {
      ...process.env,
      FAULTS: JSON.stringify(faults),
      NODE_OPTIONS: `--require ${JSON.stringify(join(ROOT, 'test/support/faults.cjs'))}`,
    },
  });

describe('unreadable sectors', () => {
  test('are erasures in both files and in the headers, are reported, and are not read over and over', async () => {
    const { folder, intact } = await protectedFile(1_000_000);
    // More than errors could be, and in more rows than can be erased whole.
    const sectors = { data: [0, 1, ...range(195).map((i) => 9 + 10 * i), 1953], 'data.hecc': [0, 1, 2, 40] };
    const checked = faulty('verify data --json', folder, { sectors });
    const { status, unreadable } = JSON.parse(checked.stdout);
    expect([checked.status, status, unreadable.file.length, unreadable.file[0], unreadable.file.at(-1)]).toEqual([
      1,
      'repairable',
      197,
      { start: 0, end: 1024 },
      { start: 999_936, end: 1_000_000 },
    ]);
    expect(unreadable.parity).toEqual([
      { start: 0, end: 1536 },
      { start: 20_480, end: 20_992 },
    ]);
    expect(faulty('protect data --force', folder, { sectors: { data: [700] } })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('cannot read data at byte 358400: i/o error'),
    });
    const repaired = faulty('repair data', folder, { sectors, noLinks: true });
    expect([repaired.status, repaired.stdout]).toEqual([
      0,
      expect.stringMatching(/of data are unreadable.*\n {2}0-1023\n/),
    ]);
    for (const { stderr } of [checked, repaired]) expect(stderr).toMatch(/most tries: [1-4]\n/);
    expect(snapshot(folder)).toEqual({ ...intact, 'data.bak': expect.any(String) });
  });
});

describe('inserted and deleted bytes', () => {
  const spliced = (bytes, edits, random) =>
    edits.reduceRight((rest, [share, count]) => {
      const at = Math.floor(share * bytes.length);
      return Buffer.concat([
        rest.subarray(0, at),
        random.bytes(Math.max(0, count)),
        rest.subarray(at - Math.min(0, count)),
      ]);
    }, bytes);

  test.each([
    [60, [[0, 1]]],
    [
      3000,
      [
        [0, -1],
        [0.5, 7],
      ],
    ],
    [300_000, [[0, 1]]],
    [
      300_000,
      [
        [0.4, 1],
        [0.5, -1],
      ],
    ],
    [
      300_000,
      [
        [0, -2000],
        [0.2, 500_000],
        [0.5, -12_000],
        [0.9, 3],
      ],
    ],
    [
      8_000_000,
      [
        [0.1, -400_000],
        [0.3, 1],
        [0.6, 100_000],
        [0.99, -1],
      ],
    ],
  ])('a file of %i bytes with %j', async (size, edits) => {
    const pair = await protectedFile(size);
    edit(pair.file, (bytes) => scatter(spliced(bytes, edits, pair.random), 0.0002, pair.random));
    expect((await verify(pair.file)).status).toBe('repairable');
    await expectRepaired(pair);
  });

  test.each([
    ['zeros', (bytes) => bytes.fill(0)],
    ['one block repeated', (bytes) => bytes.fill(bytes.subarray(0, 1120))],
    ['a short period', (bytes) => bytes.fill('abcdefg')],
    ['long runs of zeros', (bytes) => bytes.fill(0, 1e5, 4e5).fill(0, 5e5, 9e5)],
  ])('in a file of %s', async (_, fill) => {
    const pair = await protectedFile(1_000_000);
    edit(pair.file, fill);
    await protect(pair.file, { force: true });
    const intact = snapshot(pair.folder);
    edit(pair.file, (bytes) =>
      spliced(
        bytes,
        [
          [0.05, 3],
          [0.2, -20_001],
          [0.45, 50_000],
          [0.7, -5],
        ],
        pair.random,
      ),
    );
    await expectRepaired({ ...pair, intact });
  });
});

test('--partial writes what can be restored, which is right outside the ranges', async () => {
  const { folder: cwd, file, original, random } = await protectedFile(3_000_000);
  edit(file, (bytes) => scatter(bytes, 0.046, random));
  expect(hermitian('repair data', { cwd })).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/still be damaged.*--partial/),
  });
  expect(hermitian('repair data --partial', { cwd }).status).toBe(2);
  const { status, stdout } = hermitian('repair data --partial --output out --json', { cwd });
  const { lost } = JSON.parse(stdout);
  const restored = readFileSync(join(cwd, 'out'));
  expect([status, restored.equals(original)]).toEqual([1, false]);
  expect(lost.reduce((sum, { start, end }) => sum + original.copy(restored, start, start, end), 0)).toBeLessThan(
    30_000,
  );
  expect(restored.equals(original)).toBe(true);
});

test('folders and several paths', () => {
  const cwd = scratch();
  const run = (line) => hermitian(line, { cwd });
  const statuses = (line) => {
    const { status, stdout } = run(`${line} --json`);
    return [
      status,
      ...stdout
        .trim()
        .split('\n')
        .map(JSON.parse)
        .map((report) => `${report.file} ${report.status}`),
    ];
  };
  mkdirSync(join(cwd, 'd/sub'), { recursive: true });
  for (const name of ['a', 'b', 'notes.bak', 'own.hecc', 'sub/c', '.hermitian-0123456789ab.tmp'])
    writeFileSync(join(cwd, 'd', name), name.repeat(500));
  symlinkSync('..', join(cwd, 'd/sub/loop'));
  expect([run('protect d/a').status, run('protect d').stdout]).toEqual([
    0,
    expect.stringMatching(/\n6 files: 1 kept, 4 protected, 1 skipped\n$/),
  ]);
  writeFileSync(join(cwd, 'd/new'), '');
  expect(statuses('verify d')).toEqual([
    0,
    'd/a intact',
    'd/b intact',
    'd/new unprotected',
    'd/notes.bak intact',
    'd/own.hecc intact',
    'd/sub/c intact',
    'd/sub/loop skipped',
  ]);
  edit(join(cwd, 'd/a'), (bytes) => bytes.fill(0, 0, 9));
  rmSync(join(cwd, 'd/b'));
  expect(statuses('verify d/a.hecc d/a nothing d/own.hecc')).toEqual([
    2,
    'd/a repairable',
    'nothing error',
    'd/own.hecc intact',
  ]);
  expect(statuses('repair d/').slice(0, 3)).toEqual([1, 'd/a repaired', 'd/b missing']);
  expect(statuses('protect d').filter((line) => /protected/.test(line))).toEqual(['d/new protected']);
  for (const line of [
    'protect -',
    'repair d/a --output -',
    'verify d --parity p',
    'simulate --q 2 --m 1 --errors 1 --plot -',
  ])
    expect(run(line).status).toBe(2);
  expect(readdirSync(cwd)).toEqual(['d']);
});

test('a walk follows no links, and a file that is named twice is handled once', () => {
  const cwd = scratch();
  const run = (line) => hermitian(line, { cwd });
  mkdirSync(join(cwd, 'd'));
  for (const name of ['notes', 'other', 'd/f', 'd/g']) writeFileSync(join(cwd, name), 'old');
  symlinkSync('../notes', join(cwd, 'd/link'));
  symlinkSync('../other', join(cwd, 'd/g.hecc'));
  expect(run('protect d --force').stdout).toMatch(
    /skipped d\/g, since d\/g.hecc is a symbolic link\nskipped d\/link, since it is/,
  );
  expect(run('protect d/link').status).toBe(0);
  for (const name of ['notes', 'd/f']) writeFileSync(join(cwd, name), 'new');
  expect(run('repair d ./d/f d/../d')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/3 files: 1 repaired, 2 skipped\n$/),
  });
  const contents = () => ['notes', 'other', 'd/f'].map((name) => readFileSync(join(cwd, name), 'utf8'));
  expect(contents()).toEqual(['new', 'old', 'old']);
  expect([run('repair d/link').status, contents()]).toEqual([0, ['old', 'old', 'old']]);
});

test.each([5000, 9_000_000])('protect notices a write that changes no time stamp, in %i bytes', async (size) => {
  const { folder, intact } = await protectedFile(size);
  expect(faulty('protect data --force', folder, { flickers: size - 9 })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('data changed while it was being read'),
  });
  expect(snapshot(folder)).toEqual(intact);
});

test('what is lost of a marginal file does not depend on the threads', async () => {
  const { file, random } = await protectedFile(15_000_000);
  edit(file, (bytes) => overwrite(scatter(bytes, 0.022, random), 3e6, 820_000, random));
  const [one, ...more] = [
    await verify(file, { threads: 1 }),
    await verify(file, { threads: 2 }),
    await verify(file, { threads: 4 }),
  ];
  expect([one.status, more]).toEqual(['unrepairable', [one, one]]);
});

describe('other systems', () => {
  async function damagedPair() {
    const pair = await protectedFile(20_000);
    for (const path of [pair.file, pair.parity]) edit(path, (bytes) => scatter(bytes, 0.01, pair.random));
    return { ...pair, damaged: snapshot(pair.folder) };
  }

  test.each([
    [{ windows: true }, /^$/],
    [{ windows: true, noLinks: true }, /^$/],
    [{ refused: ['chmod', 'chown', 'utimes'] }, /cannot set the modification time/],
  ])('repair works with %j', async (faults, warnings) => {
    const { folder, intact, damaged } = await damagedPair();
    expect(faulty('repair data', folder, faults)).toMatchObject({ status: 0, stderr: expect.stringMatching(warnings) });
    expect(snapshot(folder)).toEqual({ ...intact, 'data.bak': damaged.data });
    expect(faulty('protect data --force', folder, faults).status).toBe(0);
  });

  test('a failed repair leaves no backup, and a parity file in a read-only folder stops nothing', async () => {
    const { folder, parity, intact, damaged } = await damagedPair();
    expect(faulty('repair data', folder, { failRename: true })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('cannot move the draft to'),
    });
    expect(snapshot(folder)).toEqual(damaged);
    const readOnly = scratch();
    renameSync(parity, join(readOnly, 'p'));
    expect(faulty(`repair data --no-backup --parity ${readOnly}/p`, folder, { readOnly })).toMatchObject({
      status: 0,
      stdout: 'repaired data\n',
      stderr: expect.stringContaining('stays damaged'),
    });
    expect(snapshot(folder)).toEqual({ data: intact.data });
  });

  test('times stay exact, holes stay holes, and a name that is too long fails at once', async () => {
    const folder = scratch();
    const file = join(folder, 'x'.repeat(250));
    writeFileSync(file, 'head');
    truncateSync(file, 4_000_000);
    await protect(file);
    writeFileSync(file, 'HEAD', { flag: 'r+' });
    utimesSync(file, 1e9, '1700000000.1234565');
    const before = statSync(file, { bigint: true });
    await repair(file);
    const after = statSync(file, { bigint: true });
    expect([after.mtimeNs / 1000n, after.blocks <= before.blocks + 8n]).toEqual([before.mtimeNs / 1000n, true]);
    writeFileSync(file, 'HEAD', { flag: 'r+' });
    const stages = [];
    const onProgress = (stage) => stages.push(stage);
    await expect(repair(file, { onProgress })).rejects.toThrow(/name too long; --no-backup/);
    await expect(protect(`${file}.bak`, { onProgress })).rejects.toThrow('name too long');
    expect(stages.filter((stage) => stage !== 'checking')).toEqual([]);
  });

  test.runIf(process.platform === 'linux')('names that are not UTF-8', () => {
    const script = `mkdir $'\\xff' && cd $'\\xff' && seq 999 > x && ln -s x y && seq 500 > $'\\xe9' && "$0" "$1" protect . y &&
      echo more >> x && echo more >> $'\\xe9' && "$0" "$1" repair y $'\\xe9' && "$0" "$1" verify ..; status=$?; cd ..; rm -r $'\\xff'; exit $status`;
    expect(
      spawnSync('bash', ['-c', script, process.execPath, MAIN], { cwd: scratch(), encoding: 'utf8' }),
    ).toMatchObject({ status: 0, stdout: expect.stringMatching(/3 files: 2 intact, 1 skipped\n$/) });
  });
});

test('a closed pipe changes neither the status nor the files that are written', async () => {
  const { folder: cwd, file } = await protectedFile(2000);
  appendFileSync(file, '!');
  for (const [line, status] of [
    ['verify data', 1],
    ['simulate --q 2 --m 1 --errors 1 --trials 5 --plot p.svg', 0],
  ]) {
    const { child, ended } = start(line, { cwd });
    child.stdout.destroy();
    expect(await ended).toMatchObject({ status, stderr: '' });
  }
  expect(readdirSync(cwd)).toContain('p.svg');
});
