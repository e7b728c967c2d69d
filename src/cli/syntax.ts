// What every command needs to declare itself.
import { type Command, InvalidArgumentError } from 'commander';

/** Only the spelling is checked here. The library knows which values are allowed. */
export function number(text: string): number {
  if (!/^[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?$/i.test(text)) throw new InvalidArgumentError('It is not a number.');
  return Number(text);
}

/** The flag of an option, such as --first-root for firstRoot. */
export const flagOf = (key: string): string => `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

export function addExamples(command: Command, ...lines: string[]): Command {
  return command.addHelpText('after', `\nExamples:\n${lines.map((line) => `  ${line}`).join('\n')}`);
}

/** For a file that cannot be standard input or output. */
export function path(text: string): string {
  if (text === '-')
    throw new InvalidArgumentError('It must be a file, not standard input or output; a file of that name is ./-');
  return text;
}

const MAX_VALUES = 10_000;

/** Values and ranges FROM..TO or FROM..TO:STEP, separated by commas. */
export function sweep(text: string): number[] {
  const values: number[] = [];
  for (const part of text.split(',')) {
    const range = /^(.+?)\.\.([^.:][^:]*)(?::(.+))?$/.exec(part);
    const [from, to, step] = (range ? [range[1], range[2], range[3] ?? '1'] : [part, part, '1']).map(number);
    if (!(step > 0 && from <= to)) throw new InvalidArgumentError('A range must ascend, by a positive step.');
    if (range && !range[3] && !Number.isInteger(to - from))
      throw new InvalidArgumentError('This range needs a step, as in 0.3..0.5:0.05.');
    const count = Math.floor((to - from) / step + 1e-9) + 1;
    if (!(values.length + count <= MAX_VALUES)) throw new InvalidArgumentError(`The limit is ${MAX_VALUES} points.`);
    // Rounding makes 0.1 + 0.2 the same point as 0.3.
    for (let i = 0; i < count; i++) values.push(i === 0 ? from : Number((from + i * step).toPrecision(12)));
  }
  return values;
}
