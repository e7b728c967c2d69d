// From an equation to the ring of its curve, if that is a smooth C_ab curve.
import { describe } from '../../arguments.js';
import type { Workspace } from '../../field/workspace.js';
import { gcd } from '../../integers.js';
import { muldersStorjohann } from '../../matrix/mulders-storjohann.js';
import { stacked } from '../../poly/poly-matrix.js';
import { CabRing, lineRing } from '../cab-ring.js';
import type { Term } from '../free-module.js';
import { fromTerms } from '../free-module.js';
import { parseEquation } from './parser.js';

/** That of the largest Hermitian curve. */
const MAX_GENUS = 32_640;
/** For a curve whose smoothness takes a computation. */
const MAX_CHECKED_GENUS = 2048;

function spell({ i, j }: Term): string {
  const power = (name: string, exponent: number): string[] =>
    exponent === 0 ? [] : [exponent === 1 ? name : `${name}^${exponent}`];
  return [...power('x', i), ...power('y', j)].join('*');
}

/** Solves F = 0 for its term y^rank. */
function solvedForY(space: Workspace, rank: number, yOrder: number, equation: readonly Term[]): CabRing {
  const { field } = space;
  const top = equation.find(({ j }) => j === rank) as Term;
  const factor = field.neg(field.inv(top.coefficient));
  const terms = equation.filter((term) => term !== top);
  return new CabRing(
    space,
    rank,
    yOrder,
    terms.map((term) => ({ ...term, coefficient: field.mul(term.coefficient, factor) })),
  );
}

/** Whether the two partial derivatives generate the whole ring, that is, have no common zero in any extension. */
function isSmooth(ring: CabRing): boolean {
  const { space, rank, weights, byX, byY } = ring;
  return space.scope(() => {
    const blocks = [byY, byX].map((terms) => ring.multiplicationMatrix(fromTerms(space, [terms], rank)));
    return muldersStorjohann(space, stacked(space, blocks), weights).leads.some(({ weight }) => weight === 0);
  });
}

/** The ring of the curve with this equation, or else the cause why that is no smooth C_ab curve within the limits. */
export function cabRingOf(space: Workspace, equation: readonly Term[]): CabRing | string {
  const rank = equation.reduce((most, { i, j }) => (i === 0 ? Math.max(most, j) : most), 0);
  const yOrder = equation.reduce((most, { i, j }) => (j === 0 ? Math.max(most, i) : most), 0);
  if (rank === 0 || yOrder === 0)
    return `is no C_ab curve: it has no term that is a power of ${rank === 0 ? 'y' : 'x'} alone`;
  if (gcd(rank, yOrder) > 1) return `is no C_ab curve: the exponents in y^${rank} and x^${yOrder} are not coprime`;
  const heavy = equation.find(({ i, j }) => i > 0 && j > 0 && rank * i + yOrder * j >= rank * yOrder);
  if (heavy) {
    const order = rank * heavy.i + yOrder * heavy.j;
    return `is no C_ab curve: ${spell(heavy)} has pole order ${order}, which is not below ${rank * yOrder}, that of y^${rank}`;
  }
  const ring = solvedForY(space, rank, yOrder, equation);
  const plainlySmooth = [ring.byX, ring.byY].some((terms) => terms.length === 1 && terms[0].i + terms[0].j === 0);
  if (ring.genus > (plainlySmooth ? MAX_GENUS : MAX_CHECKED_GENUS))
    return `has genus ${ring.genus}; the limit is ${MAX_CHECKED_GENUS}, or ${MAX_GENUS} if a partial derivative is constant`;
  if (!plainlySmooth && !isSmooth(ring))
    return `is singular: both partial derivatives vanish at a point of it over GF(${space.field.size}) or an extension`;
  return ring;
}

/** `text` is 'line' or an equation. Throws a `RangeError` that says why it gives no smooth C_ab curve. */
export function ringOf(space: Workspace, text: string): CabRing {
  const ring = text.trim() === 'line' ? lineRing(space) : cabRingOf(space, parseEquation(space.field, text));
  if (typeof ring !== 'string') return ring;
  const advice = ring.startsWith('has genus')
    ? ''
    : '; an AGCode, with a divisor in place of m, takes any absolutely irreducible curve';
  throw new RangeError(`curve ${describe(text)} ${ring}${advice}`);
}
