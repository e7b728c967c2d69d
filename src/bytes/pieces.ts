/** Cuts a stream of chunks so that each piece but the last is a multiple of `unit` bytes. */
export class Pieces {
  private readonly rest: Uint8Array;
  private held = 0;

  constructor(unit: number) {
    this.rest = new Uint8Array(unit);
  }

  /** All the whole units so far, which may be none. It may return its argument. */
  push(chunk: Uint8Array): Uint8Array {
    if (this.held === 0 && chunk.length % this.rest.length === 0) return chunk;
    const total = this.held + chunk.length;
    const piece = new Uint8Array(total - (total % this.rest.length));
    const taken = Math.max(0, piece.length - this.held);
    if (piece.length > 0) {
      piece.set(this.rest.subarray(0, this.held));
      piece.set(chunk.subarray(0, taken), this.held);
      this.held = 0;
    }
    this.rest.set(chunk.subarray(taken), this.held);
    this.held += chunk.length - taken;
    return piece;
  }

  end(): Uint8Array {
    return this.rest.slice(0, this.held);
  }
}
