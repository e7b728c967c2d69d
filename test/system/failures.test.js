// A kill, a full disk or a read-only folder loses nothing. The small file systems are mounted in a namespace of
// the test's own, which needs root.
import { spawnSync } from 'node:child_process';
import { copyFileSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { hermitian, MAIN, scratch, start, until } from '../support/command.js';
import { edit, scatter } from '../support/damage.js';
import { randomFrom, range } from '../support/random.js';

/** A folder with `data` and `data.hecc` damaged, and the contents of both before and after. */
function damagedPair(size, probability) {
  const cwd = scratch();
  const random = randomFrom(size);
  const paths = ['data', 'data.hecc'].map((name) => join(cwd, name));
  writeFileSync(paths[0], random.bytes(size));
  hermitian('protect data', { cwd });
  const read = () => paths.map((path) => readFileSync(path));
  const original = read();
  for (const path of paths) edit(path, (bytes) => scatter(bytes, probability, random));
  const damaged = read();
  const restore = () => {
    for (const name of readdirSync(cwd)) rmSync(join(cwd, name));
    for (const [i, path] of paths.entries()) writeFileSync(path, damaged[i]);
  };
  const state = () =>
    read().map((bytes, i) =>
      bytes.equals(original[i]) ? 'original' : bytes.equals(damaged[i]) ? 'damaged' : 'spoilt',
    );
  return { cwd, damaged, restore, state };
}

test('a kill before any step that changes the disk loses nothing, and repair then finishes', () => {
  const { cwd, damaged, restore, state } = damagedPair(300_000, 0.01);
  const killer = join(scratch(), 'killer.cjs');
  writeFileSync(
    killer,
    `
    const fs = require('node:fs');
    let left = Number(process.env.STEPS);
    const guard = (owner, name, every = 1) => {
      const real = owner[name];
      let calls = 0;
      owner[name] = (...args) => (calls++ % every === 0 && left-- === 0 ? process.kill(process.pid, 'SIGKILL') : real(...args));
    };
    for (const name of ['open', 'copyFile', 'link', 'rename', 'rm']) guard(fs.promises, name);
    guard(fs, 'writeSync', 60);
  `,
  );
  const seen = new Set();
  for (let steps = 0, finished = false; !finished; steps++) {
    restore();
    finished =
      spawnSync(process.execPath, ['--require', killer, MAIN, 'repair', 'data'], {
        cwd,
        env: { ...process.env, STEPS: steps },
      }).status === 0;
    seen.add(state().join());
    expect(hermitian('verify data', { cwd }).stdout).not.toMatch(/beyond repair/);
    expect([hermitian('repair data', { cwd }).status, state()]).toEqual([0, ['original', 'original']]);
    expect(readFileSync(join(cwd, 'data.bak')).equals(damaged[0])).toBe(true);
    expect(readdirSync(cwd).filter((name) => name.includes('.bak'))).toEqual(['data.bak']);
  }
  expect([...seen]).toEqual(expect.arrayContaining(['damaged,damaged', 'spoilt,damaged', 'original,damaged']));
});

test.each(['repair data', 'protect data --force'])(
  '%s: Ctrl-C leaves nothing behind, and a kill only a draft',
  async (line) => {
    const { cwd, restore, state } = damagedPair(60_000_000, 0.001);
    for (const signal of ['SIGINT', 'SIGKILL']) {
      restore();
      const { child, ended } = start(`${line} --threads 2`, { cwd });
      await until(() =>
        readdirSync(cwd).some(
          (name) => name.endsWith('.tmp') && statSync(join(cwd, name), { throwIfNoEntry: false })?.size > 0,
        ),
      );
      child.kill(signal);
      expect([(await ended).status, state(), readdirSync(cwd).length]).toEqual([
        signal,
        ['damaged', 'damaged'],
        signal === 'SIGINT' ? 2 : 3,
      ]);
    }
  },
);

/** Runs the command on a copy of `cwd` on a file system of that size, and copies back what is there afterwards. */
function onSmallDisk(cwd, kibibytes, line, remount = '') {
  const script = `mount -t tmpfs -o size=${kibibytes}k tmpfs "$1" && cp -a ./. "$1" && cd "$1" ${remount} || exit 99
    "$2" "$3" ${line}; status=$?; find "$OLDPWD" -mindepth 1 -delete; cp -a ./. "$OLDPWD"; exit $status`;
  return spawnSync('unshare', ['-m', 'bash', '-c', script, '-', scratch(), process.execPath, MAIN], {
    cwd,
    encoding: 'utf8',
  });
}

test.each([
  ['repair data', 8_000_000],
  ['protect data --force', 8_000_000],
  ['repair data', 500_000],
])('%s: a full disk changes nothing, wherever it strikes (%i bytes)', (line, size) => {
  const { cwd, damaged, restore, state } = damagedPair(size, 0.001);
  const [data, parity] = damaged.map(({ length }) => Math.ceil(length / 4096) * 4);
  const needed = parity + (line.startsWith('repair') ? 2 * data : 0);
  for (const room of [...range(3).map((i) => Math.floor((i * needed) / 3)), needed - (parity >> 1), needed - 4]) {
    restore();
    expect(onSmallDisk(cwd, data + parity + room, line)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^hermitian: .*no space left on device\n$/),
    });
    expect([state(), readdirSync(cwd)]).toEqual([
      ['damaged', 'damaged'],
      ['data', 'data.hecc'],
    ]);
  }
  expect(onSmallDisk(cwd, data + parity + needed, line).status).toBe(0);
});

test('a read-only folder is reported and left alone, and --output gets the file out', () => {
  const { cwd, state } = damagedPair(500_000, 0.01);
  const readOnly = (line) => onSmallDisk(cwd, 4096, line, '&& mount -o remount,ro "$1"');
  for (const line of ['repair data', 'protect data --force']) {
    expect(readOnly(line)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^hermitian: .*read-only file system\n$/),
    });
  }
  const output = join(scratch(), 'out');
  expect([readOnly('verify data').status, readOnly(`repair data --output ${output}`).status, state()]).toEqual([
    1,
    0,
    ['damaged', 'damaged'],
  ]);
  copyFileSync(output, join(cwd, 'data'));
  expect(state()[0]).toBe('original');
});

test('a kill while shifted data is written into the file itself loses nothing', () => {
  const cwd = scratch();
  const random = randomFrom(1);
  const original = random.bytes(400_000);
  const file = join(cwd, 'data');
  writeFileSync(file, original);
  hermitian('protect data', { cwd });
  writeFileSync(file, Buffer.concat([original.subarray(0, 1000), random.bytes(150_000), original.subarray(1000)]));
  const killer = join(scratch(), 'killer.cjs');
  writeFileSync(
    killer,
    `const fs = require('node:fs'); const { writeSync } = fs;
    fs.writeSync = (...args) => fs.readlinkSync('/proc/self/fd/' + args[0]).endsWith('/data') && args[4] > 200000
      ? process.kill(process.pid, 'SIGKILL') : writeSync(...args);`,
  );
  const { signal } = spawnSync(process.execPath, ['--require', killer, MAIN, 'repair', 'data', '--no-backup'], { cwd });
  expect([signal, readdirSync(cwd).filter((name) => name.endsWith('.restored')).length]).toEqual(['SIGKILL', 1]);
  // Only the journal can bring back so much.
  writeFileSync(file, Buffer.alloc(390_000), { flag: 'r+' });
  expect(JSON.parse(hermitian('verify data --json', { cwd }).stdout).status).toBe('repairable');
  // What was written since the kill is in no backup yet.
  expect([hermitian('repair data', { cwd }).status, readdirSync(cwd)]).toEqual([0, ['data', 'data.bak', 'data.hecc']]);
  expect(readFileSync(file).equals(original)).toBe(true);
});

test('a repaired file keeps its list, its attributes and its links, gains no list, and may be a mount point', () => {
  const { cwd, state } = damagedPair(50_000, 0.01);
  const script = `chmod 600 data && setfacl -n -m u:2002:r,m::- data && setfattr -n user.note -v kept data && ln data link &&
    setfacl -d -m u:2003:rw . && mount --bind data data || exit 99
    facts() { getfacl -n data data.hecc; getfattr -d data; }
    before=$(facts); "$0" "$1" repair data && cmp data link && [ "$before" = "$(facts)" ]`;
  const { status, stderr } = spawnSync('unshare', ['-m', 'bash', '-c', script, process.execPath, MAIN], { cwd });
  expect([status, String(stderr), state()]).toEqual([0, '', ['original', 'original']]);
});

test.each([
  ['truncated', 'truncate -s 470000 data'],
  ['with a hole', 'fallocate -p -o 102400 -l 32768 data'],
])('a full disk changes nothing in a file that is %s, and must grow', (_, damage) => {
  const cwd = scratch();
  const original = randomFrom(1).bytes(500_000);
  writeFileSync(join(cwd, 'data'), original);
  hermitian('protect data', { cwd });
  const statuses = new Set();
  for (const flags of ['', '--no-backup']) {
    for (let size = flags ? 1010 : 1470; size < (flags ? 1090 : 1550); size += 8) {
      writeFileSync(join(cwd, 'data'), original);
      rmSync(join(cwd, 'data.bak'), { force: true });
      const { status } = onSmallDisk(cwd, size, `repair data ${flags}`, `&& ${damage} && cp data '${cwd}.damaged'`);
      statuses.add(status);
      const wanted = status === 0 ? original : readFileSync(`${cwd}.damaged`);
      rmSync(`${cwd}.damaged`);
      expect(readFileSync(join(cwd, 'data')).equals(wanted), `${size} KiB`).toBe(true);
      if (status !== 0) expect(readdirSync(cwd)).toEqual(['data', 'data.hecc']);
    }
  }
  expect([...statuses].sort()).toEqual([0, 2]);
});

test.each([
  'head -c 100000 /dev/zero | $H encode --reed-solomon --n 255 --k 200 --binary',
  'head -c 2550 /dev/zero | $H decode --reed-solomon --n 255 --k 200 --binary',
  'head -c 3000 /dev/zero | $H pack | $H unpack',
  '$H simulate --q 4 --m 15 --errors 20..30 --trials 5 --json',
  '$H decode --help',
])('output that is cut short gives the status 2: %s', (line) => {
  const script = `ulimit -f 1; ${line} > out`;
  const env = { ...process.env, H: `${process.execPath} ${MAIN}` };
  expect(spawnSync('bash', ['-c', script], { cwd: scratch(), env, encoding: 'utf8' })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('cannot write standard output: file too large'),
  });
});

test('so does a message that finds no room', () => {
  const line = `head -c 255 /dev/zero | '${process.execPath}' '${MAIN}' decode --reed-solomon --n 255 --k 200 --binary`;
  expect(spawnSync('bash', ['-c', `${line} 2> /dev/full`]).status).toBe(2);
});
