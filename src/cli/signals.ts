// Ctrl-C, and requests to terminate.
import { constants } from 'node:os';
import { isatty } from 'node:tty';

/**
 * `nohup` leaves no output on a terminal, though that of BSD leaves the input there. That is all there is to see, since
 * Node.js resets signals.
 */
const DETACHED = ![1, 2].some(isatty);

/** The signals that interrupt a command. */
export const SIGNALS: readonly NodeJS.Signals[] = DETACHED ? ['SIGINT', 'SIGTERM'] : ['SIGINT', 'SIGTERM', 'SIGHUP'];

export function surviveHangUpIfDetached(): void {
  if (DETACHED) process.on('SIGHUP', () => {});
}

/** A signal can arrive twice, from the terminal and from a parent that passes it on. */
const ECHO_MILLISECONDS = 500;

let received: NodeJS.Signals | undefined;

/** Ends the process by a signal, since only that tells a shell to stop its loop. */
export function dieOf(signal: NodeJS.Signals): void {
  process.exitCode = 128 + constants.signals[signal];
  process.removeAllListeners(signal);
  if (process.platform !== 'win32') process.kill(process.pid, signal);
}

/** Aborted by the first signal, so that the command can clean up. A later one ends the process at once. */
export function interruption(): AbortSignal {
  const controller = new AbortController();
  let since = 0;
  for (const name of SIGNALS) {
    process.on(name, () => {
      if (received && performance.now() - since > ECHO_MILLISECONDS) dieOf(name);
      if (received) return;
      [received, since] = [name, performance.now()];
      controller.abort(new Error('interrupted'));
    });
  }
  return controller.signal;
}

export function dieIfInterrupted(): void {
  if (received) dieOf(received);
}
