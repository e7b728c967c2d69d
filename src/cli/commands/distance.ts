// The commands that examine a code: distance and matrix.

import { setImmediate } from 'node:timers/promises';
import { type Command, Option } from 'commander';
import type { Outcome, Search, Task } from '../../distance/search.js';
import { leastWeightIn } from '../../distance/search.js';
import { WeightTally } from '../../distance/weights.js';
import type { CodeDescription } from '../../families/description.js';
import { structureOf } from '../../linear/linear-code.js';
import { spellModulus } from '../../linear/modulus.js';
import type { Structure } from '../../linear/structure.js';
import { checkWeights, deadlineAfter, runnerOf, startSearch } from '../../linear/true-distance.js';
import { checkThreads, pipeThrough } from '../../threads.js';
import type { CodeFlags } from '../code-flags.js';
import { addCodeFlags, buildShown, codeOptions } from '../code-flags.js';
import { JOB } from '../searching.js';
import { interruption } from '../signals.js';
import { addExamples, number } from '../syntax.js';
import { ProgressBar, print, say, table } from '../terminal.js';
import type { Notation } from '../words/notation.js';
import { MATRIX_NOTATIONS, wordFormatter } from '../words/notation.js';

/** Threads take about this long to start, so they join only work that has lasted as long. */
const ALONE_MILLISECONDS = 300;

interface Work {
  readonly code: CodeDescription;
  readonly threads: number;
  /** Whether there is time for another task. */
  goesOn(): boolean;
}

/** Runs tasks in their order while they are `wanted`: here at first, and then on the workers. */
async function runTasks(
  { code, threads, goesOn }: Work,
  tasks: Iterator<Task>,
  here: { run(task: Task): Outcome; record(outcome: Outcome): void; wanted(): boolean },
): Promise<void> {
  async function* until(time: number): AsyncGenerator<Task> {
    // A signal arrives only between turns of the event loop.
    for (; here.wanted() && goesOn() && performance.now() < time; await setImmediate()) {
      const { done, value } = tasks.next();
      if (done) return;
      yield value;
    }
  }
  for await (const task of until(threads > 1 ? performance.now() + ALONE_MILLISECONDS : Infinity))
    here.record(here.run(task));
  if (!here.wanted() || !goesOn()) return;
  await pipeThrough(JOB, code, threads, until(Infinity), here.record);
}

async function searched(code: Structure, work: Work): Promise<Search> {
  const [search, run] = startSearch(code);
  const { bounds } = search;
  const bar = new ProgressBar();
  function* tasks(): Generator<Task> {
    for (const [task] of search.tasks()) yield task;
  }
  await runTasks(work, tasks(), {
    run,
    record(outcome) {
      search.record(outcome);
      bar.update(`${bounds.lower} ≤ d ≤ ${bounds.upper}`, bounds.lower / bounds.upper);
    },
    wanted: () => !search.isDone,
  }).finally(() => bar.clear());
  return search;
}

async function counted(code: Structure, work: Work): Promise<WeightTally> {
  const tally = new WeightTally(code.alphabet, code.n, code.k);
  const bar = new ProgressBar();
  await runTasks(work, tally.tasks(), {
    run: runnerOf(code),
    record(counts) {
      tally.add(counts as Uint32Array);
      bar.update('counting weights', tally.share);
    },
    wanted: () => tally.share < 1,
  }).finally(() => bar.clear());
  return tally;
}

async function distance(
  flags: CodeFlags & { seconds?: number; threads?: number; weights?: boolean; json?: boolean },
): Promise<void> {
  const threads = checkThreads(flags.threads);
  const description = codeOptions(flags);
  const code = structureOf(buildShown(description));
  const deadline = deadlineAfter(flags.seconds);
  const signal = interruption();
  const work = { code: description, threads, goesOn: () => !signal.aborted && performance.now() < deadline };
  if (flags.weights) checkWeights(code);
  // Half-counted weights prove nothing, so under a time limit the search goes first. It may count them itself.
  const first = flags.weights && (flags.seconds === undefined || code.k === 0) ? undefined : await searched(code, work);
  const tally = first?.tally?.share === 1 || !flags.weights ? first?.tally : await counted(code, work);
  const weights = flags.weights && tally?.share === 1 ? tally.distribution() : undefined;
  if (flags.weights && !weights) say('stopped before all the weights were counted');
  const least = weights ? leastWeightIn(weights) : -1;
  const { lower, upper, word } =
    least > 0 ? { lower: least, upper: least, word: undefined } : (first ?? (await searched(code, work))).bounds;
  const { n, k } = code;
  if (flags.json)
    return print(
      `${JSON.stringify({ n, k, lower, upper, word: word && Array.from(word), weights: weights?.map(String) })}\n`,
    );
  await print(
    `[${n}, ${k}] code over GF(${code.alphabet.field.size}): ${lower === upper ? `d = ${lower}` : `${lower} ≤ d ≤ ${upper}`}\n`,
  );
  if (word) await print(`a codeword of weight ${upper}: ${word.join(' ')}\n`);
  const rows = weights?.flatMap((count, weight) => (count > 0n ? [[`${weight}`, `${count}`]] : []));
  if (rows) await print(table([['weight', 'codewords'], ...rows]));
}

async function matrix(flags: CodeFlags & { checks?: boolean; notation: Notation }): Promise<void> {
  const code = buildShown(codeOptions(flags));
  const { alphabet } = structureOf(code);
  const format = wordFormatter(alphabet.field, flags.notation);
  const rows = flags.checks ? code.parityCheckMatrix() : code.generatorMatrix();
  // A matrix without rows would not show its length.
  if (rows.length === 0) rows.push(alphabet.newWord(code.n));
  const { field } = alphabet;
  const comment = { sage: '#', magma: '//' }[flags.notation as string];
  if (comment && !field.isConway && field.degree > 1)
    await print(`${comment} GF(${field.size}) with the modulus ${spellModulus(field.modulus)}\n`);
  for (const [i, row] of rows.entries()) {
    const [before, after] =
      flags.notation === 'integer' ? ['', ''] : [i === 0 ? '[' : ' ', i === rows.length - 1 ? ']' : ','];
    await print(`${before}${format(row)}${after}\n`);
  }
}

export function addCommands(program: Command): void {
  addExamples(
    addCodeFlags(program.command('distance').description("find a code's true minimum distance, or its weights"))
      .option('--seconds <S>', 'stop after this time with the bounds that are proven, as Ctrl-C does', number)
      .option('--threads <N>', 'worker threads (default: one a core)', number)
      .option('--weights', 'count the codewords of each weight')
      .option('--json', 'print one JSON object')
      .action(distance),
    'hermitian distance --field 8 --curve "y^8 + y = x^2*(x^8 + x)" --divisor "23*inf"',
    'hermitian distance --field 2 --matrix golay.txt --weights',
  );
  addExamples(
    addCodeFlags(program.command('matrix').description("print a code's generator matrix, which --matrix reads"))
      .option('--checks', 'print the parity-check matrix instead, which --check-matrix reads')
      .addOption(new Option('--notation <NAME>', 'how to write it').choices(MATRIX_NOTATIONS).default('integer'))
      .action(matrix),
    'hermitian matrix --q 3 --m 8 --notation gap',
  );
}
