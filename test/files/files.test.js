import {
  appendFileSync,
  chmodSync,
  closeSync,
  copyFileSync,
  lstatSync,
  openSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import CRC from 'crc-32';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { plainView } from '../../dist/files/disk/view.js';
import { bodyView } from '../../dist/files/format/container.js';
import { layoutFor } from '../../dist/files/format/layout.js';
import { protect, repair, verify } from '../../dist/files/index.js';
import { encodeStripes } from '../../dist/files/stripes.js';
import { HermitianCode } from '../../dist/index.js';
import { hermitian, ROOT, scratch } from '../support/command.js';
import { edit, overwrite, scatter } from '../support/damage.js';
import { expectRepaired, protectedFile, sha256, snapshot } from '../support/files.js';
import { randomFrom, range } from '../support/random.js';

/** Rewrites every copy of the header, with a right checksum. */
function forge(bytes, change) {
  const record = Buffer.from(bytes.subarray(0, 160));
  change(record);
  record.writeInt32LE(CRC.buf(record.subarray(0, 156)), 156);
  for (const at of [0, (bytes.length - 1440) >> 1, bytes.length - 1440]) bytes.fill(record, at, at + 1440);
  return bytes;
}

describe('at the default, a file of 1 MB is repaired', () => {
  const SIZE = 1_000_000;
  const PARITY_LOSSES = {
    'first 8 KiB cut off': (bytes) => bytes.subarray(8192),
    'last 8 KiB cut off': (bytes) => bytes.subarray(0, -8192),
    'first 8 KiB zeroed': (bytes) => bytes.fill(0, 0, 8192),
    'last 8 KiB zeroed': (bytes) => bytes.fill(0, bytes.length - 8192),
    'both ends zeroed': (bytes) => bytes.fill(0, 0, 8192).fill(0, bytes.length - 8192),
    'first two headers cut off': (bytes) => bytes.subarray(320),
    'last two headers cut off': (bytes) => bytes.subarray(0, -320),
  };

  // The shares of the full allowance: 3% scattered in both files, an 8% stretch, and the last 8% cut off.
  test.each([
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
    [0.5, 0.5, 0],
    [0.5, 0, 0.5],
    [0, 0.5, 0.5],
    [0.75, 0.25, 0],
    [0.25, 0.75, 0],
    [0.02, 0.98, 0],
    [0.001, 0.999, 0],
    [0.1, 0.6, 0.3],
    [0.34, 0.33, 0.33],
  ])('with %d of the scattered damage, %d of the stretch and %d of the cut', async (scattered, stretch, cut) => {
    const pair = await protectedFile(SIZE);
    const { file, parity, random } = pair;
    expect(statSync(parity).size).toBeLessThan(0.16 * SIZE);
    edit(file, (bytes) =>
      scatter(
        overwrite(bytes, random.below(0.84 * SIZE), 0.08 * stretch * SIZE, random),
        0.03 * scattered,
        random,
      ).subarray(0, SIZE * (1 - 0.08 * cut)),
    );
    edit(parity, (bytes) => scatter(bytes, 0.03 * scattered, random));
    expect(await verify(file)).toMatchObject({ status: 'repairable', fileDamaged: true, parityDamaged: scattered > 0 });
    await expectRepaired(pair);
  });

  test.each(Object.keys(PARITY_LOSSES))('with light damage, and the parity file with its %s', async (loss) => {
    const pair = await protectedFile(SIZE);
    edit(pair.file, (bytes) => scatter(overwrite(bytes, 5000, 20_000, pair.random), 0.005, pair.random));
    edit(pair.parity, PARITY_LOSSES[loss]);
    await expectRepaired(pair);
  });

  test.each([
    ['a constant stretch', 0xff, (bytes) => bytes.fill(0, 678_391, 754_000)],
    ['a short stretch and a cut that took only zeros', 0, (bytes) => bytes.fill(1, 0, 36_600).subarray(0, 959_685)],
  ])('when constant data has %s, and scattered damage', async (_, byte, spoil) => {
    const pair = await protectedFile(SIZE);
    writeFileSync(pair.file, Buffer.alloc(SIZE, byte));
    await protect(pair.file, { force: true });
    const intact = snapshot(pair.folder);
    edit(pair.file, (bytes) => scatter(spoil(bytes), 0.0002, pair.random));
    await expectRepaired({ ...pair, intact });
  });

  test('with a stretch of 13.5% and no other damage', async () => {
    const pair = await protectedFile(SIZE);
    edit(pair.file, (bytes) => overwrite(bytes, 123_456, 135_000, pair.random));
    await expectRepaired(pair);
  });

  test('when the damage leaves a checksum as it was', async () => {
    const pair = await protectedFile(SIZE);
    // The generator polynomial of CRC-32.
    edit(pair.file, (bytes) =>
      Buffer.from(bytes.map((byte, i) => byte ^ ([0x41, 0x06, 0x71, 0xdb, 0x01][i - 10] ?? 0))),
    );
    expect(CRC.buf(readFileSync(pair.file))).toBe(CRC.buf(pair.original));
    expect((await verify(pair.file)).status).toBe('repairable');
    await expectRepaired(pair);
  });
});

test('a file of several stripes is repaired', async () => {
  const pair = await protectedFile(11_100_000);
  edit(pair.file, (bytes) => scatter(overwrite(bytes, 3e6, 880_000, pair.random), 0.00002, pair.random));
  await expectRepaired(pair);
});

test('workers write the same parity as the calling thread, with it or alone', async () => {
  const { file, parity, folder } = await protectedFile(2 ** 25, { threads: 1 });
  const shared = await protect(file, { threads: 3, parity: join(folder, 'shared') });
  expect(readFileSync(shared.parity).equals(readFileSync(parity))).toBe(true);
  const layout = layoutFor(2 ** 25, 514);
  const sources = [
    [file, 'r'],
    [join(folder, 'body'), 'w'],
  ].map(([path, flags]) => ({ path, descriptor: openSync(path, flags) }));
  const files = { layout, data: plainView(sources[0], layout.size), body: bodyView(sources[1], layout) };
  // The calling thread never gets free.
  await encodeStripes(
    { ...files, fingerprint: new Int32Array(new SharedArrayBuffer(4)) },
    { threads: 3 },
    new Promise(() => {}),
  )[1];
  for (const { descriptor } of sources) closeSync(descriptor);
  const [expected, written] = [parity, sources[1].path].map((path) => readFileSync(path));
  for (const { start, end, shift } of files.body.pieces)
    expect(written.compare(expected, start + shift, end + shift, start + shift, end + shift)).toBe(0);
});

test.each([0, 1, 2, 197, 3581, 3582, 3583, 50_000])('a file of %i bytes', async (size) => {
  const pair = await protectedFile(size);
  expect((await verify(pair.file)).status).toBe('intact');
  expect((await repair(pair.file)).status).toBe('intact');
  edit(pair.parity, (bytes) => scatter(bytes, 0.03, pair.random));
  await expectRepaired(pair);
  if (size === 0) return;
  for (const change of [
    (bytes) => bytes.map((byte, i) => (i < 197 ? ~byte : byte)),
    (bytes) => bytes.subarray(0, -394),
    (bytes) => Buffer.concat([bytes, bytes]),
  ]) {
    edit(pair.file, change);
    expect((await verify(pair.file)).status).toBe('repairable');
    await expectRepaired(pair);
  }
});

test.each([
  [4, 0.0045],
  [30, 0.06],
  [100, 0.2],
])('a redundancy of %i percent', async (redundancy, probability) => {
  const pair = await protectedFile(400_000, { redundancy });
  expect(statSync(pair.parity).size / 4000 - redundancy).toBeGreaterThan(0);
  expect(statSync(pair.parity).size / 4000 - redundancy).toBeLessThan(3);
  edit(pair.file, (bytes) => scatter(bytes, probability, pair.random));
  await expectRepaired(pair);
});

describe('it never makes things worse', () => {
  test('repair follows a link, keeps mode, time and a backup, and replaces no earlier backup', async () => {
    const { folder, file, parity, original } = await protectedFile(20_000);
    symlinkSync('data', join(folder, 'link'));
    copyFileSync(parity, join(folder, 'link.hecc'));
    for (const [round, backup] of ['data.bak', 'data.bak.1'].entries()) {
      const edited = Buffer.from(original).fill(round, 100, 200);
      writeFileSync(file, edited);
      chmodSync(file, 0o640);
      utimesSync(file, 1e9, 1_234_567_890.125);
      expect(hermitian('repair link', { cwd: folder })).toMatchObject({
        status: 0,
        stdout: expect.stringMatching(`backup .*${backup},`),
      });
      expect([readFileSync(file).equals(original), readFileSync(join(folder, backup)).equals(edited)]).toEqual([
        true,
        true,
      ]);
      expect([
        statSync(file).mode & 0o777,
        statSync(file).mtimeMs,
        lstatSync(join(folder, 'link')).isSymbolicLink(),
      ]).toEqual([0o640, 1_234_567_890_125, true]);
    }
  });

  test('--output changes nothing else, and replaces a file only with --force', async () => {
    const { folder: cwd, file, random, intact } = await protectedFile(20_000);
    edit(file, (bytes) => scatter(bytes, 0.01, random));
    const damaged = snapshot(cwd);
    expect(hermitian('verify data', { cwd }).status).toBe(1);
    const statuses = ['out', 'out', 'out --force', 'data --force', 'data.hecc --force'].map(
      (rest) => hermitian(`repair data --output ${rest}`, { cwd }).status,
    );
    expect([statuses, snapshot(cwd)]).toEqual([[0, 2, 0, 2, 2], { ...damaged, out: intact.data }]);
  });

  test('a file beyond repair is left alone, and the lost ranges are named', async () => {
    const { folder: cwd, file, random } = await protectedFile(1_000_000);
    edit(file, (bytes) => overwrite(bytes, 300_000, 250_000, random));
    const damaged = snapshot(cwd);
    const { status, stdout } = hermitian('repair data --json', { cwd });
    expect([status, snapshot(cwd)]).toEqual([1, damaged]);
    // Blocks are four rows of 280 bytes.
    expect(JSON.parse(stdout)).toMatchObject({ status: 'unrepairable', lost: [{ start: 299_040, end: 551_040 }] });
    expect(hermitian('verify data', { cwd })).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('299040-551039'),
    });
  });

  test('a wrong hash is never passed over', async () => {
    for (const size of [0, 5000]) {
      const { folder, file, parity } = await protectedFile(size);
      edit(parity, (bytes) => forge(bytes, (record) => record.fill(1, 20, 52)));
      const before = snapshot(folder);
      expect([(await verify(file)).status, (await repair(file)).status, snapshot(folder)]).toEqual([
        'unrepairable',
        'unrepairable',
        before,
      ]);
    }
  });

  test('protect replaces a parity file only with --force, and notices a file that changes', async () => {
    const { folder: cwd, file, parity, intact } = await protectedFile(20_000);
    expect(hermitian('protect data --redundancy 50', { cwd })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('--force'),
    });
    await expect(protect(file, { force: true, parity: file })).rejects.toThrow('the file itself');
    await expect(protect(file, { force: true, redundancy: 1 })).rejects.toThrow('from 4 to 100');
    await expect(protect(file, { force: true, parity: cwd })).rejects.toThrow('not a regular file');
    await expect(protect(cwd)).rejects.toThrow('not a regular file');
    await expect(protect(file, { force: true, signal: AbortSignal.abort() })).rejects.toThrow('aborted');
    await expect(protect(file, { force: true, onProgress: () => appendFileSync(file, '!') })).rejects.toThrow(
      'changed while',
    );
    expect(snapshot(cwd)).toEqual({ ...intact, data: expect.any(String) });
    chmodSync(file, 0o600);
    expect(hermitian('protect data --redundancy 50 --force', { cwd }).status).toBe(0);
    expect([statSync(parity).mode & 0o777, hermitian('verify data', { cwd }).status]).toEqual([0o600, 0]);
  });

  test('repair gives way to an edit made meanwhile', async () => {
    const { folder, file, random } = await protectedFile(20_000);
    edit(file, (bytes) => scatter(bytes, 0.01, random));
    await expect(
      repair(file, { onProgress: (stage) => stage === 'repairing' && writeFileSync(file, 'new work') }),
    ).rejects.toThrow('changed while');
    expect([readFileSync(file, 'utf8'), readdirSync(folder)]).toEqual(['new work', ['data', 'data.hecc']]);
  });

  test.each([
    ['for another file', ({ file, random }) => writeFileSync(file, random.bytes(20_000)), 'is for another file'],
    [
      'of a newer version',
      ({ parity }) => edit(parity, (bytes) => forge(bytes, (record) => record.writeUInt16LE(2, 8))),
      'format version 2',
    ],
    [
      'with an absurd size',
      ({ parity }) => edit(parity, (bytes) => forge(bytes, (record) => record.fill(255, 12, 20))),
      'impossible header',
    ],
    [
      'with a huge size',
      ({ parity }) => edit(parity, (bytes) => forge(bytes, (record) => record.writeBigUInt64LE(2n ** 43n, 12))),
      'does not fit',
    ],
    [
      'with no parity rows',
      ({ parity }) => edit(parity, (bytes) => forge(bytes, (record) => record.fill(0, 10, 12))),
      'impossible header',
    ],
    ['that is none', ({ parity }) => writeFileSync(parity, 'hello'), 'is no parity file'],
  ])('a parity file %s is refused', async (_, spoil, cause) => {
    const pair = await protectedFile(20_000);
    spoil(pair);
    const before = snapshot(pair.folder);
    expect(hermitian('repair data', { cwd: pair.folder })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(cause),
    });
    expect(snapshot(pair.folder)).toEqual(before);
  });
});

describe('format version 1', () => {
  const frozen = (name) => readFileSync(join(ROOT, 'test/data/frozen', name));
  const [data, parity] = ['sample-v1.bin', 'sample-v1.bin.hecc'].map(frozen);

  /** A writer that follows docs/parity-format.md, and uses only the public code. */
  function specified(bytes) {
    const [k, r] = [3582, 514];
    const code = new HermitianCode({ q: 16, k, systematic: true });
    const information = new Set(code.monomials().map(([i, j]) => 16 * i + j));
    const others = range(4096).filter((position) => !information.has(position));
    const W = Math.ceil(bytes.length / k);
    const padded = Buffer.concat([bytes], k * W);
    const rows = [...range(k).map((i) => padded.subarray(i * W, (i + 1) * W)), ...range(r).map(() => Buffer.alloc(W))];
    const message = new Uint8Array(k);
    for (const column of range(W)) {
      for (let i = 0; i < k; i++) message[(i * 2213) % k] = padded[i * W + column];
      const codeword = code.encode(message);
      for (let i = 0; i < r; i++) rows[k + i][column] = codeword[others[(i * 317) % r]];
    }
    const w = Math.ceil(W / Math.max(1, Math.min(8, Math.floor(W / 1024)), Math.ceil(W / 8192)));
    const h = Math.min(64, Math.ceil(1024 / w));
    const blocks = [rows.slice(0, k), rows.slice(k)].flatMap((part) =>
      range(Math.ceil(part.length / h)).map((i) => part.slice(i * h, (i + 1) * h)),
    );
    const checksums = range(Math.ceil(W / w)).flatMap((s) =>
      blocks.map((block) => CRC.buf(Buffer.concat(block.map((row) => row.subarray(s * w, (s + 1) * w))))),
    );
    const body = Buffer.concat([...rows.slice(k), Buffer.from(Int32Array.from(checksums).buffer)]);
    const samples = Buffer.from(range(64).map((i) => bytes[Math.floor((i * bytes.length) / 64)]));
    const record = Buffer.concat(
      [Buffer.from('89484543430d0a1a01000202', 'hex'), Buffer.alloc(8), sha256(bytes), sha256(body), samples],
      160,
    );
    record.writeBigUInt64LE(BigInt(bytes.length), 12);
    record.writeInt32LE(CRC.buf(record.subarray(0, 156)), 156);
    const group = Buffer.alloc(1440, record);
    return Buffer.concat([group, body.subarray(0, body.length >> 1), group, body.subarray(body.length >> 1), group]);
  }

  test('the frozen sample and a file of several stripes are as specified', async () => {
    expect(specified(data).equals(parity)).toBe(true);
    const pair = await protectedFile(7_400_000);
    expect(specified(pair.original).equals(readFileSync(pair.parity))).toBe(true);
  });

  test('the frozen sample repairs its file', async () => {
    const file = join(scratch(), 'sample');
    writeFileSync(file, scatter(Buffer.from(data), 0.03, randomFrom(1)));
    writeFileSync(`${file}.hecc`, parity);
    expect(await repair(file)).toMatchObject({ status: 'repaired', parityDamaged: false });
    expect(readFileSync(file).equals(data)).toBe(true);
  });

  test('fuzzing: the reader restores the file, or leaves it alone and says why', async () => {
    const file = join(scratch(), 'sample');
    const place = fc.noBias(fc.nat(parity.length));
    const change = fc.oneof(
      fc.tuple(place, place).map(
        ([a, b]) =>
          (bytes) =>
            bytes.subarray(a >> 2, parity.length - (b >> 2)),
      ),
      fc.tuple(place, fc.nat(3000), fc.nat(255)).map(
        ([at, length, byte]) =>
          (bytes) =>
            bytes.fill(byte, Math.min(at, bytes.length), Math.min(at + length, bytes.length)),
      ),
      fc.tuple(fc.nat(), fc.nat(40)).map(
        ([seed, percent]) =>
          (bytes) =>
            scatter(bytes, percent / 100, randomFrom(seed)),
      ),
      fc.tuple(fc.integer({ min: 8, max: 21 }), fc.nat(255)).map(
        ([at, byte]) =>
          (bytes) =>
            bytes.length < 4320 ? bytes : forge(bytes, (record) => record.fill(byte, at, at + 1)),
      ),
    );
    const damaged = Buffer.from(data).fill(0, 100, 120);
    const property = fc.asyncProperty(fc.array(change, { minLength: 1, maxLength: 2 }), async (changes) => {
      writeFileSync(file, damaged);
      writeFileSync(
        `${file}.hecc`,
        changes.reduce((bytes, apply) => apply(bytes), Buffer.from(parity)),
      );
      const { status } = await repair(file, { backup: false }).catch((error) => {
        expect(error.message).toMatch(
          /\.hecc (is no parity file|has format version|has an impossible header|does not fit|is for another file)/,
        );
        return {};
      });
      expect(readFileSync(file).equals(status === 'repaired' ? data : damaged)).toBe(true);
    });
    await fc.assert(property, { numRuns: 120, seed: 5 });
  });
});
