// The eight bytes that follow the data of a checked block: the checksum of the block before it, which is its link, and its
// own. docs/bytes.md specifies them.

export const SEAL_BYTES = 8;

/** Row r has the CRC-32 remainder of each byte followed by r zero bytes, so that eight bytes are taken in one step. */
const REMAINDERS = new Int32Array(8 * 256);
for (let entry = 0; entry < REMAINDERS.length; entry++) {
  let remainder = entry < 256 ? entry : REMAINDERS[entry - 256];
  for (let bit = 0; bit < 8; bit++) remainder = (remainder >>> 1) ^ (remainder & 1 ? 0xedb88320 : 0);
  REMAINDERS[entry] = remainder;
}

const viewOf = ({ buffer, byteOffset, length }: Uint8Array): DataView => new DataView(buffer, byteOffset, length);

const shareOf = (word: number, row: number): number =>
  REMAINDERS[256 * row + 768 + (word & 255)] ^
  REMAINDERS[256 * row + 512 + ((word >>> 8) & 255)] ^
  REMAINDERS[256 * row + 256 + ((word >>> 16) & 255)] ^
  REMAINDERS[256 * row + (word >>> 24)];

/** The CRC-32 of ISO 3309 and zlib, continued from that of the bytes before. */
function crc32(bytes: Uint8Array, before = 0): number {
  const view = viewOf(bytes);
  let remainder = ~before;
  let at = 0;
  for (; at + 8 <= bytes.length; at += 8)
    remainder = shareOf(remainder ^ view.getInt32(at, true), 4) ^ shareOf(view.getInt32(at + 4, true), 0);
  for (; at < bytes.length; at++) remainder = (remainder >>> 8) ^ REMAINDERS[(remainder ^ bytes[at]) & 255];
  return ~remainder >>> 0;
}

/** A message is the data of a block and its seal. The last of a stream is the only one that is shorter than k. */
function checksumOf(message: Uint8Array, k: number, block: number): number {
  const context = new Uint8Array(11);
  const view = viewOf(context);
  view.setUint16(0, k, true);
  view.setBigUint64(2, BigInt(block), true);
  view.setUint8(10, message.length < k ? 1 : 0);
  return crc32(message.subarray(0, -4), crc32(context));
}

/** Writes the seal at the end of a message, and returns its checksum. */
export function seal(message: Uint8Array, k: number, block: number, link: number): number {
  const view = viewOf(message);
  view.setUint32(message.length - 8, link, true);
  const checksum = checksumOf(message, k, block);
  view.setUint32(message.length - 4, checksum, true);
  return checksum;
}

/** The checksum of a message if its seal is right, and otherwise null. A `link` of null is not known, and is not compared. */
export function checkSeal(message: Uint8Array, k: number, block: number, link: number | null): number | null {
  if (message.length < SEAL_BYTES) return null;
  const view = viewOf(message);
  const checksum = view.getUint32(message.length - 4, true);
  const isLinked = link === null || link === view.getUint32(message.length - 8, true);
  return isLinked && checksum === checksumOf(message, k, block) ? checksum : null;
}
