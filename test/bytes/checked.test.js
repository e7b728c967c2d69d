import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import crc from 'crc-32';
import { expect, test } from 'vitest';
import { ByteCodec } from '../../dist/bytes/index.js';
import { hermitian, ROOT } from '../support/command.js';
import { randomFrom, range } from '../support/random.js';
import { same, through } from '../support/streams.js';

const [codec, plain] = [new ByteCodec({ checked: true }), new ByteCodec()];
const blocksOf = (bytes) => range(Math.ceil(bytes.length / 4096)).map((i) => bytes.slice(4096 * i, 4096 * (i + 1)));

/** The format as docs/bytes.md states it. */
function byDefinition(k, data) {
  const encoder = new ByteCodec({ k });
  let link = Buffer.alloc(4);
  const blocks = range(Math.floor(data.length / (k - 8)) + 1).map((number) => {
    const part = data.subarray(number * (k - 8), (number + 1) * (k - 8));
    const context = Buffer.alloc(11);
    context.writeUInt16LE(k);
    context.writeUInt32LE(number, 2);
    context[10] = part.length < k - 8 ? 1 : 0;
    const checksum = Buffer.alloc(4);
    checksum.writeInt32LE(crc.buf(Buffer.concat([context, part, link])));
    const block = encoder.encode(Buffer.concat([part, link, checksum]));
    link = checksum;
    for (let at = part.length + 8, state = 0n; at < block.length; at++) {
      state = (1664525n * state + 1013904223n) % 2n ** 32n;
      block[at] ^= Number(state >> 24n);
    }
    return block;
  });
  return Buffer.concat(blocks);
}

test.each([9, 100, 3582, 4095])('k = %i: checked blocks follow their definition, whole and in streams', async (k) => {
  const own = new ByteCodec({ k, checked: true });
  const random = randomFrom(k);
  for (const length of [0, 1, k - 8, 2 * k - 15, 19 * (k - 8)]) {
    const data = random.bytes(length);
    const packed = byDefinition(k, data);
    expect(same(own.encode(data), packed)).toBe(true);
    expect(same(await through(own.encodeStream(), data, random), packed)).toBe(true);
    expect(own.decode(packed)).toEqual({ ok: true, data: new Uint8Array(data), corrected: 0, failedBlocks: [] });
    expect(same(await through(own.decodeStream(), packed, random), data)).toBe(true);
  }
});

test('a sector of padding that is overwritten with another constant is noticed, aligned or not', () => {
  const data = new Uint8Array(20_000).fill(255);
  for (const start of [4608, 4600]) {
    expect(plain.decode(plain.encode(data).fill(0, start, start + 512)).ok).toBe(true);
    const packed = codec.encode(data).fill(0, start, start + 512);
    const result = codec.decode(packed);
    expect(result.failedBlocks).toEqual([1]);
    expect(same(result.data.subarray(3574, 2 * 3574), packed.subarray(4096, 4096 + 3574))).toBe(true);
  }
});

test('missing, repeated, exchanged and replaced blocks are noticed, by streams too', async () => {
  const random = randomFrom(1);
  const [[a, b, c, d], other] = [0, 1].map(() => blocksOf(codec.encode(random.bytes(12_000))));
  for (const [blocks, failed] of [
    [
      [a, c, d],
      [1, 2],
    ],
    [
      [a, b, b, c, d],
      [2, 3, 4],
    ],
    [
      [a, c, b, d],
      [1, 2],
    ],
    [[a, b, c], [3]],
    [[], [0]],
    [[a, b, c, d.subarray(0, 600)], [3]],
    [[a, other[1], c, d], [1]],
    [[other[0], b, c, d], [1]],
    [[a, b, c, other[3]], [3]],
    [[new Uint8Array(4096), b, c, d], [0]],
  ]) {
    const packed = Buffer.concat(blocks);
    expect(codec.decode(packed)).toMatchObject({ ok: false, failedBlocks: failed });
    const told = [];
    await through(codec.decodeStream({ onFailedBlock: (block) => told.push(block) }), packed, random);
    expect(told).toEqual(failed);
    await expect(through(codec.decodeStream(), packed, random)).rejects.toThrow(`block ${failed[0]} `);
  }
});

test('a reader with another k fails, and one with the other form says so', () => {
  for (const data of [new Uint8Array(20_000).fill(255), randomFrom(2).bytes(20_000), Uint8Array.of(1)]) {
    for (const k of [3581, 3583, 3590])
      expect(new ByteCodec({ k, checked: true }).decode(codec.encode(data)).ok).toBe(false);
    expect(() => plain.decode(codec.encode(data).fill(1, 0, 50))).toThrow('these blocks are checked');
    expect(() => codec.decode(plain.encode(data).fill(1, 0, 50))).toThrow('these blocks are plain');
    expect(plain.decode(plain.encode(codec.encode(data))).ok).toBe(true);
  }
  expect(() => new ByteCodec({ k: 8, checked: true })).toThrow('k, with checked blocks, must be an integer from 9');
});

test.each([1, 2])('the commands on %i threads', (threads) => {
  const data = randomFrom(3).bytes(700_000);
  const packed = hermitian('pack --checked', { input: data, encoding: 'buffer' }).stdout;
  expect(same(packed, codec.encode(data))).toBe(true);
  const unpack = (input, flags = '--checked') => {
    const { status, stdout, stderr } = hermitian(`unpack ${flags} --threads ${threads}`, { input, encoding: 'buffer' });
    return [status, same(stdout, data), String(stderr)];
  };
  expect(unpack(packed.fill(9, 5000, 5190))).toEqual([0, true, '']);
  expect(unpack(packed.subarray(0, 100 * 4096))).toEqual([1, false, expect.stringContaining('ends before block 100')]);
  expect(unpack(packed, '')).toEqual([2, false, expect.stringContaining('--checked')]);
  expect(unpack(plain.encode(data))).toEqual([2, false, expect.stringContaining('these blocks are plain')]);
});

test('the frozen sample opens, and is still what is written', () => {
  const [data, packed] = ['sample-v1.bin', 'sample-v1.checked'].map((name) =>
    readFileSync(join(ROOT, 'test/data/frozen', name)),
  );
  expect([same(codec.decode(packed).data, data), same(codec.encode(data), packed)]).toEqual([true, true]);
});
