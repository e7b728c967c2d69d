/**
 * Parity files, which protect a file against damage. Node.js only. Every function is asynchronous, and rejects with
 * an `Error` if a file cannot be read or written, or if the parity file is not one for that file.
 *
 * @module hermitian-codes/files
 */
export type { ByteRange, Findings } from './findings.js';
export type { FileOptions } from './options.js';
export { type ProtectOptions, type ProtectReport, protect } from './protect.js';
export { type RepairOptions, type RepairReport, repair } from './repair.js';
export { type VerifyReport, verify } from './verify.js';
