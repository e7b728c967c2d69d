import { expect, test } from 'vitest';
import { workspaceFor } from '../../dist/field/workspace.js';
import { CODEWORD, layoutFor } from '../../dist/files/format/layout.js';
import { Stripe } from '../../dist/files/format/stripe.js';
import { Syndromes } from '../../dist/files/recovery/syndromes.js';
import { parentOf } from '../../dist/linear/linear-code.js';
import { functionAt, modelField, modelPoints } from '../support/model.js';
import { randomFrom, range } from '../support/random.js';
import { soilScratch } from '../support/workspace.js';

const F = modelField(16);
const points = modelPoints(F);

/** A few terms x^degree·y^j. Every other one has a pole order near m or above it. */
function randomTerms(random, m) {
  return range(6).map((i) => {
    const lowest = i % 2 === 0 ? 0 : Math.floor(m / 16) - 16;
    return { degree: lowest + random.below(256 - lowest), j: random.below(16), coefficient: 1 + random.below(255) };
  });
}

function functionOf(terms) {
  const f = range(16).map(() => new Array(256).fill(0));
  for (const { degree, j, coefficient } of terms) f[j][degree] = coefficient;
  return f;
}

test.each([
  [158, 1],
  [514, 77],
  [2048, 19],
])('with %i parity rows, the tails of %i columns are the tops of their functions', (parityRows, width) => {
  const random = randomFrom(width);
  const layout = layoutFor((CODEWORD - parityRows) * width, parityRows);
  const mark = workspaceFor(256).mark();
  const stripe = new Stripe(layout, 0);
  const { space, m } = parentOf(stripe.fileCode.code);
  const functions = range(3).map(() => functionOf(randomTerms(random, m)));
  const words = functions.map((f) => points.map((point) => functionAt(F, f, point)));
  const choices = range(width).map(() => random.below(functions.length));
  for (const i of range(CODEWORD))
    space.write(
      stripe.at + i * stripe.stride,
      choices.map((choice) => words[choice][i]),
    );

  const syndromes = new Syndromes(stripe);
  soilScratch(space);
  const damaged = syndromes.update();

  for (const [column, choice] of choices.entries()) {
    const { row, low } = syndromes.tailOf(column);
    const places = range(16 * (256 - low)).map((i) => [i % 16, low + (i >> 4)]);
    const coefficientAt = ([j, degree]) => functions[choice][j][degree];
    expect([...space.read(row.at, places.length)]).toEqual(places.map(coefficientAt));
    expect(damaged.includes(column)).toBe(places.filter(([j, degree]) => 16 * degree + 17 * j > m).some(coefficientAt));
  }
  space.release(mark);
});
