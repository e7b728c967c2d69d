// Compiles the kernels and the TypeScript into dist/, and bundles the packages of src/vendor/, the files' thread and the command.
import { execFileSync } from 'node:child_process';
import { chmodSync, cpSync, existsSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, join, relative } from 'node:path';
import './build-kernels.mjs';
import { bundle, writeLicences } from './bundle.mjs';

/** The compiler's own output, which it updates from one build to the next. */
const COMPILED = 'build/compiled';
const INCREMENTAL = ['--incremental', '--outDir', COMPILED, '--tsBuildInfoFile', `${COMPILED}/state.json`];

try {
  execFileSync(
    process.execPath,
    [createRequire(import.meta.url).resolve('typescript/bin/tsc'), '-p', 'tsconfig.json', ...INCREMENTAL],
    { stdio: 'inherit' },
  );
} catch {
  process.exit(1);
}

// The compiler leaves behind what it made of a source that has since been removed.
const hasSource = (path) => existsSync(join('src', relative(COMPILED, path).replace(/\.(?:d\.ts|js)$/, '.ts')));
rmSync('dist', { recursive: true, force: true });
cpSync(COMPILED, 'dist', { recursive: true, filter: hasSource });

const packages = [];
for (const name of ['plot', 'dom', 'progress']) {
  // The playground draws plots too.
  packages.push(
    ...(await bundle({
      entryPoints: [`src/vendor/${name}.ts`],
      outdir: 'dist/vendor',
      minify: true,
      node: name !== 'plot',
    })),
  );
  rmSync(`dist/vendor/${name}.d.ts`);
}
await bundle({ entryPoints: ['src/files/thread.ts'], outdir: 'dist/files', packages: 'external' });
// The command starts sooner from some chunks than from two hundred modules. They lie directly in dist/,
// where threads.ts expects to be.
const vendorFromChunks = {
  name: 'vendor',
  setup: ({ onResolve }) =>
    onResolve({ filter: /\/vendor\// }, ({ path }) => ({ path: `./vendor/${basename(path)}`, external: true })),
};
await bundle({
  entryPoints: ['src/cli/main.ts'],
  outbase: 'src',
  outdir: 'dist',
  splitting: true,
  chunkNames: 'command-[hash]',
  packages: 'external',
  plugins: [vendorFromChunks],
});
writeLicences('dist/vendor/LICENCES.txt', packages);
chmodSync('dist/cli/main.js', 0o755);
