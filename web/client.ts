// The page's side of the worker.
import type { Reply, Request } from './worker.js';

/** Work that has taken longer than this is abandoned when newer work comes. */
const PATIENCE_MILLISECONDS = 400;

/** A module with one function that returns a vector of 128 bits. */
const SIMD_PROBE = [
  0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123, 3, 2, 1, 0, 10, 8, 1, 6, 0, 65, 0, 253, 15, 11,
];

function causeOfFailure(): string {
  return globalThis.WebAssembly?.validate(Uint8Array.from(SIMD_PROBE))
    ? 'the decoder did not load; check the connection, and try again'
    : 'this browser cannot run the decoder, which needs WebAssembly SIMD';
}

/** Runs one request at a time. Of those that come meanwhile, only the latest is kept. */
export class Client {
  private readonly onReply: (reply: Reply, request: Request) => void;
  private worker: Worker | undefined;
  private running: Request | undefined;
  private waiting: Request | undefined;
  private timer = 0;

  constructor(onReply: (reply: Reply, request: Request) => void) {
    this.onReply = onReply;
  }

  get busy(): boolean {
    return this.running !== undefined;
  }

  send(request: Request): void {
    const copy = structuredClone(request);
    if (this.running) {
      this.waiting = copy;
      this.timer ||= window.setTimeout(() => {
        this.stop();
        this.next();
      }, PATIENCE_MILLISECONDS);
      return;
    }
    this.running = copy;
    this.worker ??= this.start();
    this.worker.postMessage(copy);
  }

  stop(): void {
    this.worker?.terminate();
    this.worker = this.running = undefined;
  }

  private next(): void {
    const { waiting } = this;
    clearTimeout(this.timer);
    this.timer = 0;
    this.running = this.waiting = undefined;
    if (waiting) this.send(waiting);
  }

  private start(): Worker {
    const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
    const receive = (reply: Reply): void => {
      const request = this.running;
      if (worker !== this.worker || !request) return;
      if (!('simulation' in reply) || reply.simulation.complete) this.next();
      this.onReply(reply, request);
    };
    worker.addEventListener('message', ({ data }) => receive(data));
    worker.addEventListener('error', () => {
      const request = this.running;
      if (worker !== this.worker || !request) return;
      // A worker that failed never answers, so the next request starts another.
      this.stop();
      this.next();
      this.onReply({ problem: causeOfFailure(), isOfWorker: true }, request);
    });
    return worker;
  }
}
