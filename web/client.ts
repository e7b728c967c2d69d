// The page's side of the worker.
import type { Reply, Request } from './worker.js';

/** Work that has taken longer than this is abandoned when newer work comes. */
const PATIENCE_MILLISECONDS = 400;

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
    worker.addEventListener('error', () =>
      receive({ problem: 'this browser cannot run the decoder, which needs module workers and WebAssembly SIMD' }),
    );
    return worker;
  }
}
