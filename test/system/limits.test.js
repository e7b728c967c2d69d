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

test.each([
  ['a member of its group keeps the group', 'chmod 660 data', '--groups 5000', [5000, 0o660], /^$/],
  [
    'somebody else narrows the mode',
    'chmod 664 data',
    '--clear-groups',
    [2002, 0o644],
    /mode 644, not 664, because it cannot have the group/,
  ],
  [
    'a list’s mask does not become the group’s rights',
    'chmod 600 data; setfacl -m u:2002:rw data',
    '--groups 5000',
    [5000, 0o600],
    /access control list of data/,
  ],
  [
    'a folder’s list lets nobody in',
    'chmod 660 data; setfacl -d -m u:2003:rw .',
    '--groups 5000',
    [5000, 0o600],
    /its folder gave it/,
  ],
])('repair never widens access: %s', (_, prepare, groups, [gid, mode], warning) => {
  const cwd = scratch();
  const script = `chmod 777 .; seq 9999 > data; $H protect data; echo more >> data; chown 2001:5000 data; ${prepare}
    setpriv --reuid 2002 --regid 2002 ${groups} $H repair data; seq 9999 | cmp - data`;
  expect(shell(cwd, script, ...publicCommand())).toMatchObject({ status: 0, stderr: expect.stringMatching(warning) });
  const stats = statSync(join(cwd, 'data'));
  expect([stats.gid, stats.mode & 0o777]).toEqual([gid, mode]);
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
