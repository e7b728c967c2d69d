// Beside libfec's RS(255,223), on one thread.
import { randomBytes } from 'node:crypto';
import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { ReedSolomonCode, UniqueDecoder } from 'hermitian-codes';
import { ByteCodec } from 'hermitian-codes/bytes';
import { edit, scatter } from '../../test/support/damage.js';
import { randomFrom } from '../../test/support/random.js';
import { folder, hermitian, inBench, installed, MIB, randomFile, run } from '../commands.mjs';
import { decodableWords, decoding, figure, inTurns, printTable, target } from '../support.mjs';

function theirs(blocks, errors) {
  const [encoding, decoding] = JSON.parse(run('./libfec', [String(blocks), String(errors)]).stdout);
  return { encoding, decoding };
}

/** Bytes a second, for so many calls that each handle `bytes`. */
const rate = (bytes, calls, work) => () => {
  const start = performance.now();
  for (let i = 0; i < calls; i++) work();
  return (1000 * bytes * calls) / (performance.now() - start);
};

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
  const data = randomBytes(8 * MIB);
  const packed = codec.encode(data);
  const decoder = new UniqueDecoder(new ReedSolomonCode({ n: 255, k: 223 }));
  const cases = [
    ['`ByteCodec`, encoding', 3, 15, rate(data.length, 1, () => codec.encode(data)), () => theirs(5000, 0).encoding],
    [
      '`ByteCodec`, clean data',
      3,
      15,
      rate(data.length, 1, () => codec.decode(packed)),
      () => theirs(5000, 0).decoding,
    ],
    [
      'RS(255,223), 16 errors',
      0.5,
      15,
      rate(223, 3000, decoding(decoder, decodableWords(decoder, 16))),
      () => theirs(5000, 16).decoding,
    ],
    [
      '`repair --threads 1`, 64 MiB, 3% wrong; libfec with 8 errors a block',
      1.5,
      5,
      repairing(),
      () => theirs(150_000, 8).decoding,
    ],
  ];
  const rows = cases.map(([name, least, turns, ...measures]) => {
    const rates = inTurns(turns, measures);
    target(`throughput / libfec: ${name}`, rates[0] / rates[1], { least });
    return [name, ...rates.map((value) => figure(value / 1e6))];
  });
  printTable("Beside libfec's RS(255,223), in MB/s of data", ['', 'ours', 'libfec'], rows);
}
