// Large data as shards: the time, and the memory besides the input and the result.
import { randomBytes } from 'node:crypto';
import { HermitianCode, ReedSolomonCode } from 'hermitian-codes';
import { ShardCodec } from 'hermitian-codes/bytes';
import { workspaceFor } from '../dist/field/workspace.js';
import { figure, joining, printTable, target, timeOnce } from './support.mjs';

const MIB = 2 ** 20;

export function shards() {
  const hermitian = new HermitianCode({ q: 16, k: 3584, systematic: true });
  const space = workspaceFor(256);
  const rows = [
    [new ReedSolomonCode({ n: 14, k: 10 }), 4, 0],
    [new ReedSolomonCode({ n: 14, k: 10 }), 1, 1],
    [hermitian, 392, 0],
    [hermitian, 200, 150],
  ].map(([code, lost, wrong]) => {
    const codec = new ShardCodec(code);
    const [small, large] = [32, 256].map((size) => {
      const [data, contender] = [
        randomBytes(size * MIB),
        joining(codec, Math.ceil((size * MIB) / code.k), lost, wrong),
      ];
      const given = contender.draw();
      space.peak = 0;
      const times = [() => codec.split(data), () => contender.run(given)].map((run) => timeOnce(run)());
      return { times, peak: space.peak };
    });
    const name = `${code.k} + ${code.n - code.k}, ${lost} lost and ${wrong} wrong`;
    target(`working memory for 256 MiB / for 32 MiB: ${name}`, large.peak / small.peak, { most: 1.1 });
    return [name, ...large.times.map((ms) => figure((256 * MIB) / ms / 1000)), figure(large.peak / MIB)];
  });
  printTable('256 MiB as shards', ['shards', '`split`, MB/s', '`join`, MB/s', 'working memory, MiB'], rows);
}
