// Bundles modules with the packages that they use, and collects the licences of those.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';

/** Bundled CommonJS packages call `require` for the modules of Node.js. */
const REQUIRE =
  "import { createRequire as createNodeRequire } from 'node:module'; const require = createNodeRequire(import.meta.url);";

/** Returns the folders of the packages that went in. */
export async function bundle({ node = true, ...options }) {
  const { metafile } = await build({
    bundle: true,
    format: 'esm',
    target: 'es2022',
    metafile: true,
    legalComments: 'none',
    logLevel: 'error',
    external: ['canvas'],
    ...(node && { platform: 'node', banner: { js: REQUIRE } }),
    ...options,
  });
  const used = Object.values(metafile.outputs).flatMap(({ inputs }) => Object.keys(inputs));
  return used.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []);
}

export function writeLicences(path, packages) {
  const texts = [...new Set(packages)].sort().map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    const files = readdirSync(folder).filter((file) => /^(?:licen[cs]e|copying|notice)/i.test(file));
    if (files.length === 0 && !license) throw new Error(`${name} names no licence`);
    return [
      `${name} ${version} (${license ?? 'see below'})`,
      ...files.map((file) => readFileSync(join(folder, file), 'utf8').trim()),
    ].join('\n\n');
  });
  writeFileSync(path, texts.join(`\n\n${'-'.repeat(80)}\n\n`));
}
