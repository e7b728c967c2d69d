// Hermitian codes on bytes and on files beside libfec's RS(255,223), on one thread.
import { randomBytes } from 'node:crypto';
import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { ByteCodec } from 'hermitian-codes/bytes';
import { edit, scatter } from '../../test/support/damage.js';
import { randomFrom } from '../../test/support/random.js';
import { folder, hermitian, inBench, installed, MIB, randomFile, run } from '../commands.mjs';
import { figure, inTurns, meanTime, over, printTable, target, withSpread } from '../support.mjs';

/** Bytes a second. */
function theirs(blocks, errors) {
  const [encoding, decoding] = JSON.parse(run('./libfec', [blocks, errors, 0].map(String)).stdout).map(
    (ms) => 223_000 / ms,
  );
  return { encoding, decoding };
}

const BYTES = 8 * MIB;

/** A measure of bytes a second, for a contender whose inputs hold `BYTES` of data. */
function rateOf(contender) {
  const measure = meanTime(contender);
  return () => (1000 * BYTES) / measure();
}

function repairing() {
  const size = randomFile('small', 64);
  hermitian('protect', 'small');
  const pair = ['small', 'small.hecc'].map((name) => join(folder, name));
  for (const path of pair) {
    edit(path, (bytes) => scatter(bytes, 0.03, randomFrom(bytes.length)));
    copyFileSync(path, `${path}.damaged`);
  }
  return () => {
    for (const path of pair) copyFileSync(`${path}.damaged`, path);
    return size / hermitian('repair', 'small', '--threads', '1', '--no-backup').seconds;
  };
}

export function libfec() {
  if (!installed('libfec', 'cc', '-O2', inBench('peers/libfec.c'), '-lfec', '-o', 'libfec')) return;
  const codec = new ByteCodec();
  const draw = () => randomBytes(BYTES);
  const cases = [
    ['`ByteCodec`, encoding', 3, rateOf({ draw, run: (data) => codec.encode(data) }), () => theirs(5000, 0).encoding],
    [
      '`ByteCodec`, clean data',
      3,
      rateOf({ draw: () => codec.encode(draw()), run: (packed) => codec.decode(packed) }),
      () => theirs(5000, 0).decoding,
    ],
    ['`repair`, 64 MiB, 3% wrong; libfec with 8 errors a block', 1.2, repairing(), () => theirs(150_000, 8).decoding],
  ];
  const rows = cases.map(([name, least, ...measures]) => {
    const rates = inTurns(5, measures);
    target(`throughput / libfec: ${name}`, over(...rates), { least });
    return [name, ...rates.map((value) => figure(value / 1e6)), withSpread(over(...rates))];
  });
  printTable("Beside libfec's RS(255,223), in MB/s of data", ['', 'ours', 'libfec', 'ratio'], rows);
}
