// Shards of 1 kB beside the Rust crate reed-solomon-simd. Both sides return new arrays.
import { copyFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { HermitianCode } from 'hermitian-codes';
import { ShardCodec } from 'hermitian-codes/bytes';
import { folder, inBench, installed, run } from '../commands.mjs';
import { figure, inTurns, joining, meanTime, over, printTable, splitting, target, withSpread } from '../support.mjs';

const MANIFEST = `[package]
name = "shards-crate"
version = "0.0.0"
edition = "2021"
[dependencies]
reed-solomon-simd = "3"
[[bin]]
name = "shards-crate"
path = "shards-crate.rs"
`;

// n, k, the lost shards, and the least ratio of speeds.
const CASES = [
  [4096, 3584, 0, 1 / 4],
  [4096, 3584, 40],
  [4096, 3584, 392, 1 / 5],
  [4096, 2048, 1928],
  [1250, 1000, 0],
];

export function shards() {
  writeFileSync(join(folder, 'Cargo.toml'), MANIFEST);
  copyFileSync(inBench('peers/shards-crate.rs'), join(folder, 'shards-crate.rs'));
  if (!installed('The crate reed-solomon-simd', 'cargo', 'build', '--release')) return;
  const rows = CASES.map(([n, k, lost, least]) => {
    const codec = new ShardCodec(new HermitianCode({ q: 16, n, k, systematic: true }));
    const [ours, theirs] = inTurns(7, [
      meanTime(lost === 0 ? { run: splitting(codec, 1024) } : joining(codec, 1024, lost), 300),
      () => Number(run('target/release/shards-crate', [k, n - k, lost].map(String)).stdout),
    ]);
    const name = `${k} + ${n - k}, ${lost === 0 ? 'encoding' : `${lost} lost`}`;
    if (least) target(`speed / the crate's: ${name}`, over(theirs, ours), { least });
    return [name, figure(ours), figure(theirs), withSpread(over(theirs, ours))];
  });
  printTable('Milliseconds for shards of 1 kB', ['shards', 'ours', 'the crate', 'ratio of speeds'], rows);
}
