// What the benchmarks share: words, timing, and Markdown tables.
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { Bench } from 'tinybench';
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

/** Runs the sections named on the command line, or all of them, and then prints the targets. */
export async function runSections(sections, options) {
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const unknown = positionals.find((name) => !Object.hasOwn(sections, name));
  if (unknown) throw new Error(`there is no section ${unknown}; the sections are ${Object.keys(sections).join(', ')}`);
  console.log(`${cpus()[0].model}, ${cpus().length} cores, Node.js ${process.versions.node}`);
  for (const name of positionals.length > 0 ? positionals : Object.keys(sections)) await sections[name](values);
  if (targets.length > 0) printTable('Targets', ['ratio', 'measured', 'target', ''], targets);
}

/**
 * The milliseconds that a call of each function takes. They take turns in short rounds, and each gets the least of
 * its rounds' medians, since other load on a machine only ever adds time.
 */
export function timeEach(functions, { rounds = 5, seconds = 25 } = {}) {
  const times = functions.map(() => []);
  const spent = functions.map(() => 0);
  for (let round = 0; round < 4 * rounds; round++) {
    functions.forEach((run, i) => {
      // Quick functions get more rounds, so that each has a fair chance of a quiet one.
      if (spent[i] > 1000 * (round < rounds ? seconds : 1.5)) return;
      const start = performance.now();
      const [task] = new Bench({ time: 80, iterations: 1, warmup: false, throws: true })
        .add('', run, { async: false })
        .runSync();
      times[i].push(task.result.latency.p50);
      spent[i] += performance.now() - start;
    });
  }
  return times.map((list) => Math.min(...list));
}

/** Random words that `decoder` decodes. Failures are left out, as in the paper. */
export function decodableWords(decoder, errors, damage = {}) {
  const { code } = decoder;
  const random = randomFrom(errors);
  const wanted = code.n > 5000 ? 1 : 12;
  const words = [];
  for (let tries = 0; words.length < wanted; tries++) {
    if (tries > 10 * wanted) throw new Error(`${errors} errors are too many for q = ${code.q}, m = ${code.m}`);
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
