import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { simulate } from '../../dist/simulation/index.js';
import { hermitian, scratch } from '../support/command.js';

/** A file with a result as this release writes it, or as one that knew no revisions did. */
function stored(result, isEarlier) {
  const path = join(scratch(), 'result.json');
  writeFileSync(path, JSON.stringify({ ...result, ...(isEarlier && { revisions: undefined }) }));
  return path;
}

test.each([
  ['power', true, true],
  ['power', false, false],
  ['unique', true, false],
])('merge and a resumed checkpoint of %s, with an earlier part: %s', (name, isEarlier, isSaid) => {
  const options = { code: { q: 4, m: 15 }, decoder: { name }, errors: 27, trials: 20 };
  const shards = [0, 1].map((index) =>
    stored(simulate({ ...options, shard: { index, count: 2 } }), isEarlier && index === 0),
  );
  const checkpoint = stored({ ...simulate(options), trials: 30 }, isEarlier);
  for (const line of [
    ['merge', ...shards],
    `simulate --q 4 --m 15 --decoder ${name} --errors 27 --trials 30 --checkpoint ${checkpoint}`,
  ]) {
    const { status, stderr } = hermitian(line);
    expect([status, stderr.includes('releases that may decode differently')]).toEqual([0, isSaid]);
  }
});
