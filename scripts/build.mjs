// Compiles the kernels and the TypeScript into dist/, and bundles the packages of src/vendor/ and the files' thread.
import { execFileSync } from 'node:child_process';
import { chmodSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import './build-kernels.mjs';
import { bundle, writeLicences } from './bundle.mjs';

rmSync('dist', { recursive: true, force: true });
try {
  execFileSync(
    process.execPath,
    [createRequire(import.meta.url).resolve('typescript/bin/tsc'), '-p', 'tsconfig.json'],
    { stdio: 'inherit' },
  );
} catch {
  process.exit(1);
}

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
writeLicences('dist/vendor/LICENCES.txt', packages);
chmodSync('dist/cli/main.js', 0o755);
