// Compiles kernels/ once for each way of packing symbols, and the modules that need no field, and embeds the modules in
// src/field/modules.generated.ts. A module is compiled again only if its own sources, its options or the compiler have changed.
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { Worker } from 'node:worker_threads';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const OUTPUT = 'src/field/modules.generated.ts';
const CACHE = 'build/kernels';
const COMPILER = 'scripts/compile-kernel.mjs';

// [family, planes, inputs], as src/field/packing.ts asks for them. gzip looks back by about one module, so similar ones are neighbours.
const VARIANTS = [
  [3, 1, 2],
  [2, 1, 1],
  [1, 1, 1],
  [1, 2, 2],
  [1, 3, 3],
  [1, 5, 5],
  [1, 4, 4],
  [2, 4, 4],
  [2, 5, 5],
  [2, 6, 6],
  [2, 3, 3],
  [3, 3, 6],
  [3, 2, 4],
  [2, 2, 2],
  [4, 2, 0],
  [0, 2, 4],
  [0, 2, 3],
  [0, 1, 1],
  [0, 1, 2],
];

const COMMON = ['-O3', '--noAssert', '--runtime', 'stub', '--enable', 'simd', '--noExportMemory', '--use', 'abort='];

/** The options of each module. */
const MODULES = new Map([
  ['xoroshiro', ['kernels/xoroshiro.ts']],
  ...['bit-rows', 'hamming', 'join', 'lanes', 'reprocessing'].map((name) => [
    name,
    [`kernels/${name}.ts`, '--importMemory'],
  ]),
  ...VARIANTS.map(([family, planes, inputs]) => [
    `${family}-${planes}-${inputs}`,
    [
      ...['kernels/index.ts', '--importMemory'],
      ...['--use', `FAMILY=${family}`, '--use', `PLANES=${planes}`, '--use', `INPUTS=${inputs}`],
    ],
  ]),
]);

const { version } = createRequire(import.meta.url)('assemblyscript/package.json');
const textOf = (path) => (existsSync(path) ? readFileSync(path, 'utf8') : '');
const optionsOf = (name) => [...MODULES.get(name), ...COMMON];
const keyOf = (name, sources) =>
  createHash('sha256')
    .update(JSON.stringify([version, optionsOf(name), [COMPILER, ...sources].map(textOf)]))
    .digest('hex');

function cachedBinary(name) {
  try {
    const { key, sources, binary } = JSON.parse(textOf(`${CACHE}/${name}.json`));
    return key === keyOf(name, sources) ? binary : undefined;
  } catch {
    return undefined;
  }
}

const binaries = new Map([...MODULES.keys()].map((name) => [name, cachedBinary(name)]));
const stale = [...MODULES.keys()].filter((name) => binaries.get(name) === undefined);

async function compileStale() {
  const worker = new Worker(`./${COMPILER}`);
  for (let name = stale.pop(); name; name = stale.pop()) {
    worker.postMessage(optionsOf(name));
    const [{ sources, binary }] = await once(worker, 'message');
    binaries.set(name, binary);
    writeFileSync(`${CACHE}/${name}.json`, JSON.stringify({ key: keyOf(name, sources), sources, binary }));
  }
  await worker.terminate();
}

mkdirSync(CACHE, { recursive: true });
await Promise.all(Array.from({ length: Math.min(stale.length, availableParallelism()) }, compileStale));

// The text that src/field/kernels.ts describes and reads.
const counts = new Array(256).fill(0);
for (const binary of binaries.values()) for (const byte of Buffer.from(binary, 'latin1')) counts[byte]++;
const ranked = [...counts.keys()].sort((a, b) => counts[b] - counts[a] || a - b);
const digit = (value) => String.fromCharCode(value + (value < 57 ? 35 : 36));
const spellings = counts
  .map((_, byte) => ranked.indexOf(byte))
  .map((rank) => (rank < 89 ? digit(rank) : digit(88 + Math.floor(rank / 89)) + digit(rank % 89)));
const spelled = [...binaries].map(([name, binary]) => [
  name,
  Array.from(binary, (byte) => spellings[byte.charCodeAt(0)]).join(''),
]);
const text = `// Generated from kernels/. Do not edit.
export const BYTES_BY_RANK: number[] = ${JSON.stringify(ranked)};
export const MODULES: Record<string, string> = ${JSON.stringify(Object.fromEntries(spelled), null, 2)};
`;
if (text !== textOf(OUTPUT)) writeFileSync(OUTPUT, text);
