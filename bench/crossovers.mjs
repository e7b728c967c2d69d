// npm run crossovers [-- NAME...]. Times both sides of the crossovers in src/thresholds.ts, beside the choice made there. Each
// side is a copy of the build in which one threshold is replaced. It has no targets: V8 may compile two equal copies
// differently, so repeat a surprising row before you move a threshold.
import { cpSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { folder, inBench } from './commands.mjs';
import { CROSSOVERS } from './crossover-cases.mjs';
import { figure, over, printTable, runSections, timeEach, withSpread, worstOf } from './support.mjs';

const thresholds = await import('../dist/thresholds.js');

/** The entry points of a build in which the threshold has this value, or always returns it. */
async function buildWith(name, value) {
  const root = join(folder, `${name}-${value}`);
  cpSync(inBench('../dist'), root, { recursive: true });
  writeFileSync(join(root, 'package.json'), '{ "type": "module" }');
  if (value !== undefined) {
    renameSync(join(root, 'thresholds.js'), join(root, 'measured.js'));
    const replaced = typeof thresholds[name] === 'function' ? `() => ${value}` : value;
    writeFileSync(join(root, 'thresholds.js'), `export * from './measured.js';\nexport const ${name} = ${replaced};\n`);
  }
  const load = (path) => import(pathToFileURL(join(root, path)));
  return {
    ...(await load('index.js')),
    ...(await load('bytes/frame-codec.js')),
    ...(await load('bytes/shard-codec.js')),
  };
}

async function measure(name, [values, ...workloads]) {
  if (!(name in thresholds)) throw new Error(`src/thresholds.ts has no ${name}`);
  const builds = await Promise.all([undefined, ...values].map((value) => buildWith(name, value)));
  const rows = workloads.map(({ label, contender }) => {
    const [chosen, ...forced] = timeEach(builds.map(contender), { rounds: 5, milliseconds: 60 });
    return [label, ...[...forced, chosen].map(figure), withSpread(worstOf(forced.map((time) => over(chosen, time))))];
  });
  printTable(
    'Milliseconds',
    ['', ...values.map((value) => `forced to ${value}`), 'as chosen', 'chosen / the better'],
    rows,
  );
}

await runSections(
  Object.fromEntries(Object.entries(CROSSOVERS).map(([name, crossover]) => [name, () => measure(name, crossover)])),
);
