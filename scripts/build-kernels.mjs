// Compiles kernels/ once for each way of packing symbols, and the modules that need no field, and embeds the modules in src/field/modules.generated.ts.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const OUTPUT = 'src/field/modules.generated.ts';

// [family, planes, inputs], as src/field/packing.ts asks for them.
const VARIANTS = [
  [0, 1, 1],
  [0, 1, 2],
  [0, 2, 3],
  [0, 2, 4],
  [1, 1, 1],
  [1, 2, 2],
  [1, 3, 3],
  [1, 4, 4],
  [1, 5, 5],
  ...[1, 2, 3, 4, 5, 6].map((degree) => [2, degree, degree]),
  ...[1, 2, 3].map((degree) => [3, degree, 2 * degree]),
  [4, 2, 0],
];

const hash = createHash('sha256');
for (const file of readdirSync('kernels').sort()) hash.update(readFileSync(`kernels/${file}`));
hash.update(readFileSync('scripts/build-kernels.mjs')).update(readFileSync('package.json'));
const stamp = `// Generated from kernels/ (${hash.digest('hex')}). Do not edit.\n`;

async function compile(name, ...options) {
  const { default: asc } = await import('assemblyscript/asc');
  let binary;
  const { error, stderr } = await asc.main(
    [
      ...options,
      ...['--outFile', 'kernels.wasm', '-O3', '--noAssert', '--runtime', 'stub', '--enable', 'simd'],
      ...['--noExportMemory', '--use', 'abort='],
    ],
    {
      // A decorator on a function is not TypeScript, so the sources keep it in a comment that the linter can parse.
      readFile: (path) => (existsSync(path) ? readFileSync(path, 'utf8').replace(/^\/\/ @inline$/gm, '@inline') : null),
      writeFile: (_name, contents) => {
        binary = contents;
      },
    },
  );
  if (error) throw new Error(`${error.message}\n${stderr}`);
  return `  '${name}': '${Buffer.from(binary).toString('base64')}',\n`;
}

if (!existsSync(OUTPUT) || !readFileSync(OUTPUT, 'utf8').startsWith(stamp)) {
  let entries = await compile('xoroshiro', 'kernels/xoroshiro.ts');
  for (const name of ['bit-rows', 'hamming', 'lanes'])
    entries += await compile(name, `kernels/${name}.ts`, '--importMemory');
  for (const [family, planes, inputs] of VARIANTS) {
    const constants = ['--use', `FAMILY=${family}`, '--use', `PLANES=${planes}`, '--use', `INPUTS=${inputs}`];
    entries += await compile(`${family}-${planes}-${inputs}`, 'kernels/index.ts', '--importMemory', ...constants);
  }
  writeFileSync(OUTPUT, `${stamp}export const MODULES: Record<string, string> = {\n${entries}};\n`);
}
