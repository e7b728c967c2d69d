// What every command needs to declare itself.
import { type Command, InvalidArgumentError } from 'commander';

/** Only the spelling is checked here. The library knows which values are allowed. */
export function number(text: string): number {
  if (!/^[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?$/i.test(text)) throw new InvalidArgumentError('It is not a number.');
  return Number(text);
}

export function addExamples(command: Command, ...lines: string[]): Command {
  return command.addHelpText('after', `\nExamples:\n${lines.map((line) => `  ${line}`).join('\n')}`);
}

/** For a file that cannot be standard input or output. */
export function path(text: string): string {
  if (text === '-')
    throw new InvalidArgumentError('It must be a file, not standard input or output; a file of that name is ./-');
  return text;
}
