// Progress appears on a terminal, which `script` provides, and nowhere else.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { hermitian, MAIN, scratch } from '../support/command.js';
import { edit, scatter } from '../support/damage.js';
import { randomFrom } from '../support/random.js';

function expectOnlyOnTerminal(cwd, line, pattern) {
  const command = `stty cols 120 rows 30; '${process.execPath}' '${MAIN}' ${line} > /dev/null`;
  expect(execFileSync('script', ['-qc', command, '/dev/null'], { cwd, encoding: 'utf8' })).toMatch(pattern);
  expect(hermitian(line, { cwd }).stderr).toBe('');
}

test('a long decode has a bar', () => {
  const cwd = scratch();
  const code = '--q 32 --m 16879';
  writeFileSync(join(cwd, 'word'), hermitian(`corrupt ${code} --errors 7000`, { input: '0 '.repeat(32_768) }).stdout);
  expectOnlyOnTerminal(
    cwd,
    `decode ${code} --decoder power --minimiser mulders-storjohann word`,
    /decoding word 1 █+░+ \d+%/,
  );
});

test('work on a file has a bar', () => {
  const cwd = scratch();
  writeFileSync(join(cwd, 'data'), Buffer.alloc(30_000_000));
  hermitian('protect data', { cwd });
  edit(join(cwd, 'data'), (bytes) => scatter(bytes, 0.02, randomFrom(1)));
  expectOnlyOnTerminal(cwd, 'verify data', /checking █+░+ \d+%/);
});

test('a simulation has a live table', () => {
  expectOnlyOnTerminal(
    scratch(),
    'simulate --q 7 --m 55 --errors 143 --trials 10000',
    /failure rate.*\[J.*failure rate/s,
  );
});

test('pack tells of checked blocks', () => {
  expectOnlyOnTerminal(scratch(), 'pack /dev/null', /--checked/);
});

test("a hang-up is survived under BSD's nohup, which leaves the input on the terminal", () => {
  const cwd = scratch();
  const run = `'${process.execPath}' '${MAIN}' simulate --q 7 --m 55 --errors 143 --trials 6000 --threads 1 --checkpoint c`;
  const command = `${run} < /dev/tty > out 2>&1 & until [ -e c ]; do sleep 0.05; done; kill -HUP $!; wait $!; echo status $?`;
  expect(execFileSync('script', ['-qc', command, '/dev/null'], { cwd, encoding: 'utf8' })).toMatch('status 0');
});
