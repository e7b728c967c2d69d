// Standard Reed–Solomon codes beside libfec and the Rust crate `fec`.
import { copyFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ReedSolomonCode, UniqueDecoder } from 'hermitian-codes';
import { folder, inBench, installed, run } from '../commands.mjs';
import { decoding, figure, inTurns, meanTime, over, printTable, target, withSpread } from '../support.mjs';

const CODES = [
  { bits: 10, modulus: 0x409, n: 544, k: 514, words: 3000 },
  { bits: 16, modulus: 0x1100b, n: 65535, k: 65471, words: 10 },
];

export function wide() {
  if (!installed('libfec', 'cc', '-O2', inBench('peers/libfec-wide.c'), '-lfec', '-o', 'libfec-wide')) return;
  const rows = CODES.map(({ bits, modulus, n, k, words }) => {
    const decoder = new UniqueDecoder(new ReedSolomonCode({ field: 2 ** bits, modulus, n, k }));
    const errors = (n - k) / 2;
    const [ours, theirs] = inTurns(7, [
      meanTime(decoding(decoder, errors)),
      () => Number(run('./libfec-wide', [bits, modulus, n, k, errors, words].map(String)).stdout),
    ]);
    target(`time of libfec / ours: RS(${n},${k})`, over(theirs, ours), { least: 1 });
    return [`RS(${n},${k})`, errors, figure(ours), figure(theirs), withSpread(over(theirs, ours))];
  });
  printTable('Milliseconds a word beside libfec', ['code', 'errors', 'ours', 'libfec', 'ratio'], rows);
}

const MANIFEST = `[package]
name = "fec-crate"
version = "0.0.0"
edition = "2021"
[dependencies]
fec = "0.2.2"
[[bin]]
name = "fec-crate"
path = "fec-crate.rs"
`;

export function crate() {
  writeFileSync(join(folder, 'Cargo.toml'), MANIFEST);
  copyFileSync(inBench('peers/fec-crate.rs'), join(folder, 'fec-crate.rs'));
  if (!installed('The crate fec', 'cargo', 'build', '--release')) return;
  const decoder = new UniqueDecoder(
    new ReedSolomonCode({ n: 255, k: 223, modulus: 0x187, firstRoot: 112, generator: 173 }),
  );
  const rows = [0, 2, 16].map((errors) => {
    const [ours, theirs] = inTurns(7, [
      meanTime(decoding(decoder, errors)),
      () => Number(run('target/release/fec-crate', [String(errors)]).stdout),
    ]);
    target(`time of the crate fec / ours: RS(255,223), ${errors} errors`, over(theirs, ours), { least: 1 });
    return [errors, figure(ours), figure(theirs), withSpread(over(theirs, ours))];
  });
  printTable('Milliseconds a word of RS(255,223) beside the crate fec', ['errors', 'ours', 'fec', 'ratio'], rows);
}
