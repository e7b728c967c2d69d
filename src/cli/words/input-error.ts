/** Bad input, with its place. Lines and columns count from 1. */
export class InputError extends Error {
  constructor(line: number, column: number, cause: string) {
    super(`line ${line}, column ${column}: ${cause}`);
    this.name = 'InputError';
  }
}
