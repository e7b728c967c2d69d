// The commands for parity files: protect, verify and repair.
import type { Command } from 'commander';
import * as Files from '../../files/index.js';
import { addExamples, number } from '../syntax.js';
import { interruption, ProgressBar, print, printable } from '../terminal.js';

type Flags<Options> = Options & { json?: boolean };

const SHOWN_RANGES = 20;

/** Runs one of the library's functions under a progress bar, and prints its report. */
async function run<Report>(
  json: boolean | undefined,
  work: (hooks: Files.FileOptions) => Promise<Report>,
  describe: (report: Report) => string[],
): Promise<Report> {
  const bar = new ProgressBar();
  const hooks = {
    signal: interruption(),
    onProgress: (stage: string, fraction: number) => bar.update(stage, fraction),
  };
  const report = await work(hooks).finally(() => bar.clear());
  await print(
    json
      ? `${JSON.stringify(report)}\n`
      : describe(report)
          .map((line) => `${printable(line)}\n`)
          .join(''),
  );
  return report;
}

function damaged({ file, parity, fileDamaged, parityDamaged }: Files.Findings): string {
  return fileDamaged && parityDamaged ? `${file} and ${parity}` : fileDamaged ? file : parity;
}

function beyondRepair({ file, lost }: Files.Findings): string[] {
  const more = lost.length - SHOWN_RANGES;
  return [
    `${file} is damaged beyond repair, and is left as it is. The lost bytes lie in these ranges, counted from 0:`,
    ...lost.slice(0, SHOWN_RANGES).map(({ start, end }) => `  ${start}-${Math.max(start, end - 1)}`),
    ...(more > 0 ? [`  and ${more} more, which --json lists`] : []),
  ];
}

async function protect(file: string, { json, ...options }: Flags<Files.ProtectOptions>): Promise<void> {
  await run(
    json,
    (hooks) => Files.protect(file, { ...options, ...hooks }),
    ({ parity, size, paritySize, code, codewords }) => {
      const scattered = Math.min(size, codewords * ((code.minimumDistance - 1) >> 1));
      const stretch = Math.min(size, codewords * (code.minimumDistance - 1));
      return [
        `wrote ${parity}: ${paritySize} bytes${size > 0 ? `, ${((100 * paritySize) / size).toFixed(1)}% of the file` : ''}`,
        `its [${code.n}, ${code.k}] code is sure to restore ${scattered} wrong bytes if they are evenly spread, or ${stretch} cut off the end`,
      ];
    },
  );
}

async function verify(file: string, { json, ...options }: Flags<Files.FileOptions>): Promise<void> {
  const { status } = await run(
    json,
    (hooks) => Files.verify(file, { ...options, ...hooks }),
    (report) => {
      if (report.status === 'unrepairable') return beyondRepair(report);
      return [
        report.status === 'intact'
          ? `${file} is intact`
          : `damaged: ${damaged(report)}; this can be repaired with "hermitian repair"`,
      ];
    },
  );
  if (status !== 'intact') process.exitCode = 1;
}

async function repair(file: string, { json, ...options }: Flags<Files.RepairOptions>): Promise<void> {
  const { status } = await run(
    json,
    (hooks) => Files.repair(file, { ...options, ...hooks }),
    (report) => {
      if (report.status === 'unrepairable') return beyondRepair(report);
      if (options.output !== undefined)
        return [`wrote the ${report.fileDamaged ? 'repaired' : 'intact'} file to ${options.output}`];
      if (report.status === 'intact') return [`${file} is intact; there is nothing to repair`];
      const backup = `kept what it replaced as the backup ${report.backup}, in case the file was edited on purpose`;
      return [`repaired ${damaged(report)}`, ...(report.backup === null ? [] : [backup])];
    },
  );
  if (status === 'unrepairable') process.exitCode = 1;
}

export function addCommands(program: Command): void {
  const command = (name: string, description: string): Command =>
    program
      .command(name)
      .description(description)
      .argument('<FILE>')
      .option('--parity <PATH>', 'the parity file (default: FILE.hecc)')
      .option('--threads <N>', 'worker threads (default: one a core, up to 4)', number)
      .option('--json', 'print the report as one JSON object');

  addExamples(
    command('protect', 'write the parity file FILE.hecc')
      .option('--redundancy <PERCENT>', 'parity in percent of the file, from 4 to 100 (default: 14.35)', (text) =>
        number(text.replace(/%$/, '')),
      )
      .option('--force', 'replace an existing parity file')
      .action(protect),
    'hermitian protect photos.tar',
    'hermitian protect photos.tar --redundancy 30 --force',
  );
  addExamples(
    command('verify', 'report damage, and whether it can be repaired').action(verify),
    'hermitian verify photos.tar --json',
  );
  addExamples(
    command('repair', 'restore a file and its parity file')
      .option('--output <PATH>', 'write the restored file there, and change nothing else')
      .option('--force', 'let --output replace an existing file')
      .option('--no-backup', 'do not keep the damaged file as FILE.bak')
      .action(repair),
    'hermitian repair photos.tar',
    'hermitian repair /media/disc/photos.tar --output photos.tar',
  );
}
