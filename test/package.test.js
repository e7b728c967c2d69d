import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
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
    'AGCode BCHCode ChaseDecoder GoppaCode GuruswamiSudanDecoder HermitianCode InterleavedDecoder KoetterVardyDecoder LinearCode OnePointCode PlaneCurve PowerDecoder ReedSolomonCode UniqueDecoder',
  ],
  ['algebra', 'orderBasis seriesRoots weakPopov'],
  ['simulation/node', 'checkResult confidenceInterval failureRate merge replay simulate simulateInThreads toCsv'],
  ['bytes/index', 'ByteCodec FrameCodec'],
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
