import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { FrameCodec } from '../../dist/bytes/index.js';
import { GoppaCode, HermitianCode, ReedSolomonCode } from '../../dist/index.js';
import { hermitian, scratch } from '../support/command.js';
import { randomFrom } from '../support/random.js';
import { same } from '../support/streams.js';

function binary(line, input) {
  const { status, stdout, stderr } = hermitian(line, { input, encoding: 'buffer' });
  return { status, stdout, stderr: String(stderr) };
}

test.each([
  ['--bch --n 31 --k 21', '[31, 21, ≥ 5] BCH code'],
  ['--convention linux --n 4200 --t 8', '[4200, 4096, ≥ 17] BCH code'],
  ['--goppa x^9+1 --extension 64', '[55, 16, ≥ 19] Goppa code'],
  ['--goppa 1,1,1 --extension 8', '[8, 2, ≥ 5] Goppa code'],
  ['--convention ccsds --n 255 --k 239', '[255, 239, 17] Reed–Solomon code'],
])('info %s', (flags, title) => {
  expect(hermitian(`info ${flags}`).stdout.split('\n')[0]).toBe(title);
});

test('a generator may be written in three ways, and a support in a file', () => {
  const encoded = (flags, input) => hermitian(`encode ${flags}`, { input }).stdout.trim();
  const codeword = new ReedSolomonCode({ n: 9, k: 3, modulus: 0x187, generator: 173 }).encode([1, 2, 3]).join(' ');
  for (const generator of ['173', '0xad', 'a^11'])
    expect(encoded(`--reed-solomon --n 9 --k 3 --modulus 0x187 --generator ${generator}`, '1 2 3')).toBe(codeword);
  const [path, support] = [join(scratch(), 'support'), [7, 1, 5, 3, 4, 2, 6, 0]];
  writeFileSync(path, support.join('\n'));
  expect(encoded(`--goppa x^2+x+1 --extension 8 --points ${path}`, '1 0')).toBe(
    new GoppaCode({ extension: 8, polynomial: [1, 1, 1], support }).encode([1, 0]).join(' '),
  );
});

test('hexadecimal and bits are read and written, over several lines too', () => {
  const matrix = '--convention data-matrix --n 8 --k 3 --notation hex';
  expect(hermitian(`encode ${matrix}`, { input: '8e a4 ba\n8EA4BA\n0x8e, 0xa4, 0xba' }).stdout).toBe(
    '8e a4 ba 72 19 05 58 66\n'.repeat(3),
  );
  expect(hermitian(`decode ${matrix}`, { input: '8e00 ?? 72\n19 05 ? 66 # a comment\n' }).stdout).toBe('8e a4 ba\n');
  expect(hermitian(`decode ${matrix}`, { input: '8e a4 ba 72 19 05 58\n8e a4' }).stderr).toMatch(
    /line 2.*has 8 symbols.*has 9/,
  );
  expect(hermitian(`decode ${matrix}`, { input: '8e zz' }).stderr).toContain('column 4: "zz" is not hexadecimal');
  const bch = '--bch --n 15 --k 7 --notation bits';
  expect(hermitian(`encode ${bch}`, { input: '0000001' }).stdout).toBe('000000111010001\n');
  expect(hermitian(`decode ${bch}`, { input: '100?001 1101000?' }).stdout).toBe('0000001\n');
  expect(hermitian('encode --q 2 --m 4 --notation bits', { input: '11110100' }).stdout).toBe('1110101100011110\n');
});

test.each([
  ['--reed-solomon --n 8 --k 3', '12 3f 05', 2, 'hex'],
  ['--reed-solomon --n 8 --k 3', 'ab 12 ff\n1 2 3', 2, 'hex'],
  ['--reed-solomon --n 8 --k 3', '12 34 56\n12 3f 05', 2, 'hex'],
  ['--reed-solomon --n 8 --k 3', '123405', 2, 'hex'],
  ['--reed-solomon --n 8 --k 3', '12 34 05', 0, 'hex'],
  ['--bch --n 15 --k 7', '0000001', 2, 'bits'],
  ['--bch --n 15 --k 7', '0110', 2, 'bits'],
  ['--q 2 --m 4', '1111 0100', 2, 'bits'],
])('encode %s names the notation of %j', (flags, input, status, notation) => {
  expect(hermitian(`encode ${flags}`, { input })).toMatchObject({
    status,
    stderr: expect.stringContaining(`--notation ${notation}`),
  });
});

test.each([
  [
    '--reed-solomon --n 255 --k 223 --convention ccsds --interleave 5 --dual-basis',
    16,
    2000,
    () =>
      new FrameCodec(new ReedSolomonCode({ n: 255, k: 223, convention: 'ccsds' }), { interleave: 5, dualBasis: true }),
  ],
  ['--q 4 --k 32 --interleave 3', 13, 100, () => new FrameCodec(new HermitianCode({ q: 4, k: 32 }), { interleave: 3 })],
])('binary frames of %s', (flags, errors, count, build) => {
  const codec = build();
  const data = randomFrom(1).bytes(count * codec.dataBytes);
  const frames = binary(`encode --binary ${flags}`, data).stdout;
  expect(same(frames, codec.encode(data))).toBe(true);
  const received = binary(`corrupt --binary ${flags} --errors ${errors} --seed 1`, frames).stdout;
  const wrong = errors * codec.interleave;
  for (const threads of [1, 2]) {
    const { status, stdout, stderr } = binary(`decode --binary ${flags} --threads ${threads}`, received);
    expect([status, same(stdout, data), stderr]).toEqual([
      0,
      true,
      `hermitian: ${count} frames, ${count * wrong} symbols corrected, 0 failed\n`,
    ]);
  }
  received.set(randomFrom(2).bytes(codec.frameBytes), (count - 2) * codec.frameBytes);
  const failing = binary(`decode --binary ${flags} --threads 2`, received);
  expect([failing.status, same(failing.stdout, codec.decode(received).data)]).toEqual([1, true]);
  expect(failing.stderr).toContain(
    `${(count - 1) * wrong} symbols corrected, 1 failed, the first being frame ${count - 2}`,
  );
  const cut = binary(`decode --binary ${flags}`, frames.subarray(0, -1));
  expect([cut.status, same(cut.stdout, data.subarray(0, -codec.dataBytes))]).toEqual([2, true]);
  expect(cut.stderr).toContain(`frame ${count - 1} is cut short`);
  frames.fill(0, 0, (codec.frameBytes / codec.code.n) * 2 * errors);
  expect(same(binary(`decode --binary ${flags} --lost 0..${2 * errors - 1}`, frames).stdout, data)).toBe(true);
});

test.each([
  ['encode --bch --n 31', '--bch needs --n, and --k or --t'],
  ['encode --bch --n 31 --k 20', 'the nearest have k = 16 and k = 21'],
  ['encode --goppa x+1', '--goppa needs --extension'],
  ['encode --q 4 --k 5 --t 3', '--t needs --bch'],
  ['encode --q 4 --k 5 --interleave 3', '--interleave needs --binary'],
  ['encode --q 3 --k 5 --binary', 'characteristic 2'],
  ['decode --q 4 --k 5 --binary --decoder gs', 'takes no --decoder'],
  ['decode --q 4 --k 5 --binary --lost 64', 'lost[0] must be a position'],
  ['corrupt --q 4 --k 5 --binary --erasures 2', 'give only --errors'],
])('%s is refused', (line, message) => {
  expect(hermitian(line)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});
