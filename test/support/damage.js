import { readFileSync, writeFileSync } from 'node:fs';

/** Changes each byte with this probability. */
export function scatter(bytes, probability, random) {
  const gap = () => Math.floor(Math.log((1 + random.below(2 ** 30)) / 2 ** 30) / Math.log1p(-probability));
  for (let at = gap(); probability > 0 && at < bytes.length; at += 1 + gap()) bytes[at] ^= 1 + random.below(255);
  return bytes;
}

export function overwrite(bytes, start, length, random) {
  random.bytes(Math.floor(length)).copy(bytes, Math.floor(start));
  return bytes;
}

export function edit(path, change) {
  writeFileSync(path, change(readFileSync(path)));
}
