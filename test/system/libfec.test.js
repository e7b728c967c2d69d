import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { FrameCodec } from '../../dist/bytes/index.js';
import { ReedSolomonCode, UniqueDecoder } from '../../dist/index.js';
import { ROOT, scratch } from '../support/command.js';
import { randomFrom, transmit } from '../support/random.js';

test.each([
  [8, 0x187, 112, 11, 255, 223],
  [8, 0x187, 112, 11, 100, 68],
  [8, 0x11d, 0, 1, 204, 188],
  [10, 0x409, 0, 1, 544, 514],
])(
  'words go both ways with libfec on %i bits, modulus %i, first root %i, step %i, [%i, %i]',
  (bits, modulus, firstRoot, step, n, k) => {
    const program = join(scratch(), 'libfec');
    execFileSync('cc', [join(ROOT, 'test/system/libfec.c'), '-lfec', '-o', program]);
    const theirs = (mode, numbers) =>
      execFileSync(program, [bits, modulus, firstRoot, step, n, k, mode].map(String), {
        input: numbers.join(' '),
        encoding: 'utf8',
      })
        .trim()
        .split(' ')
        .map(Number);
    const field = 2 ** bits;
    const generator = new ReedSolomonCode({ field, modulus, n, k }).field.pow(2, step);
    const code = new ReedSolomonCode({ field, modulus, n, k, firstRoot, generator });
    const { message, received, erasures } = transmit(code, randomFrom(n), (n - k - 6) / 2, { erasures: 6 });
    const codeword = theirs('encode', message);
    expect([...code.encode(message)]).toEqual(codeword);
    expect(theirs('decode', [...received, erasures.length, ...erasures])).toEqual(codeword);
    expect([...new UniqueDecoder(code).decode(received, { erasures }).codeword]).toEqual(codeword);
  },
);

test.each([0, 55, 222])("frames go both ways with libfec's CCSDS code, shortened by %i", (padding) => {
  const program = join(scratch(), 'libfec');
  execFileSync('cc', [join(ROOT, 'test/system/libfec-ccsds.c'), '-lfec', '-o', program]);
  const theirs = (mode, input) => new Uint8Array(execFileSync(program, [String(padding), mode], { input }));
  const code = new ReedSolomonCode({ n: 255 - padding, k: 223 - padding, convention: 'ccsds' });
  const codec = new FrameCodec(code, { dualBasis: true });
  const data = Uint8Array.from(randomFrom(padding).bytes(code.k));
  const frame = theirs('encode', data);
  expect(codec.encode(data)).toEqual(frame);
  const received = frame.map((byte, i) => (i < 32 && i % 2 === 0 ? byte ^ (i + 1) : byte));
  expect(theirs('decode', received)).toEqual(frame);
  expect(codec.decode(received)).toMatchObject({ data, corrected: [16] });
});
