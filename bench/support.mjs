// What the benchmarks share: fresh words, timing in rounds, ratios with their spread, and Markdown tables.
import { spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { UniqueDecoder } from 'hermitian-codes';
import { range } from '../test/support/random.js';

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** One quantity, as each round measured it. As a number it is their median, unless it is derived from other medians. */
export class Rounds {
  constructor(values, centre = median(values)) {
    this.values = values;
    this.centre = centre;
  }

  valueOf() {
    return this.centre;
  }
}

/** A function of some quantities, round by round. As a number it is that function of their medians, so that a reader can check it. */
export function combine(operate, ...quantities) {
  const count = Math.max(...quantities.map(({ values }) => values.length));
  return new Rounds(
    range(count).map((round) => operate(...quantities.map(({ values }) => values[round % values.length]))),
    operate(...quantities.map(Number)),
  );
}

/** The ratio with the greatest median. */
export const worstOf = (ratios) => ratios.toSorted((a, b) => b - a)[0];

export const over = (above, below) => combine((a, b) => a / b, above, below);

/** The e for which the times grow as nᵉ, between lengths that differ by `factor`. */
export const exponent = (long, short, factor) => combine((a, b) => Math.log(a / b) / Math.log(factor), long, short);

export const figure = (value) =>
  value === undefined ? '–' : Number(Number(value).toPrecision(3)).toLocaleString('en', { maximumFractionDigits: 6 });

/** A quantity with its least and its greatest round. */
export const withSpread = (quantity) =>
  quantity.values.length === 1
    ? figure(quantity)
    : `${figure(quantity)} (${figure(Math.min(...quantity.values))} to ${figure(Math.max(...quantity.values))})`;

export function printTable(title, header, rows) {
  const line = (cells) => `| ${cells.join(' | ')} |`;
  console.log([`\n${title}\n`, line(header), line(header.map(() => '---')), ...rows.map(line)].join('\n'));
}

const targets = [];

/** Records a ratio that must not exceed `most`, or must reach `least`. It is missed only if every round misses it. */
export function target(name, measured, { most = Infinity, least = -Infinity }) {
  const ratio = measured instanceof Rounds ? measured : new Rounds([measured]);
  const meets = (value) => value <= most && value >= least;
  const verdict = meets(ratio) ? 'met' : ratio.values.some(meets) ? 'within the spread' : 'MISSED';
  targets.push([name, withSpread(ratio), most < Infinity ? `≤ ${most}` : `≥ ${figure(least)}`, verdict]);
  if (verdict === 'MISSED') process.exitCode = 1;
}

/** Runs the sections named on the command line, or all of them, each in a fresh process, and prints their targets. */
export async function runSections(sections, options) {
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const unknown = positionals.find((name) => !Object.hasOwn(sections, name));
  if (unknown) throw new Error(`there is no section ${unknown}; the sections are ${Object.keys(sections).join(', ')}`);
  if (positionals.length === 1) {
    console.log(
      `\n## ${positionals[0]}\n\n${cpus()[0].model}, ${cpus().length} cores, Node.js ${process.versions.node}`,
    );
    await sections[positionals[0]](values);
    if (targets.length > 0) printTable('Targets', ['ratio', 'measured', 'target', ''], targets);
    return;
  }
  // After decoding in many fields, or once a workspace has grown, V8 takes up to twice as long for the shortest codes.
  const flags = Object.entries(values).map(([name, value]) => `--${name}=${value}`);
  for (const name of positionals.length > 0 ? positionals : Object.keys(sections)) {
    const { status } = spawnSync(process.execPath, [process.argv[1], name, ...flags], { stdio: 'inherit' });
    if (status !== 0) process.exitCode = 1;
  }
}

/** A measure of the milliseconds that one call takes, with no warm-up. */
export const timeOnce = (run) => () => {
  const start = performance.now();
  run();
  return performance.now() - start;
};

/** Calls each measure once a round, in a changing order, so that other load on the machine slows all alike. */
export function inTurns(rounds, measures) {
  const values = measures.map(() => []);
  for (const round of range(rounds)) {
    const order = round % 2 === 0 ? range(measures.length) : range(measures.length).reverse();
    for (const i of order) values[i].push(measures[i]());
  }
  return values.map((list) => new Rounds(list));
}

const DRAWN_AT_ONCE = 32;

/**
 * A measure of the mean milliseconds that `run` takes for inputs from `draw`, which is not timed. A call lasts about
 * `milliseconds`, or has one input. This warms it up, which pays for plans and for the compiler.
 */
export function meanTime({ draw = () => undefined, run }, milliseconds = 120) {
  let count = 1;
  const measure = () => {
    let spent = 0;
    for (let done = 0; done < count; done += DRAWN_AT_ONCE) {
      const inputs = range(Math.min(DRAWN_AT_ONCE, count - done)).map(() => draw());
      const start = performance.now();
      for (const input of inputs) run(input);
      spent += performance.now() - start;
    }
    return spent / count;
  };
  for (let spent = 0; spent < 400; ) {
    const mean = measure();
    spent += mean * count;
    count = Math.max(1, Math.min(8 * count, Math.round(milliseconds / mean)));
  }
  return measure;
}

/** The mean milliseconds for each contender, which is as for `meanTime`, or a function without input. */
export function timeEach(contenders, { rounds = 7, milliseconds } = {}) {
  return inTurns(
    rounds,
    contenders.map((contender) =>
      meanTime(typeof contender === 'function' ? { run: contender } : contender, milliseconds),
    ),
  );
}

const below = (bound) => Math.floor(Math.random() * bound);

/** A function that returns a fresh random word of the code with its damage. It leaves little garbage for the timed part to collect. */
export function freshWords(code, errors, erasures = 0) {
  const { size } = code.field;
  const [message, order] = [new Uint16Array(code.k), range(code.n)];
  return () => {
    for (let i = 0; i < code.k; i++) message[i] = below(size);
    const received = code.encode(message);
    for (let i = 0; i < errors + erasures; i++) {
      const j = i + below(code.n - i);
      [order[i], order[j]] = [order[j], order[i]];
      received[order[i]] = (received[order[i]] + 1 + below(size - 1)) % size;
    }
    return { received, options: erasures > 0 ? { erasures: order.slice(0, erasures) } : undefined };
  };
}

/** A contender that decodes fresh words. Those that fail are timed too, but unless they `mayFail` they must be rare. */
export function decoding(decoder, errors, { erasures = 0, mayFail = false } = {}) {
  const { code } = decoder;
  let [words, failures] = [0, 0];
  return {
    draw: freshWords(code, errors, erasures),
    run({ received, options }) {
      words++;
      if (decoder.decode(received, options).ok || mayFail) return;
      if (++failures > 2 + words / 4)
        throw new Error(`${errors} errors are too many for the [${code.n}, ${code.k}] code`);
    },
  };
}

/** The same for `UniqueDecoder`, with as many errors as it guarantees. */
export function atHalf(code) {
  const decoder = new UniqueDecoder(code);
  return decoding(decoder, decoder.radius.guaranteed);
}

/** A contender that splits data into shards of this size. */
export function splitting(codec, size) {
  const data = randomBytes(codec.code.k * size);
  return () => codec.split(data);
}

/** One that joins such shards, with a fresh choice of lost and of wholly wrong ones each time. */
export function joining(codec, size, lost, wrong = 0) {
  const { n, k } = codec.code;
  const data = randomBytes(k * size);
  const shards = codec.split(data);
  return {
    draw() {
      const [given, hit] = [[...shards], new Set()];
      while (hit.size < lost + wrong) hit.add(below(n));
      for (const [i, position] of [...hit].entries()) given[position] = i < lost ? undefined : randomBytes(size);
      return given;
    },
    run(given) {
      if (!codec.join(given).ok) throw new Error(`${lost} lost and ${wrong} wrong shards are too many`);
    },
  };
}
