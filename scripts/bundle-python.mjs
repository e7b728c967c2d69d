// Writes the library, the command and the bridge, with all that they use, into the folder that the wheel carries.
//   node scripts/bundle-python.mjs FOLDER
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import './build-kernels.mjs';
import { bundle, writeLicences } from './bundle.mjs';

const folder = process.argv[2];
const PROGRAMS = ['cli/main', 'bridge/main'];
const THREADS = ['watchdog', 'worker'];
/** It starts its threads from files of its own. */
const POOL = 'node_modules/tinypool';

rmSync(folder, { recursive: true, force: true });
const packages = await bundle({
  entryPoints: [...PROGRAMS, ...THREADS].map((name) => `src/${name}.ts`),
  outbase: 'src',
  outdir: join(folder, 'dist'),
  splitting: true,
  external: ['canvas', 'tinypool'],
});
cpSync(POOL, join(folder, POOL), { recursive: true });
writeLicences(join(folder, 'LICENCES.txt'), [...packages, POOL]);
const { name, version, type } = JSON.parse(readFileSync('package.json', 'utf8'));
writeFileSync(join(folder, 'package.json'), JSON.stringify({ name, version, type }));
