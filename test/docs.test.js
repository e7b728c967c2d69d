// Runs the examples of the README, the docs and the TSDoc. In a `js` block, `expression; // → value` is an assertion.
// In a `console` block, the lines after a command are its output, and … stands for any text.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { MAIN, ROOT, scratch } from './support/command.js';

const filesIn = (folder, ending) =>
  readdirSync(join(ROOT, folder), { recursive: true })
    .filter((name) => name.endsWith(ending))
    .map((name) => join(folder, name));
const read = (path) => readFileSync(join(ROOT, path), 'utf8');
const PAGES = ['README.md', ...filesIn('docs', '.md').filter((path) => !path.startsWith('docs/api'))];

function blocks(paths, language) {
  return paths.flatMap((path) =>
    [
      ...read(path)
        .replace(/^ \* ?/gm, '')
        .matchAll(new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\``, 'gms')),
    ].map(([, text], index) => [path, index + 1, text]),
  );
}

/** A folder in which the package and its command are installed. */
function project() {
  const cwd = scratch();
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(ROOT, join(cwd, 'node_modules/hermitian-codes'));
  symlinkSync(MAIN, join(cwd, 'node_modules/hermitian'));
  return { cwd, encoding: 'utf8', env: { ...process.env, PATH: `${cwd}/node_modules:${process.env.PATH}` } };
}

test.each(blocks([...PAGES, ...filesIn('src', '.ts')], 'js'))('%s: example %i', (_path, _index, text) => {
  const options = project();
  const checked = text.replace(/^(.+); \/\/ → (.+)$/gm, 'deepStrictEqual($1, $2);');
  expect(checked).toContain('deepStrictEqual');
  writeFileSync(join(options.cwd, 'example.mjs'), `import { deepStrictEqual } from 'node:assert';\n${checked}`);
  expect(spawnSync(process.execPath, ['example.mjs'], options)).toMatchObject({ status: 0, stderr: '' });
});

test("the examples pass TypeScript's strict check", () => {
  const options = project();
  const files = blocks([...PAGES, ...filesIn('src', '.ts')], 'js').map(([path, index, text]) => {
    const name = `${path.replaceAll('/', '-')}-${index}.mts`;
    writeFileSync(join(options.cwd, name), text);
    return name;
  });
  // The examples are JavaScript, so their own functions have no annotations.
  const flags =
    '--strict --noImplicitAny false --noEmit --target es2023 --module nodenext --types node --typeRoots'.split(' ');
  const tsc = [join(ROOT, 'node_modules/typescript/bin/tsc'), ...flags, join(ROOT, 'node_modules/@types'), ...files];
  expect(spawnSync(process.execPath, tsc, options)).toMatchObject({ status: 0, stdout: '' });
});

test.each(blocks(PAGES, 'console'))('%s: transcript %i', (_path, _index, text) => {
  const options = project();
  for (const step of text.split(/^\$ /m).slice(1)) {
    const [, command, output] = /^((?:.*[|\\]\n)*.*)\n([\s\S]*)$/.exec(step);
    const pattern = output.replace(/[.*+?^${}()|[\]\\]/g, '\\$&').replaceAll('…', '.*');
    expect(spawnSync('bash', ['-c', `{ ${command}\n} 2>&1`], options).stdout, command).toMatch(
      new RegExp(`^${pattern}$`, 's'),
    );
  }
});

test.each(PAGES)('the links in %s lead somewhere', (path) => {
  const links = [...read(path).matchAll(/\]\((?!https?:)([^)#]+)/g)].map(([, link]) => link);
  expect(links.filter((link) => !existsSync(join(ROOT, dirname(path), link)))).toEqual([]);
});

test('npm start recovers its text with both decoders', () => {
  const { status, stdout } = spawnSync(process.execPath, ['scripts/demo.mjs'], { cwd: ROOT, encoding: 'utf8' });
  expect([status, stdout.match(/^(Power|Guruswami–Sudan) .* the text still comes back\.$/gm).length]).toEqual([0, 2]);
});
