// Other users, access control lists and limits on address space. It needs root.
import { spawnSync } from 'node:child_process';
import { chmodSync, cpSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { MAIN, ROOT, scratch } from '../support/command.js';
import { edit, scatter } from '../support/damage.js';
import { expectRepaired, protectedFile } from '../support/files.js';

const shell = (cwd, script, main = MAIN, node = process.execPath) =>
  spawnSync('bash', ['-eo', 'pipefail', '-c', script], {
    cwd,
    encoding: 'utf8',
    env: { ...process.env, NODE: node, H: `${node} ${main}` },
  });

/** A copy of the command that other users can run. */
function publicCommand() {
  const folder = scratch();
  chmodSync(folder, 0o755);
  for (const path of ['dist', 'package.json', 'node_modules/commander', 'node_modules/crc-32'])
    cpSync(join(ROOT, path), join(folder, path), { recursive: true });
  cpSync(process.execPath, join(folder, 'node'));
  return [join(folder, 'dist/cli/main.js'), join(folder, 'node')];
}

const access = (path) => {
  const { uid, gid, mode } = statSync(path);
  return [uid, gid, mode & 0o7777, spawnSync('getfacl', ['-cn', path], { encoding: 'utf8' }).stdout];
};
const DAMAGE =
  'chmod 777 .; seq 9999 > data; $H protect data; echo more | tee -a data >> data.hecc; chown 2001:5000 data*';
const AS_OTHER = 'setpriv --reuid 2002 --regid 2002 --groups 5000';
/** Runs a command where /bin/ls shows no access control lists. */
const WITH_BUSYBOX = `unshare -m sh -c 'mount --bind "$(command -v busybox)" /bin/ls; exec "$@"' -`;

test.each([
  ['another member of its group', 'chmod 660 data*', AS_OTHER],
  ['a list', 'chmod 600 data*; setfacl -m u:2002:rw data*', AS_OTHER],
  ['a list, for root', 'chmod 600 data*; setfacl -m u:2002:rw data*', ''],
  ['a list that ls does not show', 'chmod 600 data*; setfacl -m u:2002:rw data*', WITH_BUSYBOX],
  ['a folder’s list', 'chmod 660 data*; setfacl -d -m u:2003:rw .', ''],
  ['a sticky folder', 'chmod 666 data*; chmod +t .', AS_OTHER],
])('repair keeps everybody’s access: %s', (_, prepare, wrapper) => {
  const cwd = scratch();
  const command = publicCommand();
  expect(shell(cwd, `${DAMAGE}; ${prepare}`).status).toBe(0);
  const accesses = () => ['data', 'data.hecc'].map((name) => access(join(cwd, name)));
  const before = accesses();
  const script = `${wrapper} $H repair data; seq 9999 | cmp - data; $H verify data; tail -1 data.bak; ${wrapper} rm data.bak; ls -A`;
  const { status, stdout, stderr } = shell(cwd, script, ...command);
  expect([status, accesses(), stdout]).toEqual([0, before, expect.stringMatching(/\nmore\ndata\ndata.hecc\n$/)]);
  expect(stderr).toMatch(/^(.*cannot set the modification time.*\n)*$/);
});

test('where the access cannot be kept, repair says whose changed, or leaves the file alone', () => {
  const command = publicCommand();
  const cwd = scratch();
  expect(
    shell(
      cwd,
      `${DAMAGE}; chmod 664 data; setpriv --reuid 2002 --regid 2002 --clear-groups $H repair data`,
      ...command,
    ),
  ).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/user 2001 is no longer its owner.*access of group 5000 changed.*mode 644, not 664/s),
  });
  expect(shell(scratch(), `${DAMAGE}; chmod +t .; ${AS_OTHER} $H repair data || ls -A`, ...command)).toMatchObject({
    stdout: expect.stringMatching(/\ndata\ndata.hecc\n$/),
    stderr: expect.stringContaining('in a sticky folder only its owner may replace it'),
  });
  expect(
    shell(cwd, `seq 9 > new; chmod 600 new; setfacl -m u:2002:rw new; ${WITH_BUSYBOX} $H protect new`).status,
  ).toBe(0);
  expect(statSync(join(cwd, 'new.hecc')).mode & 0o777).toBe(0o600);
});

test('a leased file is waited for', () => {
  const holder = `import fcntl, os, signal, sys, time
f = os.open('data', os.O_RDWR); signal.signal(signal.SIGIO, lambda *_: (time.sleep(0.3), sys.exit()))
fcntl.fcntl(f, fcntl.F_SETLEASE, fcntl.F_WRLCK); open('held', 'w'); time.sleep(60)`;
  const script = `seq 99 > data; python3 -c "${holder}" & until [ -e held ]; do sleep 0.05; done; $H protect data`;
  expect(shell(scratch(), script)).toMatchObject({ status: 0, stderr: '' });
});

test('a simulation under nohup survives a hang-up', () => {
  const script = `nohup $H simulate --q 4 --m 15 --errors 24 --trials 1e9 --checkpoint c > out 2>&1 &
    until [ -e c ]; do sleep 0.1; done; kill -HUP $!; sleep 0.5; rm c; until [ -e c ]; do kill -0 $!; sleep 0.1; done
    kill -TERM $!; wait $! || echo $?`;
  expect(shell(scratch(), script).stdout).toBe('143\n');
});

test('the restart under ulimit -v keeps descriptors and names, and dies with its parent', () => {
  const script = `ulimit -v ${8 * 2 ** 20}; $H encode --q 2 --m 1 /dev/fd/3 3< <(echo 1); $H encode --q 2 --m 1 <(echo 2)
    echo 3 > $'\\xe9'; $H encode --q 2 --m 1 $'\\xe9'; rm $'\\xe9'
    $H simulate --q 4 --m 15 --errors 24 --trials 1e9 --checkpoint c & until [ -e c ]; do sleep 0.1; done
    child=$(cat /proc/$!/task/$!/children); kill -KILL $!
    timeout 20 bash -c "while grep -qs '^State:.[RSD]' /proc/$((child))/status; do sleep 0.1; done"`;
  expect(shell(scratch(), script)).toMatchObject({
    status: 0,
    stdout: [1, 2, 3].map((s) => `${Array(8).fill(s).join(' ')}\n`).join(''),
  });
});

test('the command works under ulimit -v of 8 GiB, and the library names the flag', () => {
  const cwd = scratch();
  writeFileSync(join(cwd, 'data'), Buffer.alloc(40_000_000, 'data'));
  const script = `ulimit -v ${8 * 2 ** 20}; $H protect data --threads 4; echo more >> data; $H repair data --threads 4
    $H simulate --q 4 --m 15 --errors 24 --trials 2000 --threads 4; $H pack data | $H unpack --threads 2 | cmp - data`;
  expect(shell(cwd, script)).toMatchObject({ status: 0, stderr: '' });
  const program = `import('${ROOT}/dist/index.js').then((library) => new library.HermitianCode({ q: 2, m: 1 }))`;
  expect(shell(cwd, `ulimit -v ${8 * 2 ** 20}; $NODE -e "${program}"`).stderr).toMatch(
    /ulimit -v.*--disable-wasm-trap-handler/,
  );
});

test.each(['', `ulimit -v ${8 * 2 ** 20};`])('Ctrl-C stops a loop around the command: %s', (limit) => {
  const loop = `${limit} for i in 1 2; do $H simulate --q 4 --m 15 --errors 24 --trials 1e9 --checkpoint c; echo next; done`;
  const script = `set -m; bash -c '${loop}' & until [ -e c ]; do sleep 0.1; done; kill -INT -- -$!; wait $! || echo $?`;
  expect(shell(scratch(), script).stdout).toMatch(/words\/s\n.*\n130\n$/);
});

test('at a redundancy of 4, 0.45% of scattered damage to 16 MB is repaired', async () => {
  const pair = await protectedFile(16_000_000, { redundancy: 4 });
  for (const path of [pair.file, pair.parity]) edit(path, (bytes) => scatter(bytes, 0.0045, pair.random));
  await expectRepaired(pair);
});
