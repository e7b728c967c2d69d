// Classical Goppa codes, as subfield subcodes of generalised Reed–Solomon codes.
//
// Σ cᵢ / (x − Lᵢ) ≡ 0 modulo g says that Σ cᵢ·Lᵢʲ / g(Lᵢ) = 0 for j < deg g. Over GF(q), a factor of g whose multiplicity is
// −1 modulo q may be taken once more without changing the code (Sugiyama, Kasahara, Hirasawa and Namekawa, 1976).

import { checkArrayLike, checkFieldSize, checkInteger, checkOptions, copySymbols } from '../arguments.js';
import { parseUnivariate } from '../curve/equations/parser.js';
import type { Field } from '../field/field.js';
import type { Workspace } from '../field/workspace.js';
import { range } from '../integers.js';
import { LinearCode, spellingOf } from '../linear/linear-code.js';
import { checkElimination } from '../linear/matrices.js';
import { modulusOption, workspaceOn } from '../linear/modulus.js';
import type { Definition } from '../linear/structure.js';
import { byMatrix, onCurve } from '../linear/structure.js';
import { checkExtension, overSubfield, subfieldMatrixOf } from '../linear/subcode.js';
import { exactQuotient, radicalOf } from '../matrix/divisors.js';
import type { CurveCode } from '../parent/curve-code.js';
import { asRow, trimmed } from '../poly/poly-matrix.js';
import { multiply } from '../poly/product.js';
import { withPowerChecks } from './consecutive-roots.js';

export interface GoppaOptions {
  /** The size of the alphabet, 2 by default. */
  field?: number;
  /** The size of the field of the support and of the polynomial's coefficients. */
  extension: number;
  /** The polynomial of that field, as for a `OnePointCode`. */
  modulus?: number | string;
  /** The Goppa polynomial, as text in `x` and `a`, or as its coefficients with the constant term first. */
  polynomial: string | ArrayLike<number>;
  /** The distinct element at each position. By default they are all that are no roots of the polynomial, ascending. */
  support?: ArrayLike<number>;
}

/** @internal */
export const GOPPA_KEYS = ['field', 'extension', 'modulus', 'polynomial', 'support'];

function elementsOf({ size }: Field, name: string, given: unknown): number[] {
  const list = checkArrayLike(name, given);
  const elements = new Uint16Array(checkInteger(`the length of ${name}`, list.length, 1, size));
  copySymbols(name, list, size, elements);
  return Array.from(elements);
}

function polynomialOf(field: Field, given: unknown): number[] {
  const all =
    typeof given === 'string' ? parseUnivariate(field, 'polynomial', given) : elementsOf(field, 'polynomial', given);
  const coefficients = all.slice(0, all.findLastIndex(Boolean) + 1);
  if (coefficients.length < 2) throw new RangeError('polynomial must have a degree of at least 1, but is constant');
  return coefficients;
}

function valuesOf(space: Workspace, polynomial: readonly number[], points: readonly number[]): number[] {
  return space.scope(() => {
    const coefficients = space.load(polynomial);
    return points.map((point) => space.ops.valueAt(coefficients, polynomial.length, point));
  });
}

function supportOf(space: Workspace, polynomial: readonly number[], given: unknown): number[] {
  const elements = given === undefined ? range(0, space.field.size) : elementsOf(space.field, 'support', given);
  const values = valuesOf(space, polynomial, elements);
  if (given === undefined) return elements.filter((_, i) => values[i] !== 0);
  const seen = new Set<number>();
  for (const [i, element] of elements.entries()) {
    if (values[i] === 0) throw new RangeError(`support[${i}] = ${element} is a root of the polynomial`);
    if (seen.has(element))
      throw new RangeError(`support must be distinct, but ${element} is repeated at support[${i}]`);
    seen.add(element);
  }
  return elements;
}

/** The polynomial times each of its irreducible factors whose multiplicity is −1 modulo q. */
function widened(space: Workspace, polynomial: readonly number[], q: number): number[] {
  return space.scope(() => {
    let rest = asRow(space.load(polynomial), polynomial.length);
    let result = rest;
    // This has the factors whose multiplicity is at least `multiplicity`.
    let factors = radicalOf(space, rest);
    for (let multiplicity = 1; factors.length > 1; multiplicity++) {
      rest = exactQuotient(space, rest, factors);
      const higher = radicalOf(space, rest);
      if (multiplicity % q === q - 1) result = multiply(space, result, exactQuotient(space, factors, higher));
      factors = trimmed(space, higher);
    }
    const { at, length } = trimmed(space, result);
    return Array.from(space.read(at, length));
  });
}

function definitionFrom(options: GoppaOptions): Definition {
  checkOptions('the options of a Goppa code', options, GOPPA_KEYS);
  const q = checkFieldSize(options.field ?? 2);
  const space = workspaceOn(checkExtension(options.extension, q), options.modulus);
  const { field } = space;
  const polynomial = polynomialOf(field, options.polynomial);
  checkElimination('this Goppa code', polynomial.length - 1, options.support?.length ?? field.size);
  const support = supportOf(space, polynomial, options.support);
  const n = support.length;
  const refuseZero = (): never => {
    throw new RangeError(
      `this Goppa code has dimension 0: its polynomial of degree ${polynomial.length - 1} leaves no message in n = ${n} symbols`,
    );
  };
  const codeOf = (coefficients: readonly number[]): CurveCode => {
    if (coefficients.length > n) refuseZero();
    const weights = valuesOf(space, coefficients, support).map((value) => field.inv(value));
    return withPowerChecks(space, support, weights, n + 1 - coefficients.length);
  };
  const matrix = subfieldMatrixOf(onCurve(codeOf(polynomial)), q);
  if (matrix.messagePositions.length === 0) refuseZero();
  const parent = overSubfield(codeOf(widened(space, polynomial, q)), matrix.space);
  const spelled = (): object => ({
    ...{ goppa: true, field: q, extension: field.size, ...modulusOption(field) },
    ...{ polynomial: [...polynomial], support: [...support] },
  });
  return { structure: byMatrix(matrix, { kind: 'inside', parent, hasAll: true }), systematic: true, options: spelled };
}

/**
 * The classical Goppa code: the words c over `field` with Σ cᵢ / (x − supportᵢ) ≡ 0 modulo the polynomial. Its `minimumDistance`
 * is the best bound that the polynomial's factors allow: 2·degree + 1 for a binary code with a square-free polynomial.
 *
 * @example
 * ```js
 * import { GoppaCode } from 'hermitian-codes';
 *
 * const code = new GoppaCode({ extension: 64, polynomial: 'x^9 + 1' });
 * [code.n, code.k, code.minimumDistance]; // → [55, 16, 19]
 * ```
 */
export class GoppaCode extends LinearCode {
  /** The size of the field of the support. */
  readonly extension: number;

  constructor(options: GoppaOptions) {
    super(definitionFrom(options));
    this.extension = options.extension;
  }

  /** The element at each position. */
  support(): number[] {
    return (spellingOf(this) as { support: number[] }).support;
  }
}
