// Before any test: whatever a workspace frees is overwritten, so that a later read of it gives a wrong result.
import { afterEach, beforeEach, expect } from 'vitest';
import { Workspace } from '../../dist/field/workspace.js';

const { release } = Workspace.prototype;

Workspace.prototype.release = function poisoningRelease(mark) {
  const top = this.mark();
  release.call(this, mark);
  // It must be a symbol, since the kernels may look up what lies past a vector.
  let rest = this.field.size - 1;
  for (let plane = 0; plane < this.bytesPerSymbol && top > mark; plane++, rest = Math.floor(rest / this.radix))
    this.view(mark + plane * this.planeDistance, top - mark).fill(rest % this.radix);
};

// After every test: each workspace's stack is back where the test found it.
const { reserve } = Workspace.prototype;
const marks = new Map();

Workspace.prototype.reserve = function notingReserve(length) {
  if (!marks.has(this)) marks.set(this, this.mark());
  return reserve.call(this, length);
};

beforeEach(() => marks.clear());
afterEach(() => {
  const left = [...marks].filter(([space, mark]) => space.mark() !== mark);
  expect(left.map(([space, mark]) => `GF(${space.field.size}) keeps ${space.mark() - mark} symbols`)).toEqual([]);
});
