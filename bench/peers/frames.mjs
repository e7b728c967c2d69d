// Binary frames beside libfec, bchlib and ISA-L, on one thread.
import { randomBytes, randomInt } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { BCHCode, ReedSolomonCode } from 'hermitian-codes';
import { FrameCodec } from 'hermitian-codes/bytes';
import { folder, hermitian, inBench, installed, MIB, run } from '../commands.mjs';
import { figure, inTurns, meanTime, over, printTable, target, timeOnce, withSpread } from '../support.mjs';

const encodingFrames = (codec, count) => ({
  draw: () => randomBytes(count * codec.dataBytes),
  run: (data) => codec.encode(data),
});

/** Each frame gets its own wrong symbols, and its own erased bytes. */
function decodingFrames(codec, count, { errors = 0, erasures = 0, lost } = {}) {
  const { code, frameBytes, interleave } = codec;
  const isBinary = code.field.size === 2;
  return {
    draw() {
      const frames = codec.encode(randomBytes(count * codec.dataBytes));
      const erased = [];
      for (let start = 0; start < frames.length; start += frameBytes) {
        const hit = new Set();
        while (hit.size < errors + erasures) hit.add(randomInt(code.n));
        for (const at of hit)
          frames[start + (isBinary ? at >> 3 : at)] ^= isBinary ? 128 >> (at & 7) : randomInt(1, 256);
        erased.push(...[...hit].slice(errors).map((at) => start + at));
        for (const at of lost ?? []) frames.fill(0, start + at * interleave, start + (at + 1) * interleave);
      }
      return { frames, erased };
    },
    run({ frames, erased }) {
      if (!codec.decode(frames, { erasures: erased, lost }).ok) throw new Error('a frame failed');
    },
  };
}

/** A case has its name, its least ratio, its frames in a call, its damage unless it encodes, and the peer's arguments. */
function compare(peer, codec, [command, ...first], cases) {
  return cases.map(([name, least, count, damage, ...args]) => {
    const measure = meanTime(damage ? decodingFrames(codec, count, damage) : encodingFrames(codec, count));
    const [ours, theirs] = inTurns(7, [
      () => measure() / count,
      () => JSON.parse(run(command, [...first, ...args.map(String)]).stdout)[damage ? 1 : 0],
    ]);
    target(`throughput / ${peer}: ${name}`, over(theirs, ours), { least });
    return [
      name,
      figure(codec.dataBytes / ours / 1000),
      `${figure(codec.dataBytes / theirs / 1000)}, ${peer}`,
      withSpread(over(theirs, ours)),
    ];
  });
}

export function frames({ python }) {
  const rows = [];
  if (installed('libfec', 'cc', '-O2', inBench('peers/libfec.c'), '-lfec', '-o', 'libfec')) {
    const codec = new FrameCodec(new ReedSolomonCode({ n: 255, k: 223, convention: 'ccsds' }));
    rows.push(
      ...compare(
        'libfec',
        codec,
        ['./libfec', '5000'],
        [
          ['RS(255,223), encoding', 10, 5000, undefined, 0, 0],
          ['RS(255,223), clean', 10, 5000, {}, 0, 0],
          ['RS(255,223), 16 errors', 2, 5000, { errors: 16 }, 16, 0],
          ['RS(255,223), 8 errors and 8 erasures', 1.2, 5000, { errors: 8, erasures: 8 }, 8, 8],
        ],
      ),
    );
  }
  if (installed('bchlib', python, '-c', 'import bchlib')) {
    const codec = new FrameCodec(new BCHCode({ n: 4200, t: 8, convention: 'linux' }));
    rows.push(
      ...compare(
        'bchlib',
        codec,
        [python, inBench('peers/bchlib-rates.py'), '5000'],
        [
          ['BCH on 512 bytes, t = 8, encoding', 1 / 2, 5000, undefined, 0],
          ['BCH, clean', 1 / 2, 5000, {}, 0],
          ['BCH, 8 errors', 1 / 3, 5000, { errors: 8 }, 8],
        ],
      ),
    );
  }
  if (installed('ISA-L', 'cc', '-O2', inBench('peers/isal.c'), '-lisal', '-o', 'isal')) {
    const codec = new FrameCodec(new ReedSolomonCode({ n: 14, k: 10 }), { interleave: 65536 });
    rows.push(
      ...compare(
        'ISA-L',
        codec,
        ['./isal', '64'],
        [
          ['RS(14,10), interleaved 65,536, encoding', 0.1, 8, undefined],
          ['RS(14,10), 4 positions lost', 0.1, 8, { lost: [0, 1, 2, 3] }],
        ],
      ),
    );
  }
  if (rows.length > 0) printTable('`FrameCodec`, in MB/s of data', ['', 'ours', 'the peer', 'ratio'], rows);
}

/** The whole command, start-up included, beside one call of the library on the same frames in memory. */
export function binary() {
  const codec = new FrameCodec(new ReedSolomonCode({ n: 255, k: 223, convention: 'ccsds' }));
  const flags = ['--reed-solomon', '--n', '255', '--k', '223', '--convention', 'ccsds', '--binary', '--threads', '1'];
  const count = Math.floor((256 * MIB) / codec.frameBytes);
  const rows = [0, 16].map((errors) => {
    writeFileSync(join(folder, 'capture'), decodingFrames(codec, count, { errors }).draw().frames);
    const frames = readFileSync(join(folder, 'capture'));
    const times = inTurns(5, [
      timeOnce(() => codec.decode(frames)),
      () => 1000 * hermitian('decode', ...flags, 'capture').seconds,
    ]);
    target(`throughput of decode --binary / the library: ${errors} errors a frame`, over(...times), { least: 0.7 });
    return [errors, ...times.map((ms) => figure((count * codec.dataBytes) / ms / 1000)), withSpread(over(...times))];
  });
  printTable(
    '256 MiB of RS(255,223), in MB/s of data',
    ['errors a frame', 'the library', '`decode --binary`', 'ratio'],
    rows,
  );
}
