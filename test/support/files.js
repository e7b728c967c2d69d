// Protected files for tests.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { protect, repair } from '../../dist/files/index.js';
import { scratch } from './command.js';
import { randomFrom } from './random.js';

export const sha256 = (bytes) => createHash('sha256').update(bytes).digest();
export const snapshot = (folder) =>
  Object.fromEntries(
    readdirSync(folder).map((name) => [name, sha256(readFileSync(join(folder, name))).toString('hex')]),
  );

export async function protectedFile(size, options) {
  const folder = scratch();
  const random = randomFrom(size);
  const [file, parity] = ['data', 'data.hecc'].map((name) => join(folder, name));
  const original = random.bytes(size);
  writeFileSync(file, original);
  await protect(file, options);
  return { folder, file, parity, original, random, intact: snapshot(folder) };
}

export async function expectRepaired({ folder, file, intact }) {
  expect((await repair(file, { backup: false })).status).toBe('repaired');
  expect(snapshot(folder)).toEqual(intact);
}
