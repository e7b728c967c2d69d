/** Bad input, with its place. Lines and columns count from 1. */
export class InputError extends Error {
  constructor(line: number, column: number, cause: string) {
    super(`line ${line}, column ${column}: ${cause}`);
    this.name = 'InputError';
  }
}

/** A word has `count` symbols, which is not the length that was asked for. */
export class LengthError extends InputError {
  readonly count: number;

  constructor(line: number, column: number, cause: string, count: number) {
    super(line, column, cause);
    this.count = count;
  }
}

/** A line is data in a notation that must be asked for, so it is never taken for a title. */
export class NotationError extends InputError {
  constructor(line: number, cause: string) {
    super(line, 1, cause);
  }
}
