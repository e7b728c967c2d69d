import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ByteCodec } from '../../dist/bytes/index.js';
import { HermitianCode } from '../../dist/index.js';
import { hermitian, ROOT } from '../support/command.js';
import { overwrite, scatter } from '../support/damage.js';
import { randomFrom, range } from '../support/random.js';
import { same, through } from '../support/streams.js';

test.each([1, 100, 2048, 3582, 3990, 4095])(
  'k = %i: a block is its data and then the other symbols, for any length',
  async (k) => {
    const codec = new ByteCodec({ k });
    const code = new HermitianCode({ q: 16, k, systematic: true });
    const information = new Set(code.monomials().map(([i, j]) => 16 * i + j));
    const random = randomFrom(k);
    for (const length of [0, 1, k, 2 * k + 1, 3 * k - 1]) {
      const data = random.bytes(length);
      const blocks = range(Math.ceil(length / k)).map((i) => data.subarray(i * k, (i + 1) * k));
      const packed = Buffer.concat(
        blocks.flatMap((block) => [
          block,
          code.encode(Buffer.concat([block], k)).filter((_, at) => !information.has(at)),
        ]),
      );
      expect([
        same(codec.encode(data), packed),
        same(await through(codec.encodeStream(), data, random), packed),
      ]).toEqual([true, true]);
      // As many errors and erasures in the last block as it can take.
      const start = (blocks.length - 1) * 4096;
      const offsets = length === 0 ? [] : random.shuffled(range(packed.length - start).map((i) => start + i));
      const erasures = offsets.splice(0, code.minimumDistance >> 1);
      const wrong = [...erasures, ...offsets.slice(0, (code.minimumDistance - 1 - erasures.length) >> 1)];
      const damaged = Buffer.from(packed);
      for (const at of wrong) damaged[at] ^= 1 + random.below(255);
      expect(codec.decode(damaged, { erasures })).toEqual({
        ok: true,
        data: new Uint8Array(data),
        corrected: wrong.length,
        failedBlocks: [],
      });
      expect(same(await through(codec.decodeStream(), packed, random), data)).toBe(true);
    }
  },
);

test('a lost block keeps its received data, and is never passed over in silence', async () => {
  const codec = new ByteCodec();
  const random = randomFrom(1);
  const data = random.bytes(3582 * 200);
  const damaged = overwrite(scatter(Buffer.from(codec.encode(data)), 0.01, random), 4096 * 150, 1000, random);
  damaged.copy(data, 3582 * 150, 4096 * 150, 4096 * 150 + 3582);
  const result = codec.decode(damaged);
  expect([result.ok, result.failedBlocks, same(result.data, data)]).toEqual([false, [150], true]);
  await expect(through(codec.decodeStream(), damaged, random)).rejects.toThrow('block 150 does not decode');
  const failed = [];
  expect([
    same(await through(codec.decodeStream({ onFailedBlock: (block) => failed.push(block) }), damaged, random), data),
    failed,
  ]).toEqual([true, [150]]);
  for (const line of ['unpack', 'unpack --threads 2']) {
    const { status, stdout, stderr } = hermitian(line, { input: damaged, encoding: 'buffer' });
    expect([status, same(stdout, data), String(stderr)]).toEqual([
      1,
      true,
      expect.stringContaining('block 150, from byte 537300'),
    ]);
  }
  for (const cut of [4096 + 514, 4096 + 3000]) expect(codec.decode(damaged.subarray(0, cut)).failedBlocks).toEqual([1]);
});

test('the frozen sample', () => {
  const [data, packed] = ['sample-v1.bin', 'sample-v1.packed'].map((name) =>
    readFileSync(join(ROOT, 'test/data/frozen', name)),
  );
  expect(same(hermitian('pack', { input: data, encoding: 'buffer' }).stdout, packed)).toBe(true);
  expect(same(new ByteCodec().decode(scatter(packed, 0.03, randomFrom(1))).data, data)).toBe(true);
});

test('bad arguments', () => {
  const codec = new ByteCodec();
  expect(() => new ByteCodec({ k: 4096 })).toThrow('k must be an integer from 1 to 4095');
  expect(() => codec.encode('hello')).toThrow('TextEncoder');
  expect(() => codec.encode([1, 256])).toThrow('bytes[1] must be');
  expect(() => codec.decode(new Uint8Array(600), { erasures: [600] })).toThrow(
    'erasures[0] must be an integer from 0 to 599',
  );
  expect(() => new HermitianCode({ q: 16, k: 3582 }).encode(Buffer.from('hello'))).toThrow('ByteCodec');
});

test.each([1000, 4096, 9000, 1e6])('chunks of %i bytes give all the blocks before a lost one', async (size) => {
  const codec = new ByteCodec();
  const data = randomFrom(1).bytes(5 * codec.k);
  const packed = codec.encode(data).fill(7, 3 * 4096, 3 * 4096 + 2000);
  const chunks = range(Math.ceil(packed.length / size)).map((i) => packed.subarray(i * size, (i + 1) * size));
  const source = new ReadableStream({
    pull: (controller) => (chunks.length ? controller.enqueue(chunks.shift()) : controller.close()),
  });
  const delivered = [];
  const slowly = (chunk) => new Promise((resolve) => setTimeout(resolve, 2, delivered.push(chunk)));
  await expect(source.pipeThrough(codec.decodeStream()).pipeTo(new WritableStream({ write: slowly }))).rejects.toThrow(
    'block 3',
  );
  expect(Buffer.concat(delivered).equals(data.subarray(0, 3 * codec.k))).toBe(true);
});
