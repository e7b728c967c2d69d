// The names under which users choose an algorithm for module minimisation (the paper's Section III).

export const MINIMISERS: readonly Minimiser[] = ['auto', 'mulders-storjohann', 'alekhnovich', 'order-basis'];

/** How a decoder finds its least vector. `'auto'` is the fastest; the others are the paper's. */
export type Minimiser = 'auto' | 'mulders-storjohann' | 'alekhnovich' | 'order-basis';

export type NamedMinimiser = Exclude<Minimiser, 'auto'>;

export const POWER_MINIMISERS = [...MINIMISERS, 'demand-driven'] as const;

/** Power decoding has one minimiser more. */
export type PowerMinimiser = Minimiser | 'demand-driven';
