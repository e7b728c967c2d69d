// What the benchmarks share: words, timing, and Markdown tables.
import { spawnSync } from 'node:child_process';
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { lists, randomFrom, transmit } from '../test/support/random.js';

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
export const figure = (value) =>
  value === undefined ? '–' : Number(value.toPrecision(3)).toLocaleString('en', { maximumFractionDigits: 5 });

export function printTable(title, header, rows) {
  const line = (cells) => `| ${cells.join(' | ')} |`;
  console.log([`\n${title}\n`, line(header), line(header.map(() => '---')), ...rows.map(line)].join('\n'));
}

const targets = [];

/** Records a ratio that must not exceed `most`, or must reach `least`. */
export function target(name, value, { most = Infinity, least = -Infinity }) {
  const met = value <= most && value >= least;
  targets.push([name, figure(value), most < Infinity ? `≤ ${most}` : `≥ ${least}`, met ? 'met' : 'MISSED']);
  if (!met) process.exitCode = 1;
}

/** Runs this script once for each section. */
function runApart(names, values) {
  const flags = Object.entries(values).map(([name, value]) => `--${name}=${value}`);
  for (const name of names) {
    console.log();
    const { status } = spawnSync(process.execPath, [process.argv[1], name, ...flags], { stdio: 'inherit' });
    if (status !== 0) process.exitCode = 1;
  }
}

/** Runs the sections named on the command line, or all of them, and then prints the targets. With `apart`, each has its own process. */
export async function runSections(sections, options, { apart = false } = {}) {
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const unknown = positionals.find((name) => !Object.hasOwn(sections, name));
  if (unknown) throw new Error(`there is no section ${unknown}; the sections are ${Object.keys(sections).join(', ')}`);
  const names = positionals.length > 0 ? positionals : Object.keys(sections);
  if (apart && names.length > 1) return runApart(names, values);
  console.log(`${cpus()[0].model}, ${cpus().length} cores, Node.js ${process.versions.node}`);
  for (const name of names) await sections[name](values);
  if (targets.length > 0) printTable('Targets', ['ratio', 'measured', 'target', ''], targets);
}

/**
 * The median milliseconds that a call of each function takes. After a warm-up they take turns call by call, in a
 * changing order, so that other load on the machine slows all alike. One that has used up `most` seconds sits out.
 */
export function timeEach(functions, { seconds = 0.8, turns = 5, most = 20 } = {}) {
  const times = functions.map(() => []);
  const spent = functions.map(() => 0);
  const time = (i) => {
    const start = performance.now();
    functions[i]();
    const ms = performance.now() - start;
    spent[i] += ms;
    return ms;
  };
  functions.forEach((_, i) => {
    let ms;
    do ms = time(i);
    while (spent[i] < 250);
    if (spent[i] > 1000 * most) times[i].push(ms);
  });
  const end = performance.now() + 1000 * seconds * functions.length;
  for (let turn = 0; turn < turns || performance.now() < end; turn++) {
    for (let step = 0; step < functions.length; step++) {
      const i = ((turn >> 1) + (turn & 1 ? functions.length - step : step)) % functions.length;
      if (spent[i] <= 1000 * most) times[i].push(time(i));
    }
  }
  return times.map(median);
}

/** The same for things that time themselves, such as whole programs. */
export function inTurns(turns, measures) {
  const rounds = Array.from({ length: turns }, () => measures.map((measure) => measure()));
  return measures.map((_, i) => median(rounds.map((round) => round[i])));
}

/** Random words that `decoder` decodes. Failures are left out, as in the paper. */
export function decodableWords(decoder, errors, damage = {}) {
  const { code } = decoder;
  const random = randomFrom(errors);
  const wanted = code.n > 5000 ? 1 : 12;
  const words = [];
  for (let tries = 0; words.length < wanted; tries++) {
    if (tries > 10 * wanted) throw new Error(`${errors} errors are too many for the [${code.n}, ${code.k}] code`);
    const word = transmit(code, random, errors, damage);
    if (lists(decoder.decode(word.received, { erasures: word.erasures }), word.message)) words.push(word);
  }
  return words;
}

/** A function that gives `use` the next of `words` at each call. */
export function cycling(words, use) {
  let next = 0;
  return () => use(words[next++ % words.length]);
}

export const decoding = (decoder, words) =>
  cycling(words, ({ received, erasures }) => decoder.decode(received, erasures.length > 0 ? { erasures } : undefined));
