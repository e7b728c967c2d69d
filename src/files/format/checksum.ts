import zlib from 'node:zlib';
import portable from 'crc-32';

/** CRC-32 as in zlib, whose native one Node.js has from version 20.15. `previous` continues an earlier checksum. */
export const crc32: (bytes: Uint8Array, previous: number) => number =
  zlib.crc32 ?? ((bytes, previous) => portable.buf(bytes, previous) >>> 0);
