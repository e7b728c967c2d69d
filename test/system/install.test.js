// The package works outside the checkout, installed from a tarball and from git.
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT, scratch } from '../support/command.js';

const shell = (cwd, line) =>
  execFileSync('bash', ['-eo', 'pipefail', '-c', line], { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'pipe'] });

const PROGRAM = `
import { type DecodeResult, HermitianCode, OnePointCode, UniqueDecoder } from 'hermitian-codes';
import { ByteCodec } from 'hermitian-codes/bytes';
import { weakPopov } from 'hermitian-codes/algebra';
import { protect } from 'hermitian-codes/files';
import { simulate, simulateInThreads } from 'hermitian-codes/simulation';

const result: DecodeResult = new UniqueDecoder(new HermitianCode({ q: 2, m: 0 })).decode([3, 3, 3, 1, 3, 3, 0, 3]);
const { points } = await simulateInThreads({ code: { q: 4, m: 15 }, errors: 24, trials: 50 }, { threads: 2 });
const { codewords } = await protect('zeros', { threads: 2 });
console.log(JSON.stringify([result.ok && result.message[0], weakPopov([[[0, 1]]], { q: 2 }).degrees, points[0].successes, codewords]));
// The types of the first release.
export const q: number = new UniqueDecoder(new HermitianCode({ q: 2, m: 0 })).code.q + simulate({ code: { q: 2, m: 0 }, errors: 0, trials: 1 }).code.m;
export const others = [new UniqueDecoder(new OnePointCode({ field: 7, curve: 'line', k: 2 })).code.n, new ByteCodec().k];
// @ts-expect-error: q is a number
export const misuse = () => new HermitianCode({ q: '2', m: 0 });
`;

/** The sources as they are now, without anything built, committed to a new repository. */
function freshRepository() {
  const folder = scratch();
  for (const path of shell(ROOT, 'git ls-files --cached --others --exclude-standard').trim().split('\n')) {
    if (existsSync(join(ROOT, path))) cpSync(join(ROOT, path), join(folder, path));
  }
  shell(folder, 'git init -q && git add -A && git -c user.name=test -c user.email=test@example.org commit -qm sources');
  return folder;
}

function expectToWork(source) {
  const cwd = scratch();
  writeFileSync(join(cwd, 'package.json'), '{ "type": "module", "private": true }');
  writeFileSync(join(cwd, 'program.ts'), PROGRAM);
  writeFileSync(join(cwd, 'zeros'), Buffer.alloc(3582 * 2100));
  shell(cwd, `npm install --prefer-offline '${source}'`);
  expect(shell(cwd, 'npm ls --all --parseable').trim().split('\n').length - 1).toBeLessThanOrEqual(10);
  expect(shell(cwd, 'cat node_modules/hermitian-codes/dist/vendor/LICENCES.txt')).toMatch(
    /@observablehq\/plot.*Permission.*linkedom/s,
  );
  shell(cwd, `'${ROOT}/node_modules/.bin/tsc' --strict --module nodenext --target es2022 program.ts`);
  // The least TypeScript that the README names, with the types of Node.js in place of the DOM's.
  shell(cwd, 'npm install --prefer-offline --no-save typescript@5.7 @types/node@20');
  shell(cwd, 'npx tsc --strict --noEmit --module nodenext --target es2022 --lib es2022 --types node program.ts');
  expect(JSON.parse(shell(cwd, 'node program.js'))).toEqual([3, [1], 50, 2100]);
  const step = (name, flags = '') => `node_modules/.bin/hermitian ${name} --q 4 --m 15 ${flags}`;
  const message = '8 8 9 9 13 8 1 8 9 7';
  expect(
    shell(
      cwd,
      `echo ${message} | ${step('encode')} | ${step('corrupt', '--errors 26')} | ${step('decode', '--decoder gs --radius 26')}`,
    ),
  ).toBe(`${message}\n`);
  shell(cwd, step('simulate', '--errors 25 --trials 10 --plot rates.svg'));
  expect(readdirSync(cwd)).toContain('rates.svg');
}

test('from npm pack', () => {
  const repository = freshRepository();
  shell(repository, 'npm ci --prefer-offline --ignore-scripts && npm pack && npx publint --strict --pack false');
  expectToWork(
    join(
      repository,
      readdirSync(repository).find((name) => name.endsWith('.tgz')),
    ),
  );
});

test('from a git URL', () => {
  expectToWork(`git+file://${freshRepository()}`);
});
