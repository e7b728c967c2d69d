// Errors of the operating system, said with the file and what was being done to it.
import { getSystemErrorMap } from 'node:util';

export const codeOf = (error: unknown): string | undefined => (error as NodeJS.ErrnoException).code;

/** What the system says went wrong, or else the message. */
export function causeOf(error: unknown): string {
  const { errno, message } = error as NodeJS.ErrnoException;
  return getSystemErrorMap().get(errno ?? 0)?.[1] ?? message ?? String(error);
}

/**
 * Throws a system error again as "cannot `action`: cause". As in Node.js's own, the message starts with the code,
 * which is all that survives the way from a worker thread.
 */
export function cannot(action: string, error: unknown): never {
  const { code, message } = error as NodeJS.ErrnoException;
  if (typeof code === 'string' && !message.startsWith(`${code}: cannot `)) {
    (error as Error).message = `${code}: cannot ${action}: ${causeOf(error)}`;
  }
  throw error;
}

export function doing<T>(action: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    return cannot(action, error);
  }
}

/** One line for a user. */
export function explain(error: unknown): string {
  const { code, message = String(error), path, syscall = 'use' } = error as NodeJS.ErrnoException;
  if (message.startsWith(`${code}: cannot `)) return message.slice(`${code}: `.length);
  return path === undefined
    ? causeOf(error)
    : `cannot ${syscall === 'stat' ? 'read' : syscall} ${path}: ${causeOf(error)}`;
}
