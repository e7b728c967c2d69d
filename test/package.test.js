import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { ROOT } from './support/command.js';

const SOURCE = join(ROOT, 'src');
const importsOf = (path) =>
  [
    ...readFileSync(path, 'utf8')
      .replace(/^ +\*.*/gm, '')
      .matchAll(/(?:from |import\()'([^']+)'/g),
  ].map(([, name]) => name);

test.each([
  [
    'index',
    'AGCode BCHCode ChaseDecoder GoppaCode GuruswamiSudanDecoder HermitianCode InformationSetDecoder InterleavedDecoder KoetterVardyDecoder LinearCode OnePointCode OrderedStatisticsDecoder PlaneCurve PowerDecoder ReedSolomonCode UniqueDecoder',
  ],
  ['algebra', 'orderBasis seriesRoots weakPopov'],
  ['simulation/node', 'checkResult confidenceInterval failureRate merge replay simulate simulateInThreads toCsv'],
  ['bytes/index', 'ByteCodec FrameCodec ShardCodec'],
  ['files/index', 'protect repair verify'],
])('%s exports what is promised, and nothing else', async (entry, names) => {
  expect(
    Object.keys(await import(join(ROOT, `dist/${entry}.js`)))
      .sort()
      .join(' '),
  ).toBe(names);
});

test('imports point down the layers, and the lower ones import no package', () => {
  const layers = [
    'field',
    'distance',
    'poly',
    'matrix',
    'curve',
    'function-field',
    'parent',
    'interpolation',
    'key-equation',
    'linear',
    'families',
    'decoders',
    'batches',
    'bytes',
    'simulation',
    'files',
    'cli',
    'bridge',
  ];
  const folders = readdirSync(SOURCE, { withFileTypes: true }).filter((entry) => entry.isDirectory());
  expect(folders.map(({ name }) => name).sort()).toEqual([...layers, 'vendor'].sort());
  const layerOf = (path) => layers.indexOf(relative(SOURCE, path).split('/')[0]);
  const offences = readdirSync(SOURCE, { recursive: true })
    .map((name) => join(SOURCE, name))
    .filter((path) => path.endsWith('.ts') && layerOf(path) >= 0)
    .flatMap((path) =>
      importsOf(path)
        .filter((name) =>
          name.startsWith('.')
            ? layerOf(join(dirname(path), name)) > layerOf(path)
            : layerOf(path) <= layers.indexOf('bytes'),
        )
        .map((name) => `${path} imports ${name}`),
    );
  expect(offences).toEqual([]);
});

test('the key equation and the interpolation know a code only as its parent', () => {
  const imports = sourceFiles()
    .filter((path) => /\/(?:key-equation|interpolation)\//.test(path))
    .flatMap(importsOf);
  expect(imports.filter((name) => /\/(?:linear|families)\//.test(name))).toEqual([]);
});

test('every threshold is timed by `npm run crossovers`, or is a fitted model of cost', async () => {
  const { CROSSOVERS, MODELS } = await import('../bench/crossover-cases.mjs');
  expect([...Object.keys(CROSSOVERS), ...MODELS].sort()).toEqual(
    Object.keys(await import('../dist/thresholds.js')).sort(),
  );
});

test('a browser bundle of the library and the codecs takes at most 210 kB by gzip', async () => {
  const contents = "export * from './dist/index.js'; export * from './dist/bytes/index.js';";
  const options = { bundle: true, minify: true, format: 'esm', write: false };
  const { outputFiles } = await build({ stdin: { contents, resolveDir: ROOT }, ...options });
  expect(gzipSync(outputFiles[0].contents).length).toBeLessThanOrEqual(210_000);
});

const sourceFiles = () =>
  readdirSync(SOURCE, { recursive: true })
    .filter((name) => name.endsWith('.ts'))
    .map((name) => join(SOURCE, name));

test('no file imports itself through others', () => {
  const finished = new Set();
  const visit = (path, trail) => {
    expect(trail.includes(path) ? [...trail, path].map((entry) => relative(SOURCE, entry)) : []).toEqual([]);
    if (finished.has(path)) return;
    for (const name of importsOf(path).filter((entry) => entry.startsWith('.') && entry.endsWith('.js'))) {
      const target = join(dirname(path), name.replace(/js$/, 'ts'));
      if (existsSync(target)) visit(target, [...trail, path]);
    }
    finished.add(path);
  };
  for (const path of sourceFiles()) visit(path, []);
});

test('only the classes that are given an equation import the code that turns an equation into a ring', () => {
  const importers = sourceFiles().filter((path) => importsOf(path).some((name) => name.includes('/function-field/')));
  expect(importers).toEqual(
    ['ag-code.ts', 'pivot-choice.ts', 'plane-curve.ts'].map((name) => join(SOURCE, 'families', name)),
  );
});
