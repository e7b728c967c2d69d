import { expect, test } from 'vitest';
import { FrameCodec } from '../../dist/bytes/index.js';
import {
  AGCode,
  BCHCode,
  GoppaCode,
  HermitianCode,
  LinearCode,
  OnePointCode,
  ReedSolomonCode,
  UniqueDecoder,
} from '../../dist/index.js';
import { vectors } from '../support/model.js';
import { randomFrom, range } from '../support/random.js';
import { same, through } from '../support/streams.js';

/** The plain model of a frame: the words' symbols in turns, as a string of bits. */
function frameOf(words, bits) {
  const text = range(words[0].length)
    .flatMap((i) => words.map((word) => word[i].toString(2).padStart(bits, '0')))
    .join('');
  return text.match(/.{1,8}/g).map((byte) => Number.parseInt(byte.padEnd(8, '0'), 2));
}

const bytesOf = (frames, code) =>
  Uint8Array.from(frames.flatMap((words) => frameOf(words, Math.log2(code.field.size))));

/** Messages and their codewords, by frame. */
function framesOf(code, interleave, count, random) {
  const messages = range(count).map(() =>
    range(interleave).map(() => range(code.k).map(() => random.below(code.field.size))),
  );
  return { messages, words: messages.map((frame) => frame.map((message) => [...code.encode(message)])) };
}

test.each(vectors('named-codes').frames)('a frame of $source', ({ kind, options, frameOptions, data, frame }) => {
  const codec = new FrameCodec(new { BCHCode, ReedSolomonCode }[kind](options), frameOptions);
  const received = Buffer.from(frame, 'hex');
  expect(Buffer.from(codec.encode(Buffer.from(data, 'hex'))).toString('hex')).toBe(frame);
  for (const offset of [0, 77, received.length - 1]) received[offset] ^= 0x80;
  const result = codec.decode(received);
  expect([Buffer.from(result.data).toString('hex'), result.corrected]).toEqual([data, [3]]);
});

test.each([2, 4, 8, 16, 32, 64, 128, 256])('frames with q = %i survive a burst of interleave·t symbols', (q) => {
  const random = randomFrom(q);
  for (const [interleave, count] of [
    [1, 19],
    [2, 1],
    [3, 17],
    [7, 2],
    [70, q > 16 ? 1 : 3],
  ]) {
    // With a rank of 128 and more, a word takes a second to decode.
    if (q >= 128 && interleave > 3) continue;
    const n = q >= 128 ? 24 : Math.min(q ** 3, q <= 16 ? q * q * 2 : 2 * q);
    const code = new HermitianCode({ q, n, k: q <= 16 ? n >> 2 : 3, systematic: interleave % 2 === 1 });
    const codec = new FrameCodec(code, { interleave });
    const { messages, words } = framesOf(code, interleave, count, random);
    const data = bytesOf(messages, code);
    expect(same(codec.encode(data), bytesOf(words, code))).toBe(true);
    const burst = interleave * ((code.minimumDistance - 1) >> 1);
    const start = random.below(n * interleave - burst);
    for (const index of range(burst))
      words[0][(start + index) % interleave][Math.floor((start + index) / interleave)] ^= 1 + random.below(q * q - 1);
    const result = codec.decode(bytesOf(words, code));
    expect(result.corrected).toEqual([burst, ...range(count - 1).fill(0)]);
    expect(same(result.data, data)).toBe(true);
  }
});

const CODES = {
  'Reed–Solomon': () => new ReedSolomonCode({ n: 40, k: 28 }),
  'with 5 bits, lowest first': () => new ReedSolomonCode({ n: 31, k: 21, field: 32, lowestFirst: true }),
  'with 11 bits': () => new ReedSolomonCode({ n: 50, k: 40, field: 2048 }),
  BCH: () => new BCHCode({ n: 100, t: 5 }),
  Goppa: () => new GoppaCode({ extension: 64, polynomial: 'x^4 + x + a' }),
  'not systematic': () => new HermitianCode({ q: 4, k: 32 }),
  improved: () => new HermitianCode({ q: 4, distance: 9, n: 61 }),
  'two-point': () => new AGCode({ field: 16, curve: 'y^4 + y = x^5', divisor: '40*inf - 2*(0, 0)' }),
  shortened: () => new HermitianCode({ q: 4, k: 40 }).shortened([1, 5, 9]),
  'by transforms': () => new HermitianCode({ q: 16, n: 1024, k: 600, systematic: true }),
  'word by word': () => new OnePointCode({ field: 1024, curve: 'line', n: 900, k: 500 }),
  'without a curve': () => LinearCode.from({ field: 2, rows: new BCHCode({ n: 31, t: 2 }).generatorMatrix() }),
  'without parity': () => new ReedSolomonCode({ n: 9, k: 9 }),
};

test.each(Object.keys(CODES))('a code %s gives in frames what its decoder gives for each word', (name) => {
  const random = randomFrom(name.length);
  const code = CODES[name]();
  const { n, k, field, minimumDistance: d } = code;
  const [decoder, bits] = [new UniqueDecoder(code), Math.log2(field.size)];
  for (const [interleave, count, lostCount] of [
    [1, n > 500 ? 5 : field.size === 2 ? 300 : 150, 0],
    [3, 5, 2],
    [1, 18, d - 1],
    [2, 2, d + 1],
    [65, n > 500 ? 0 : 2, 1],
  ]) {
    const codec = new FrameCodec(code, { interleave });
    const { messages, words } = framesOf(code, interleave, count, random);
    expect(same(codec.encode(bytesOf(messages, code)), bytesOf(words, code))).toBe(true);
    const lost = random.shuffled(range(n)).slice(0, lostCount);
    const erasures = range(count >> 1).map(() => random.below(count * codec.frameBytes));
    const expected = words.map((frame, number) => {
      const results = frame.map((word, j) => {
        const isErased = (i) => {
          const bit = 8 * number * codec.frameBytes + (i * interleave + j) * bits;
          return lost.includes(i) || erasures.some((offset) => 8 * offset < bit + bits && bit < 8 * offset + 8);
        };
        const erased = range(n).filter(isErased);
        for (const i of erased) word[i] = random.below(field.size);
        for (const _ of range(random.below(interleave) > 0 ? 0 : random.below(2) * random.below(d + 1)))
          word[random.below(n)] = random.below(field.size);
        return decoder.decode(word, { erasures: erased });
      });
      if (!results.every(({ ok }) => ok)) return { count: -1 };
      const wrong = results.flatMap(({ codeword }, j) => frame[j].filter((symbol, i) => symbol !== codeword[i]));
      return { count: wrong.length, data: bytesOf([results.map(({ message }) => [...message])], code) };
    });
    const { ok, data, corrected, failedFrames } = codec.decode(bytesOf(words, code), { lost, erasures });
    expect(corrected).toEqual(expected.map((frame) => frame.count));
    expect([ok, failedFrames]).toEqual([!corrected.includes(-1), range(count).filter((frame) => corrected[frame] < 0)]);
    for (const [frame, { data: bytes }] of expected.entries()) {
      const asReceived =
        ['Reed–Solomon', 'BCH'].includes(name) && bytesOf([words[frame].map((word) => word.slice(0, k))], code);
      if (bytes ?? asReceived)
        expect(data.subarray(frame * codec.dataBytes, (frame + 1) * codec.dataBytes)).toEqual(bytes ?? asReceived);
    }
  }
});

test('streams give what the methods do, and end at a failed or a short frame after the frames before it', async () => {
  const random = randomFrom(3);
  const codec = new FrameCodec(new ReedSolomonCode({ n: 60, k: 40 }), { interleave: 3 });
  const data = random.bytes(50 * codec.dataBytes);
  const frames = await through(codec.encodeStream(), data, random);
  expect(same(frames, codec.encode(data))).toBe(true);
  for (let offset = 6; offset < frames.length; offset += 180) frames.fill(0, offset, offset + 3);
  expect(same(await through(codec.decodeStream({ lost: [2] }), frames, random), data)).toBe(true);
  await expect(through(codec.decodeStream(), frames.subarray(0, -5), random)).rejects.toThrow(
    'frame 49 is cut short: it has 175 of its 180 bytes',
  );
  frames.set(random.bytes(180), 7 * 180);
  await expect(through(codec.decodeStream(), frames, random)).rejects.toThrow('frame 7 does not decode');
  const failed = [];
  const output = await through(codec.decodeStream({ onFailedFrame: (frame) => failed.push(frame) }), frames, random);
  expect([failed, same(output, codec.decode(frames).data)]).toEqual([[7], true]);
});

test('bad input is refused with its cause', () => {
  const code = new BCHCode({ n: 31, k: 21 });
  const codec = new FrameCodec(code);
  expect(() => new FrameCodec(new HermitianCode({ q: 3, k: 5 }))).toThrow('characteristic 2, but this is GF(9)');
  expect(() => new FrameCodec(code, { dualBasis: true })).toThrow('modulus 0x187');
  expect(() => new FrameCodec(code, { interleave: 2 ** 26 })).toThrow('interleave, with n = 31, must be');
  expect(() => new FrameCodec({})).toThrow("this library's codes");
  expect(() => codec.encode([1, 2, 0, 4])).toThrow('the data of frame 1 is cut short: it has 1 of its 3 bytes');
  expect(() => codec.encode([1, 2, 8, 1, 2, 3])).toThrow('frame 1 would lose bits: its last 3');
  expect(() => codec.decode(new Uint8Array(4), { erasures: [4] })).toThrow(
    'erasures[0] must be an integer from 0 to 3',
  );
  expect(() => codec.decode(new Uint8Array(4), { lost: [31] })).toThrow('lost[0] must be a position');
});
