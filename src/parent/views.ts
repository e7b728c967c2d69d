// One code as it is seen from the other rational places that its divisor names. Each can be the pivot, and has a ring of its own.

/** Places are numbered as the plane curve lists them. */
export interface Views<C> {
  /** Equal for codes on the same plane curve. */
  readonly curve: string;
  readonly pivot: number;
  /** The place at each position. */
  readonly points: readonly number[];
  /**
   * The divisor of a dual takes a differential, which differs from one view to the next. This names the differentials that the code's
   * divisor has taken. Only codes that agree in it have one maximum of their divisors in all views.
   */
  readonly differentials: string;
  /** The places at which the order bound may step. None of them is among the points. */
  readonly places: readonly number[];
  /** The same codewords from another pivot, or undefined if that is among the points or past a limit. */
  at(place: number): C | undefined;
  /** The values of x and of the generators at a place, in the ring of a pivot. */
  pointOf(pivot: number, place: number): readonly number[];
}

interface Viewed<C> {
  readonly origin: { readonly views?: Views<C> };
}

/** The `differentials` of the dual code. */
export const differentialsOfDual = ({
  points,
  differentials,
}: Pick<Views<unknown>, 'points' | 'differentials'>): string => `(${points})/(${differentials})`;

/** What `attempt` returns, or the error with which a stated limit refuses it. */
export function orRefusal<T>(attempt: () => T): T | RangeError {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof RangeError && error.message.includes('limit')) return error;
    throw error;
  }
}

/** The same views, each of which is built once. */
export function remembered<C>(views: Views<C>): Views<C> {
  const built = new Map<number, C | RangeError | undefined>();
  return {
    ...views,
    at(place) {
      if (!built.has(place))
        built.set(
          place,
          orRefusal(() => views.at(place)),
        );
      const code = built.get(place);
      return code instanceof RangeError ? undefined : code;
    },
  };
}

export function seenFrom<C extends Viewed<C>>(code: C, place: number): C | undefined {
  const { views } = code.origin;
  return views?.pivot === place ? code : views?.at(place);
}

/** The views of the code that an operation makes of this one. */
export function viewsOfImage<C extends Viewed<C>>(
  { origin: { views } }: C,
  image: (view: C) => C,
  changes: (views: Views<C>) => Partial<Views<C>> = () => ({}),
): Views<C> | undefined {
  const at = (place: number): C | undefined => {
    const view = views?.at(place);
    return view && image(view);
  };
  return views && remembered({ ...views, ...changes(views), at });
}
