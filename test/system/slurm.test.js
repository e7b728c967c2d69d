import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { hermitian, MAIN, ROOT, scratch } from '../support/command.js';

test('a job array on a real Slurm cluster merges to the counts of a single run', () => {
  const cwd = scratch();
  const flags = '--q 4 --m 15 --decoder power --ell 2 --errors 26..28 --trials 3001 --seed 5'.split(' ');
  const script = [join(ROOT, 'test/system/slurm-cluster.sh'), '--array=1-5:2', join(ROOT, 'examples/simulate.sbatch')];
  execFileSync('unshare', ['-n', 'bash', ...script, ...flags], { cwd, env: { ...process.env, HERMITIAN: MAIN } });
  const shards = readdirSync(cwd).filter((name) => name.startsWith('shard-'));
  expect(shards).toEqual(['shard-1.json', 'shard-3.json', 'shard-5.json']);
  const counts = (line) =>
    JSON.parse(hermitian([...line, '--json'], { cwd }).stdout).points.map(
      ({ seconds: _, wordsPerSecond: __, ...point }) => point,
    );
  expect(counts(['merge', ...shards])).toEqual(counts(['simulate', ...flags]));
});
