import { uniformInt } from 'pure-rand/distribution/uniformInt';
import { mersenne } from 'pure-rand/generator/mersenne';

/** Seeded test data. */
export function randomFrom(seed) {
  const generator = mersenne(seed);
  const below = (bound) => uniformInt(generator, 0, bound - 1);
  const shuffled = (items) => {
    const list = [...items];
    for (let i = list.length - 1; i > 0; i--) {
      const j = below(i + 1);
      [list[i], list[j]] = [list[j], list[i]];
    }
    return list;
  };
  return {
    below,
    shuffled,
    pick: (items) => items[below(items.length)],
    symbols: (length, size) => Array.from({ length }, () => below(size)),
    bytes: (length) =>
      Buffer.from(Int32Array.from({ length: (length + 3) >> 2 }, () => generator.next()).buffer, 0, length),
  };
}

export function range(length) {
  const list = [];
  for (let i = 0; i < Math.floor(length); i++) list.push(i);
  return list;
}

/** The orders in which damage fills a word. */
export const PATTERNS = {
  scattered: (code, random) => random.shuffled(range(code.n)),
  'whole x-coordinates': ({ n, q }, random) =>
    random.shuffled(range(n / q)).flatMap((x) => range(q).map((j) => q * x + j)),
  'covering (0,0)': ({ n }, random) => [0, ...random.shuffled(range(n).slice(1))],
  'first positions': ({ n }) => range(n),
  'whole y-coordinates': (code, random) => {
    const rank = random.shuffled(range(code.q ** 2));
    const points = code.points();
    return range(code.n).sort((a, b) => rank[points[a][1]] - rank[points[b][1]]);
  },
};

export function transmit(code, random, errors, { erasures = 0, pattern = 'scattered', order, message } = {}) {
  const { size } = code.field;
  const sent = message ?? random.symbols(code.k, size);
  const received = code.encode(sent);
  const hit = random.shuffled((order ?? PATTERNS[pattern](code, random)).slice(0, errors + erasures));
  for (const at of hit) received[at] = (received[at] + 1 + random.below(size - 1)) % size;
  return {
    message: sent,
    received,
    erasures: hit.slice(errors),
    errorPositions: hit.slice(0, errors).sort((a, b) => a - b),
  };
}

export const messagesOf = (result) => result.candidates.map(({ message }) => [...message]);
export const lists = (result, message) =>
  result.candidates.some((found) => found.message.every((symbol, i) => symbol === message[i]));

/** Words with errors and erasures at the same positions. */
export function transmitTogether(code, random, depth, errors, erasures = 0) {
  const order = random.shuffled(range(code.n));
  const erased = order.slice(errors, errors + erasures);
  return range(depth).map(() => {
    const word = transmit(code, random, errors, { order });
    for (const at of erased) word.received[at] = 0;
    return { ...word, erasures: erased };
  });
}
