// Memory and start-up, each measured in a fresh process.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { GuruswamiSudanDecoder, HermitianCode, PowerDecoder, UniqueDecoder } from 'hermitian-codes';
import { decoding, figure, printTable, target } from './support.mjs';

const MIB = 2 ** 20;

/** The resident memory after `count` calls, which fill the caches and the allocator, and after as many again. */
function growth(count, run) {
  const after = (calls) => {
    for (let i = 0; i < calls; i++) run(i);
    globalThis.gc();
    globalThis.gc();
    return process.memoryUsage().rss / MIB;
  };
  return [after(count), after(count)];
}

const runOnce = ({ draw, run }) => run(draw());

const PROBES = {
  decodes() {
    const code = new HermitianCode({ q: 4, m: 15 });
    const decoders = [
      new UniqueDecoder(code),
      new PowerDecoder(code),
      new GuruswamiSudanDecoder(code, { s: 1, ell: 2 }),
    ];
    const runs = decoders.map((decoder) => decoding(decoder, 24));
    return growth(100_000, (i) => runOnce(runs[i % 3]));
  },
  codes: () =>
    growth(10_000, (i) => {
      const q = [4, 7, 16][i % 3];
      const n = i % 2 ? q ** 3 : q * (1 + (i % (q * q)));
      const code = new HermitianCode({ q, n, m: i % n, systematic: i % 5 === 0 });
      new UniqueDecoder(code).decode(code.encode(new Uint8Array(code.k)));
    }),
  peak() {
    runOnce(decoding(new PowerDecoder(new HermitianCode({ q: 64, m: 133_087 })), 64_528));
    return [process.resourceUsage().maxRSS / 1024];
  },
  start() {
    const start = performance.now();
    new UniqueDecoder(new HermitianCode({ q: 16, m: 3701 }));
    return [performance.now() - start];
  },
};

const SELF = fileURLToPath(import.meta.url);

export function memory() {
  const probe = (name) => JSON.parse(execFileSync(process.execPath, ['--expose-gc', SELF, name], { encoding: 'utf8' }));
  const [decodes, codes, [peak], [start]] = Object.keys(PROBES).map(probe);
  printTable(
    'Memory and start-up',
    ['', 'measured'],
    [
      ['resident before and after 100,000 decodes', `${decodes.map(figure).join(', ')} MiB`],
      ['resident before and after 10,000 codes', `${codes.map(figure).join(', ')} MiB`],
      ['peak while decoding at q = 64, rate 1/2', `${figure(peak)} MiB`],
      ['the first code and decoder for q = 16', `${figure(start)} ms`],
    ],
  );
  target('memory after / before 100,000 decodes', decodes[1] / decodes[0], { most: 1.25 });
  target('memory after / before 10,000 codes', codes[1] / codes[0], { most: 1.25 });
  target('peak memory at q = 64 / 480 MiB', peak / 480, { most: 1 });
}

if (process.argv[1] === SELF) console.log(JSON.stringify(PROBES[process.argv[2]]()));
