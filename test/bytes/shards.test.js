import { expect, test } from 'vitest';
import { ShardCodec } from '../../dist/bytes/index.js';
import { AGCode, HermitianCode, LinearCode, ReedSolomonCode, UniqueDecoder } from '../../dist/index.js';
import { vectors } from '../support/model.js';
import { randomFrom, range } from '../support/random.js';

const LONG = new HermitianCode({ q: 16, k: 3584, systematic: true });
const SHORT = new ReedSolomonCode({ n: 14, k: 10 });
const bytesOf = (random, length) => Uint8Array.from(random.symbols(length, 256));
const areEqual = (a, b) => Buffer.compare(a, b) === 0;

function damaged(shards, random, lost, wrong) {
  const [given, order] = [[...shards], random.shuffled(range(shards.length))];
  for (const [i, position] of order.slice(0, lost + wrong).entries())
    given[position] =
      i < lost ? [undefined, null][i % 2] : shards[position].map((byte) => byte ^ (1 + random.below(255)));
  return { given, wrong: order.slice(lost, lost + wrong).sort((a, b) => a - b) };
}

function expectJoined(codec, given, data, shards, wrong) {
  const before = given.map((shard) => shard?.slice());
  const result = codec.join(given, { length: data.length });
  expect([result.ok, result.wrong]).toEqual([true, wrong]);
  expect([areEqual(result.data, data), result.shards.every((shard, i) => areEqual(shard, shards[i]))]).toEqual([
    true,
    true,
  ]);
  expect(given.every((shard, i) => !shard || areEqual(shard, before[i]))).toBe(true);
}

test.each([
  ['3584 + 512', LONG, 40, 500, 0],
  ['3584 + 512', LONG, 40, 0, 300],
  ['3584 + 512', LONG, 40, 200, 150],
  ['3584 + 512', LONG, 1100, 30, 20],
  ['3584 + 512', LONG, 5, 0, 250],
  ['1000 + 250', new HermitianCode({ q: 16, n: 1250, k: 1000, systematic: true }), 70, 240, 0],
  ['10 + 4', SHORT, 25_000, 4, 0],
  ['10 + 4', SHORT, 25_000, 2, 1],
  ['10 + 4', SHORT, 25_000, 0, 3],
  [
    'a two-point code',
    new AGCode({ field: 256, curve: 'y^2 + y = x^5', divisor: '40*inf + 3*(0, 0)', n: 60 }),
    50,
    5,
    9,
  ],
  ['a matrix', LinearCode.from({ field: 256, rows: SHORT.generatorMatrix() }), 50, 1, 1],
])('the data of %s survives lost and wrong shards, case %#', (_, code, size, lost, wrongCount) => {
  const [codec, random] = [new ShardCodec(code), randomFrom(lost)];
  const data = bytesOf(random, code.k * size - 7);
  const shards = codec.split(data);
  for (const column of [0, size - 1]) {
    const message = range(code.k).map((i) => data[i * size + column] ?? 0);
    expect(shards.map((shard) => shard[column])).toEqual([...code.encode(message)]);
  }
  const { given, wrong } = damaged(shards, random, lost, wrongCount);
  expectJoined(codec, given, data, shards, wrong);
  expect([...codec.join(given).data.subarray(data.length)]).toEqual(range(7).map(() => 0));
});

test.each([
  [SHORT, 12_000],
  [new HermitianCode({ q: 16, n: 640, k: 400, systematic: true }), 60],
])('errors within half the distance are corrected wherever each column has them', (code, size) => {
  const [codec, random] = [new ShardCodec(code), randomFrom(size)];
  const data = bytesOf(random, code.k * size);
  const shards = codec.split(data);
  const [given, wrong] = [shards.map((shard) => shard.slice()), new Set()];
  const { guaranteed } = new UniqueDecoder(code).radius;
  for (const column of range(size)) {
    // The first half has the same wrong shards in every column, and the second has its own in each.
    for (const position of (2 * column < size ? range(code.n) : random.shuffled(range(code.n))).slice(0, guaranteed)) {
      given[position][column] ^= 1 + random.below(255);
      wrong.add(position);
    }
  }
  expectJoined(
    codec,
    given,
    data,
    shards,
    [...wrong].sort((a, b) => a - b),
  );
});

test('losses that leave several codewords, and too many wrong shards, give no data', () => {
  const [codec, random] = [new ShardCodec(LONG), randomFrom(1)];
  const data = bytesOf(random, 20 * LONG.k);
  const shards = codec.split(data);
  const without = (count) => shards.map((shard, i) => (i < count ? undefined : shard));
  // The product of x − α over all fibres but the first 25 is a codeword.
  expect(codec.join(without(400))).toEqual({ ok: false, reason: 'too-many-lost', wrong: [] });
  expectJoined(codec, without(399), data, shards, []);
  expect(codec.join(without(LONG.n), { length: 5 }).ok).toBe(false);
  expect(codec.join(damaged(shards, random, 0, 600).given)).toEqual({
    ok: false,
    reason: 'too-many-errors',
    wrong: [],
  });
});

test('empty data works, and each kind of bad input has its own message', () => {
  const codec = new ShardCodec(SHORT);
  expectJoined(codec, codec.split([]).with(3, null), new Uint8Array(0), codec.split([]), []);
  const shards = codec.split(new Uint8Array(25));
  expect(() => codec.join(shards.slice(1))).toThrow('all n = 14 entries');
  expect(() => codec.join(shards.with(4, new Uint8Array(2)))).toThrow('shard 0 has 3 bytes and shard 4 has 2');
  expect(() => codec.join(shards, { length: 31 })).toThrow('length 31 does not fit');
  expect(() => codec.join(shards.with(1, 'abc'))).toThrow('shards[1]');
  expect(() => new ShardCodec(new HermitianCode({ q: 16, k: 9 }))).toThrow('systematic: true');
  expect(() => new ShardCodec(new HermitianCode({ q: 4, k: 9, systematic: true }))).toThrow('GF(256)');
});

test('the frozen shards give their data', () => {
  const { code, text, shards } = vectors('frozen/shards');
  const codec = new ShardCodec(new HermitianCode(code));
  const stored = shards.map((hex) => Buffer.from(hex, 'hex'));
  expectJoined(codec, stored.with(0, undefined), Buffer.from(text), stored, []);
  expect(codec.split(Buffer.from(text)).map((shard) => Buffer.from(shard))).toEqual(stored);
});
