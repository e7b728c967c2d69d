// Frames with masks and another order of bits, against those of bchlib and libfec.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { FrameCodec } from '../../dist/bytes/index.js';
import { BCHCode, ReedSolomonCode } from '../../dist/index.js';
import { hermitian, scratch } from '../support/command.js';
import { vectors } from '../support/model.js';
import { randomFrom, range } from '../support/random.js';

const [ROWS] = Object.values(vectors('frames')).filter(Array.isArray);
const CCSDS = '--reed-solomon --n 255 --k 223 --convention ccsds --binary';

const flagsOf = (options) =>
  Object.entries(options)
    .map(
      ([key, value]) =>
        `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}${value === true ? '' : ` ${value}`}`,
    )
    .join(' ');
const piped = (line, input) => hermitian(line, { input, encoding: 'buffer' });

test.each(ROWS.map((row, seed) => [row.source, row, seed]))(
  '%s, in both directions and with errors',
  (_, row, seed) => {
    const { kind, options, frameOptions } = row;
    const [data, frame] = [row.data, row.frame].map((hex) => Buffer.from(hex, 'hex'));
    const code = new { BCHCode, ReedSolomonCode }[kind](options);
    const [codec, random, received] = [new FrameCodec(code, frameOptions), randomFrom(seed), Buffer.from(frame)];
    const errors = (code.minimumDistance - 1) >> 1;
    for (const word of range(codec.interleave)) {
      for (const at of random.shuffled(range(code.n)).slice(0, errors)) {
        if (kind === 'BCHCode') received[at >> 3] ^= frameOptions.lowestBitFirst ? 1 << (at & 7) : 128 >> (at & 7);
        else received[at * codec.interleave + word] ^= 1 + random.below(255);
      }
    }
    const thrice = (bytes) => Buffer.concat([bytes, bytes, bytes]);
    expect(Buffer.from(codec.encode(thrice(data)))).toEqual(thrice(frame));
    const result = codec.decode(thrice(received));
    expect([Buffer.from(result.data), result.corrected[2]]).toEqual([thrice(data), errors * codec.interleave]);
    const flags = `--${kind === 'BCHCode' ? 'bch' : 'reed-solomon'} ${flagsOf({ ...options, ...frameOptions })} --binary`;
    expect([piped(`encode ${flags}`, data).stdout, piped(`decode ${flags}`, received).stdout]).toEqual([frame, data]);
  },
);

test('a mask may be bytes or a file, and a failed frame gives its unmasked data', () => {
  const [code, random] = [new ReedSolomonCode({ n: 255, k: 223, convention: 'ccsds' }), randomFrom(1)];
  const [mask, data] = [255, 223].map((length) => Buffer.from(random.symbols(length, 256)));
  const [plain, codec] = [new FrameCodec(code).encode(data), new FrameCodec(code, { mask })];
  expect(codec.encode(data)).toEqual(plain.map((byte, i) => byte ^ mask[i]));
  expect(new FrameCodec(code, { mask: 'inverted' }).encode(data)).toEqual(plain.map((byte) => ~byte));
  expect(codec.decode(codec.encode(data).fill(0, 223))).toMatchObject({ ok: false, data: new Uint8Array(data) });
  const folder = scratch();
  writeFileSync(join(folder, 'mask'), mask);
  expect(piped(`decode ${CCSDS} --mask ${join(folder, 'mask')}`, codec.encode(data)).stdout).toEqual(data);
  expect(hermitian(`decode ${CCSDS} --mask ccsd`).stderr).toContain('none of ccsds, linux, inverted');
  expect(() => new FrameCodec(code, { mask: [1] })).toThrow('the 255 bytes of a frame');
  expect(() => new FrameCodec(code, { mask: 'linux' })).toThrow('binary BCHCode');
});

test('the bits that fill a last byte are its highest if the lowest come first', () => {
  const codec = new FrameCodec(new BCHCode({ n: 15, k: 7 }), { lowestBitFirst: true });
  expect([...codec.decode(codec.encode([127])).data]).toEqual([127]);
  expect(() => codec.encode([128])).toThrow('would lose bits');
});

test.each([1, 2, 3, 4, 5, 8])(
  'at depth %i, the randomiser passes as clean only if the depth is a power of 2',
  (interleave) => {
    const code = new ReedSolomonCode({ n: 255, k: 223, convention: 'ccsds' });
    const decode = (mask) => {
      const sender = new FrameCodec(code, { interleave, dualBasis: true, mask });
      return new FrameCodec(code, { interleave, dualBasis: true }).decode(
        sender.encode(new Uint8Array(sender.dataBytes)),
      ).corrected;
    };
    expect([decode('ccsds'), decode('inverted')]).toEqual([[[3, 5].includes(interleave) ? -1 : 0], [0]]);
  },
);

test.each([
  [CCSDS, '--dual-basis', 223],
  [CCSDS, '--interleave 5 --dual-basis --mask ccsds', 5 * 223],
  ['--bch --n 4148 --t 4 --convention linux --binary', '--mask linux --lowest-bit-first', 512],
])('when the first frames of %s all fail, the command names %s, and does not apply it', (code, flags, size) => {
  const frames = piped(`encode ${code} ${flags}`, Buffer.from(randomFrom(size).symbols(10 * size, 256))).stdout;
  frames[3] ^= 1;
  const { status, stderr } = piped(`decode ${code}`, frames);
  expect([status, String(stderr).match(/would decode with ([^,;\n]*)/)?.[1]]).toEqual([1, flags]);
  expect(String(piped(`decode ${code} ${flags}`, frames).stderr)).not.toContain('would decode');
});
